package dev.vkimgfuzz.harness.internal.driver;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What an ICD manifest says of its driver's files. */
public final class Manifests {
    private static final Pattern LIBRARY = Pattern.compile("\"library_path\"\\s*:\\s*\"([^\"]+)\"");
    private static final int LONGEST = 1 << 16;

    private Manifests() {}

    /** The files that a value of VK_DRIVER_FILES names. */
    public static List<Path> in(String manifests) {
        return Stream.of(manifests.split(File.pathSeparator))
                .filter(one -> !one.isBlank())
                .map(Path::of)
                .toList();
    }

    /** The driver's library. It is a bare name if the system has to search for it. */
    public static Optional<Path> library(Path manifest) {
        try (InputStream in = Files.newInputStream(manifest)) {
            Matcher library = LIBRARY.matcher(new String(in.readNBytes(LONGEST), UTF_8));
            return library.find()
                    ? Optional.of(
                            library.group(1).contains("/")
                                    ? manifest.resolveSibling(library.group(1)).normalize()
                                    : Path.of(library.group(1)))
                    : Optional.empty();
        } catch (IOException | InvalidPathException e) {
            // The loader reports what it cannot open.
            return Optional.empty();
        }
    }

    /** The dynamic loader in a folder {@code runtime} beside the manifest, for a driver that brings its own C library. */
    static Optional<Path> dynamicLoader(Path manifest) {
        return matching(manifest.toAbsolutePath().resolveSibling("runtime"), "ld-linux*.so.[0-9]").stream()
                .findFirst();
    }

    /** The files of a folder that match a glob, sorted; none if it cannot be listed. */
    static List<Path> matching(Path folder, String glob) {
        List<Path> found = new ArrayList<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, glob)) {
            files.forEach(found::add);
        } catch (IOException absent) {
            return List.of();
        }
        return found.stream().sorted().toList();
    }
}
