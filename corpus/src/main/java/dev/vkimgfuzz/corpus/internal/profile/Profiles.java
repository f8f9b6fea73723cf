package dev.vkimgfuzz.corpus.internal.profile;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.internal.io.FileKind;
import dev.vkimgfuzz.corpus.internal.io.TextFiles;
import dev.vkimgfuzz.corpus.internal.json.Versioned;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The profiles of a file of either format: ours, or that of Vulkan Profiles. */
public final class Profiles {
    public static final int VERSION = 1;

    private Profiles() {}

    /** Those called {@code name}, or without one all. Throws {@link BadInputException}. */
    public static List<DeviceProfile> read(Path file, Optional<String> name) {
        return FileKind.advising(
                file, () -> parse(TextFiles.read(file), file, name), FileKind.SAVED_PROFILE, FileKind.VULKAN_PROFILE);
    }

    private static List<DeviceProfile> parse(String text, Path file, Optional<String> name) {
        if (FileKind.of(text).equals(Optional.of(FileKind.VULKAN_PROFILE))) {
            VulkanProfiles all = VulkanProfiles.parse(text, file);
            return name.map(List::of).orElseGet(all::names).stream()
                    .map(all::profile)
                    .toList();
        }
        if (name.isPresent()) {
            throw new BadInputException(file.toString(), "only a Vulkan Profiles file has profiles to choose from");
        }
        return List.of(Versioned.parse(SavedProfile.class, text, file.toString(), VERSION)
                .toProfile());
    }
}
