package dev.vkimgfuzz.harness.internal.driver;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.internal.io.TextFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A driver as the user chose it.
 *
 * @param label what selects it again after {@code --driver}; empty if the environment chose it
 * @param manifests the value of VK_DRIVER_FILES; empty to leave the environment as it is
 * @param device part of a device's name; empty for the first device
 */
public record DriverSpec(String label, String manifests, String device) {
    public static final String SWIFTSHADER = "swiftshader";

    /** Every installed driver, or those that the environment names. */
    public static final DriverSpec INSTALLED = new DriverSpec("", "", "");

    /** The driver when none is named. */
    public static DriverSpec standard() {
        boolean named = Stream.of("VK_DRIVER_FILES", "VK_ICD_FILENAMES")
                .anyMatch(name -> !System.getenv().getOrDefault(name, "").isBlank());
        return named || !Embedded.runsHere() ? INSTALLED : of(SWIFTSHADER);
    }

    /** Reads {@code swiftshader}, a manifest's path, or part of a device's name. */
    public static DriverSpec of(String text) {
        if (text.isBlank()) {
            throw new BadInputException("--driver", "is empty; vkimgfuzz devices lists the choices");
        }
        if (text.equalsIgnoreCase(SWIFTSHADER) && Embedded.runsHere()) {
            return new DriverSpec(SWIFTSHADER, Embedded.manifest().toString(), "");
        }
        Path path = Path.of(text);
        boolean isPath = Files.isRegularFile(path)
                || text.toLowerCase(Locale.ROOT).endsWith(".json")
                || path.isAbsolute()
                || text.startsWith(".");
        if (!isPath) {
            return new DriverSpec(text, "", text.equalsIgnoreCase("lavapipe") ? "llvmpipe" : text);
        }
        if (text.matches(".*\\.(so[.\\d]*|dll|dylib)") || !TextFiles.read(path).contains("library_path")) {
            throw new BadInputException(text, "not an ICD manifest, which is a JSON file with a library_path");
        }
        return new DriverSpec(text, path.toAbsolutePath().toString(), "");
    }

    public boolean isEmbedded() {
        return label.equals(SWIFTSHADER) && !manifests.isEmpty();
    }

    public boolean selects(String deviceName, String driver) {
        return selects(device, deviceName, driver);
    }

    /** Whether {@code part} occurs in a device's name or its driver's, in any letter case. */
    public static boolean selects(String part, String deviceName, String driver) {
        return (deviceName + " " + driver).toLowerCase(Locale.ROOT).contains(part.toLowerCase(Locale.ROOT));
    }

    /** The variables that make the loader see this driver. */
    public Map<String, String> environment() {
        return manifests.isEmpty() ? Map.of() : Map.of("VK_DRIVER_FILES", manifests, "VK_ICD_FILENAMES", manifests);
    }
}
