package dev.vkimgfuzz.harness.internal.driver;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;
import java.util.zip.CRC32;

/** The user's folder for unpacked libraries. It holds code, so it serves only if no other user can change it. */
public final class Cache {
    private Cache() {}

    /** Where it is by convention; it may not exist. */
    public static Path home() {
        String xdg = System.getenv().getOrDefault("XDG_CACHE_HOME", "");
        return (xdg.isEmpty() ? userHome().resolve(".cache") : Path.of(xdg)).resolve("vkimgfuzz");
    }

    static Path userHome() {
        return Path.of(System.getenv().getOrDefault("HOME", System.getProperty("user.home")));
    }

    /** A writable folder {@code name} in it, or else a temporary one that goes at exit. */
    public static Path folder(String name) {
        return lasting(name).orElseGet(Temporary::folder);
    }

    /** A writable folder {@code name} in it, with only files of this user. Their content is for the caller to check. */
    public static Optional<Path> lasting(String name) {
        Path folder = home().resolve(name);
        try {
            if (!folder.isAbsolute() || Ownership.weakness(folder).isPresent()) {
                return Optional.empty();
            }
            create(folder);
            // Someone else may have been first to create it.
            if (!Files.isWritable(folder) || Ownership.weakness(folder).isPresent()) {
                return Optional.empty();
            }
            return sweep(folder) ? Optional.of(folder) : Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    private static void create(Path folder) throws IOException {
        if (!Ownership.KNOWN) {
            Files.createDirectories(folder);
        } else if (!Files.isDirectory(folder)) {
            Files.createDirectories(
                    folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        }
    }

    /** Removes all but this user's regular files, and says whether that worked. */
    private static boolean sweep(Path folder) throws IOException {
        boolean clean = true;
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
            for (Path file : files) {
                try {
                    if (Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS) && !Ownership.isForeign(file)) {
                        Ownership.protect(file);
                    } else {
                        Temporary.delete(file);
                        clean &= !Files.exists(file, LinkOption.NOFOLLOW_LINKS);
                    }
                } catch (NoSuchFileException gone) {
                    // Another process has renamed the file that it was writing.
                }
            }
        }
        return clean;
    }

    /** Whether {@code file} can be read and has this {@link #checksum}. */
    public static boolean isIntact(Path file, long checksum) {
        try (InputStream in = Files.newInputStream(file)) {
            return checksum(in) == checksum;
        } catch (IOException e) {
            return false;
        }
    }

    /** CRC-32, which takes milliseconds for the largest file. It shows damage; permissions keep out forgery. */
    public static long checksum(InputStream in) throws IOException {
        CRC32 sum = new CRC32();
        byte[] chunk = new byte[1 << 16];
        for (int length = in.read(chunk); length >= 0; length = in.read(chunk)) {
            sum.update(chunk, 0, length);
        }
        return sum.getValue();
    }
}
