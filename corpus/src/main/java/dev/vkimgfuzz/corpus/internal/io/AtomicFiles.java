package dev.vkimgfuzz.corpus.internal.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.ThreadLocalRandom;

/** Writes a file whole or not at all, also when several processes write it at once. */
public final class AtomicFiles {
    private AtomicFiles() {}

    /** Writes {@code text} as UTF-8. */
    public static void write(Path file, String text) {
        write(file, text.getBytes(StandardCharsets.UTF_8));
    }

    /** Creates missing folders. On failure the old file stays, and the exception's message names file and cause. */
    public static void write(Path file, byte[] bytes) {
        try {
            // A rename would replace a link, a device or a pipe instead of writing to it.
            boolean exists = Files.exists(file);
            if (exists && !Files.isRegularFile(file)) {
                Files.write(file, bytes);
            } else {
                renameOnto(exists ? file.toRealPath() : file.toAbsolutePath(), bytes);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write " + file + ": " + IoCause.of(e), e);
        }
    }

    /** Like {@link #write}, but a link, a device or a pipe of that name is replaced and not written to. */
    public static void replace(Path file, byte[] bytes) {
        try {
            renameOnto(file.toAbsolutePath(), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write " + file + ": " + IoCause.of(e), e);
        }
    }

    /** Creates a folder and those above it. Early builds of Java 17 refuse a link to a folder, which this accepts. */
    public static Path createFolder(Path folder) throws IOException {
        return Files.isDirectory(folder) ? folder : Files.createDirectories(folder);
    }

    /** Writes {@code text} unless {@code file} exists, and says whether it did. Of several at once, one succeeds. */
    public static boolean create(Path file, String text) {
        try {
            Path temporary = temporaryBeside(file.toAbsolutePath());
            try {
                Files.writeString(temporary, text, StandardOpenOption.CREATE_NEW);
                publish(temporary, file);
                return true;
            } catch (FileAlreadyExistsException e) {
                return false;
            } finally {
                Files.deleteIfExists(temporary);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write " + file + ": " + IoCause.of(e), e);
        }
    }

    private static void publish(Path temporary, Path file) throws IOException {
        try {
            Files.createLink(file, temporary);
        } catch (FileSystemException | UnsupportedOperationException takenOrNoLinks) {
            // This refuses a taken name too, but it looks first and renames after, so it is the second choice.
            Files.move(temporary, file);
        }
    }

    /** Not Files.createTempFile, whose files only their owner can read. */
    private static Path temporaryBeside(Path file) throws IOException {
        Path temporary = file.resolveSibling("." + ProcessHandle.current().pid() + "-"
                + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
        createFolder(temporary.resolveSibling(""));
        return temporary;
    }

    private static void renameOnto(Path file, byte[] bytes) throws IOException {
        Path temporary = temporaryBeside(file);
        try {
            Files.write(temporary, bytes, StandardOpenOption.CREATE_NEW);
            Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(temporary);
        }
    }
}
