package dev.vkimgfuzz.harness.internal.driver;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.internal.io.FileKind;
import dev.vkimgfuzz.corpus.internal.io.TextFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A driver as the user chose it.
 *
 * @param label what selects it again after {@code --driver}; empty if the environment chose it
 * @param manifests the value of VK_DRIVER_FILES; empty to leave the environment as it is
 * @param device part of a device's name; empty for any device
 * @param chip present if it runs under a kernel shim that was chosen with it
 */
public record DriverSpec(String label, String manifests, String device, Optional<Chip> chip, Launch launch) {
    public static final String SWIFTSHADER = "swiftshader";

    private static final Pattern WITH_CHIPS = Pattern.compile("(.+):([^:/\\\\]*)");

    /** In the order in which the loader heeds them. */
    private static final List<String> NAMING_DRIVERS =
            List.of("VK_DRIVER_FILES", "VK_ICD_FILENAMES", "VK_ADD_DRIVER_FILES");

    /** Every installed driver, or those that the environment names. */
    public static DriverSpec installed(Launch launch) {
        return new DriverSpec("", "", "", Optional.empty(), launch);
    }

    /** The driver when none is named: that of the environment, or else the embedded one. */
    public static DriverSpec standard(Launch launch) {
        for (String name : NAMING_DRIVERS) {
            String manifests = launch.variable(name);
            if (!manifests.isBlank()) {
                return new DriverSpec("", manifests, "", Optional.empty(), launch.withVariable(name, manifests));
            }
        }
        // A shim or a choice of GPU is not meant for the embedded driver.
        boolean meansGpu =
                !launch.device().isEmpty() || launch.preloads().stream().anyMatch(Shim::isShim);
        return meansGpu || !Embedded.runsHere() ? installed(launch) : plain(SWIFTSHADER, launch);
    }

    /** Like {@link #all}, for one driver and with no options. */
    public static DriverSpec of(String text) {
        List<DriverSpec> all = all(text, Launch.inherited());
        if (all.size() > 1) {
            throw new BadInputException(text, "names several chips; give one");
        }
        return all.get(0);
    }

    /** Reads {@code swiftshader}, a manifest's path, part of a device's name, or a driver or manifest with {@code :CHIP,...}. */
    public static List<DriverSpec> all(String text, Launch launch) {
        Matcher parts = WITH_CHIPS.matcher(text);
        if (!parts.matches()
                || !(Shim.named(parts.group(1)).isPresent() || parts.group(1).endsWith(".json"))) {
            return List.of(plain(text, launch));
        }
        String driver = parts.group(1);
        Path manifest = Shim.named(driver).map(DriverSpec::manifestOf).orElseGet(() -> manifestAt(driver));
        Launch idle = launch.plus(new Launch(List.of(), Map.of(), "", true));
        return Chip.of(text, manifest, parts.group(2), launch.preloads()).stream()
                .map(chip ->
                        new DriverSpec(driver + ":" + chip.name(), manifest.toString(), "", Optional.of(chip), idle))
                .toList();
    }

    /** The driver that {@code text} names, started like this one: on the same chip, if it names none and can have that. */
    public DriverSpec counterpart(String text) {
        boolean sameShim = chip.isPresent()
                && Shim.named(text)
                        .or(() -> text.endsWith(".json") ? Shim.of(Path.of(text)) : Optional.empty())
                        .equals(chip.map(Chip::shim));
        List<DriverSpec> all = all(sameShim ? text + ":" + chip.orElseThrow().name() : text, launch);
        if (all.size() > 1) {
            throw new BadInputException(text, "names several chips; without any, it has that of each --driver");
        }
        return all.get(0);
    }

    private static DriverSpec plain(String text, Launch launch) {
        if (text.isBlank()) {
            throw new BadInputException("--driver", "is empty; vkimgfuzz devices lists the choices");
        }
        if (text.equalsIgnoreCase(SWIFTSHADER) && Embedded.runsHere()) {
            // It has one device, so a choice among GPUs is for the drivers beside it.
            Launch alone = new Launch(launch.preloads(), launch.variables(), "", launch.noGpu());
            return new DriverSpec(SWIFTSHADER, Embedded.manifest().toString(), "", Optional.empty(), alone);
        }
        Path path = Path.of(text);
        boolean isPath = Files.isRegularFile(path)
                || text.toLowerCase(Locale.ROOT).endsWith(".json")
                || path.isAbsolute()
                || text.startsWith(".");
        if (isPath) {
            return new DriverSpec(text, manifestAt(text).toString(), "", Optional.empty(), launch);
        }
        Launch saved = launch;
        for (String name : NAMING_DRIVERS) {
            saved = launch.variable(name).isBlank() ? saved : saved.withVariable(name, launch.variable(name));
        }
        return new DriverSpec(text, "", text.equalsIgnoreCase("lavapipe") ? "llvmpipe" : text, Optional.empty(), saved);
    }

    private static Path manifestAt(String text) {
        Path path = Path.of(text);
        return FileKind.advising(
                path,
                () -> {
                    if (text.matches(".*\\.(so[.\\d]*|dll|dylib)")
                            || !TextFiles.read(path).contains("library_path")) {
                        throw new BadInputException(
                                text, "not an ICD manifest, which is a JSON file with a library_path");
                    }
                    return path.toAbsolutePath();
                },
                FileKind.MANIFEST);
    }

    private static Path manifestOf(Shim shim) {
        return shim.manifest()
                .orElseThrow(() -> new EnvironmentException("found no driver " + shim.label()
                        + "; on Debian, tools/fetch-from-debian hardware gets it without root; or give MANIFEST:CHIP"));
    }

    public boolean isEmbedded() {
        return label.equals(SWIFTSHADER) && !manifests.isEmpty();
    }

    /** The manifests that the loader will read, as far as they are named. */
    public List<Path> manifestFiles() {
        return Manifests.in(manifests.isEmpty() ? launch.variable("VK_DRIVER_FILES") : manifests);
    }

    /** The variables that make the loader see this driver, and the driver its chip. */
    public Map<String, String> environment() {
        Map<String, String> variables = new TreeMap<>(launch.variables());
        if (!manifests.isEmpty()) {
            variables.putAll(Map.of("VK_DRIVER_FILES", manifests, "VK_ICD_FILENAMES", manifests));
        }
        chip.ifPresent(one -> variables.putAll(one.environment()));
        return variables;
    }

    /** The user's libraries, and the chip's shim. */
    public List<String> preloads() {
        return Stream.concat(
                        launch.preloads().stream(),
                        chip.map(one -> one.library().toString()).stream())
                .distinct()
                .toList();
    }

    /** The dynamic loader that a process must start through, if the driver brings its own C library. */
    public Optional<Path> dynamicLoader() {
        return manifestFiles().stream()
                .flatMap(manifest -> Manifests.dynamicLoader(manifest).stream())
                .findFirst();
    }

    /** What must stand before a program's own command line to start it with {@code libraries} preloaded. */
    public List<String> commandPrefix(List<String> libraries) {
        Optional<Path> loader = dynamicLoader();
        if (loader.isEmpty()) {
            return List.of();
        }
        Path folder = requireNonNull(loader.get().getParent());
        String more = launch.variable("LD_LIBRARY_PATH");
        List<String> words = new ArrayList<>(
                List.of(loader.get().toString(), "--library-path", folder + (more.isEmpty() ? "" : ":" + more)));
        if (!libraries.isEmpty()) {
            // By name where that finds them, since the list cannot hold a path with a space.
            words.addAll(List.of(
                    "--preload",
                    libraries.stream()
                            .map(library -> library.replace(folder + "/", ""))
                            .collect(joining(":"))));
        }
        return words;
    }

    /** The same for a shell, with the variables. Empty if the driver needs no more than its manifest. */
    public String launcher() {
        List<String> prefix = commandPrefix(preloads());
        if (prefix.isEmpty() && preloads().isEmpty() && launch.variables().isEmpty()) {
            return "";
        }
        List<String> words = new ArrayList<>(List.of("env"));
        Map<String, String> variables = environment();
        variables.remove("VK_ICD_FILENAMES");
        variables.forEach((name, value) -> words.add(name + "=" + value));
        if (prefix.isEmpty() && !preloads().isEmpty()) {
            words.add("LD_PRELOAD=" + String.join(":", preloads()));
        }
        words.addAll(prefix);
        return Shell.lineForAnyUser(words, System.getenv().getOrDefault("HOME", ""));
    }
}
