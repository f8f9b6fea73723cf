package dev.vkimgfuzz.harness.internal.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vkimgfuzz.harness.internal.driver.Cache;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * The JVM's archive of the classes that a worker loads, which halves its start. The first campaign of a build makes it,
 * and it stays in the cache. Workers do without it wherever that fails. The JVM may crash on a damaged archive, so
 * the file's name ends in its checksum.
 */
final class ClassArchive {
    /** Each takes about 30 MB, and each new build or runtime has its own. */
    private static final int KEPT = 4;

    private static final long LONGEST_DUMP_SECONDS = 60;
    private static final String LIST = "classes";

    private final List<String> java;
    private final List<String> jars = new ArrayList<>();
    private final List<String> folders = new ArrayList<>();
    private final Optional<Path> cache;
    private final String stem;
    private volatile Optional<Path> file;
    private boolean attempted;

    /** {@code java} is the start of a worker's command line. */
    ClassArchive(List<String> java, String classPath, Optional<Path> cache) {
        this.java = java;
        this.cache = cache;
        StringBuilder identity = new StringBuilder(java + " " + System.getProperty("java.vm.version"));
        for (String entry : classPath.split(File.pathSeparator, -1)) {
            File part = new File(entry).getAbsoluteFile();
            (part.isFile() ? jars : folders).add(part.toString());
            identity.append(part.isFile() ? List.of(part, part.length(), part.lastModified()) : "");
        }
        stem = UUID.nameUUIDFromBytes(identity.toString().getBytes(UTF_8)) + "-";
        file = cache.flatMap(folder -> findIntact(folder, stem));
    }

    static ClassArchive ofThisBuild(List<String> java) {
        return new ClassArchive(java, System.getProperty("java.class.path"), Cache.lasting("classes"));
    }

    /** Deletes the damaged ones that it meets. */
    private static Optional<Path> findIntact(Path cache, String stem) {
        try (DirectoryStream<Path> archives = Files.newDirectoryStream(cache, stem + "*")) {
            for (Path archive : archives) {
                if (Files.isReadable(archive) && archive.endsWith(nameFor(archive, stem))) {
                    return Optional.of(archive);
                }
                Files.deleteIfExists(archive);
            }
        } catch (IOException e) {
            // The archive only saves time.
        }
        return Optional.empty();
    }

    private static String nameFor(Path archive, String stem) throws IOException {
        try (InputStream in = Files.newInputStream(archive)) {
            return stem + Long.toHexString(Cache.checksum(in)) + ".jsa";
        }
    }

    /** The options that use the archive, or else note the loaded classes in {@code folder}; and the class path. */
    List<String> options(Path folder) {
        // Only jars can be archived, and only those at the start of the class path.
        List<String> classPath = Stream.concat(jars.stream(), folders.stream()).toList();
        return List.of(
                file.filter(Files::exists)
                        .map(archive -> "-XX:SharedArchiveFile=" + archive)
                        .orElse("-XX:DumpLoadedClassList="
                                + folder.resolve(LIST).toString().replace("%", "%%")),
                "-Xlog:cds*=off",
                "-cp",
                String.join(File.pathSeparator, classPath));
    }

    /** Makes the archive from what the worker of {@code folder} has loaded, if there is none. Takes a few seconds. */
    synchronized void learnFrom(Path folder) {
        if (attempted || cache.isEmpty() || file.filter(Files::exists).isPresent()) {
            return;
        }
        attempted = true;
        // Another shard may have made it meanwhile.
        file = findIntact(cache.get(), stem);
        if (file.isPresent()) {
            return;
        }
        try {
            Path part = Files.createTempFile(cache.get(), "part", "");
            try {
                if (dump(folder, part)) {
                    file = Optional.of(
                            Files.move(part, part.resolveSibling(nameFor(part, stem)), StandardCopyOption.ATOMIC_MOVE));
                }
            } finally {
                Files.deleteIfExists(part);
            }
            prune(cache.get());
        } catch (IOException | UncheckedIOException e) {
            // The archive only saves time.
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private boolean dump(Path folder, Path target) throws IOException, InterruptedException {
        // The worker may be in the middle of a line.
        String noted = Files.readString(folder.resolve(LIST));
        Path list = Files.writeString(folder.resolve("whole-lines"), noted.substring(0, noted.lastIndexOf('\n') + 1));
        List<String> command = new ArrayList<>(java);
        command.addAll(List.of(
                "-Xshare:dump",
                "-XX:SharedClassListFile=" + list,
                "-XX:SharedArchiveFile=" + target,
                "-cp",
                String.join(File.pathSeparator, jars)));
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            return process.waitFor(LONGEST_DUMP_SECONDS, TimeUnit.SECONDS) && process.exitValue() == 0;
        } finally {
            process.destroyForcibly();
        }
    }

    private static void prune(Path cache) throws IOException {
        try (Stream<Path> files = Files.list(cache)) {
            files.map(Path::toFile)
                    .sorted(Comparator.comparingLong(File::lastModified).reversed())
                    .skip(KEPT)
                    .forEach(File::delete);
        }
    }
}
