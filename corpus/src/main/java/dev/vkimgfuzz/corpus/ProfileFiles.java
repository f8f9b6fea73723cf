package dev.vkimgfuzz.corpus;

import dev.vkimgfuzz.corpus.internal.json.Versioned;
import dev.vkimgfuzz.corpus.internal.profile.Profiles;
import dev.vkimgfuzz.corpus.internal.profile.SavedProfile;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The file form of a {@link DeviceProfile}, described in docs/profiles.md. */
public final class ProfileFiles {
    private static final int VERSION = Profiles.VERSION;
    private static final String VULKAN_SC = "vulkan-sc.json";

    private ProfileFiles() {}

    /**
     * Reads a saved profile, or a Vulkan Profiles file with one profile.
     *
     * @throws BadInputException if it is missing, unreadable or malformed, or holds several
     */
    public static DeviceProfile read(Path file) {
        List<DeviceProfile> all = Profiles.read(file, Optional.empty());
        if (all.size() > 1) {
            throw new BadInputException(
                    file.toString(), "holds " + all.size() + " profiles; only one can be read here");
        }
        return all.get(0);
    }

    /** The text of a profile. A live device is asked a few million questions for it, all on the calling thread. */
    public static String toJson(DeviceProfile profile) {
        return Versioned.pretty(SavedProfile.of(profile), VERSION);
    }

    /** What every Vulkan SC 1.0 implementation must offer and no more, with example reservation limits. */
    public static DeviceProfile vulkanSc() {
        try (InputStream in = Objects.requireNonNull(ProfileFiles.class.getResourceAsStream(VULKAN_SC), VULKAN_SC)) {
            String json = new String(in.readAllBytes(), StandardCharsets.UTF_8);
            return Versioned.parse(SavedProfile.class, json, VULKAN_SC, VERSION).toProfile();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
