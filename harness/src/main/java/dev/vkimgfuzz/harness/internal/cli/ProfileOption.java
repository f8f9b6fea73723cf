package dev.vkimgfuzz.harness.internal.cli;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.ProfileFiles;
import dev.vkimgfuzz.corpus.internal.profile.Profiles;
import dev.vkimgfuzz.harness.internal.report.FindingText;
import dev.vkimgfuzz.oracles.internal.support.Guarantees;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Option;

/** The option that puts files in the place of drivers. */
final class ProfileOption {
    private static final String VULKAN_SC = "vulkan-sc";
    private static final Pattern NAMED = Pattern.compile("(.+)#(\\w+)");

    @Option(
            names = "--profile",
            paramLabel = "FILE",
            description =
                    "In place of a driver: a saved profile, a Vulkan Profiles file such as that of vulkaninfo --json, FILE#NAME for one of its profiles, or "
                            + VULKAN_SC + ". May be repeated.")
    private List<String> arguments = new ArrayList<>();

    /** Empty if the option is not given. {@code notes} takes lines for standard error. */
    List<DeviceProfile> read(DriverOptions drivers, Consumer<String> notes) {
        if (!arguments.isEmpty() && drivers.isGiven()) {
            throw new BadInputException("--profile", "takes the place of --driver; give one of them");
        }
        return arguments.stream()
                .flatMap(argument -> read(argument, notes).stream())
                .toList();
    }

    private static List<DeviceProfile> read(String argument, Consumer<String> notes) {
        if (argument.equals(VULKAN_SC)) {
            return List.of(ProfileFiles.vulkanSc());
        }
        Matcher named = NAMED.matcher(argument);
        List<DeviceProfile> all = named.matches() && !Files.exists(Path.of(argument))
                ? Profiles.read(Path.of(named.group(1)), Optional.of(named.group(2)))
                : Profiles.read(Path.of(argument), Optional.empty());
        if (all.get(0).imageSupport() instanceof Guarantees) {
            notes.accept(
                    FindingText.printable(
                            "note: " + argument
                                    + " has no image format properties, so the least that the specification allows stands in for them"));
        }
        return all;
    }
}
