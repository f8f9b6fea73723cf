package dev.vkimgfuzz.harness.internal.driver;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Private folders under the system's temporary one, deleted when the process ends. */
public final class Temporary {
    private static final Set<Path> FOLDERS = ConcurrentHashMap.newKeySet();
    private static final List<String> SHORT_PARENTS = List.of("/tmp", "/var/tmp", "/dev/shm");
    private static volatile boolean kept;

    static {
        Runtime.getRuntime()
                .addShutdownHook(new Thread(
                        () -> {
                            if (!kept) {
                                deleteAll();
                            }
                        },
                        "delete temporary folders"));
    }

    private Temporary() {}

    public static Path folder() {
        try {
            Path folder = Files.createTempDirectory("vkimgfuzz-");
            FOLDERS.add(folder);
            return folder;
        } catch (IOException e) {
            throw new EnvironmentException("create a folder in " + System.getProperty("java.io.tmpdir"), e);
        }
    }

    /** A folder with a short path, for a socket where the system's temporary folder has a long one. */
    public static Path shortFolder() {
        for (String parent : SHORT_PARENTS) {
            try {
                Path folder = Files.createTempDirectory(Path.of(parent), "vkimgfuzz-");
                FOLDERS.add(folder);
                return folder;
            } catch (IOException e) {
                // The next may be writable.
            }
        }
        throw new EnvironmentException("the path of " + System.getProperty("java.io.tmpdir")
                + " is too long for a socket, and none of " + SHORT_PARENTS + " is writable; set a shorter TMPDIR");
    }

    /** For a caller that goes on working after a signal, and then calls {@link #deleteAll} itself. */
    public static void keepAtExit(boolean keep) {
        kept = keep;
    }

    public static void deleteAll() {
        FOLDERS.forEach(Temporary::delete);
    }

    /** Deletes one of these folders now, as far as possible. */
    public static void delete(Path folder) {
        try (Stream<Path> files = Files.walk(folder)) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        } catch (IOException | UncheckedIOException e) {
            // What cannot be listed is gone already, or not ours to delete.
        }
        FOLDERS.remove(folder);
    }
}
