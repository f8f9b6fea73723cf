package dev.vkimgfuzz.harness.internal.driver;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.List;
import java.util.Optional;

/** Tells whether a user other than this one and root could change a file. Without Unix permissions it cannot tell. */
final class Ownership {
    static final boolean KNOWN =
            FileSystems.getDefault().supportedFileAttributeViews().contains("unix");

    private static final int GROUP_WRITES = 0020;
    private static final int ALL_WRITE = 0002;
    private static final int STICKY = 01000;

    private Ownership() {}

    /** How someone else could change {@code path}, or create it if it is absent; empty if nobody could. */
    static Optional<String> weakness(Path path) throws IOException {
        if (!KNOWN) {
            return Optional.empty();
        }
        Path named = path.toAbsolutePath();
        Path home = Cache.userHome();
        Path realHome = Files.exists(home) ? home.toRealPath() : home;
        for (Path whole : Files.exists(named) ? List.of(named, named.toRealPath()) : List.of(named)) {
            for (Path part = whole; part != null; part = part.getParent()) {
                if (!Files.exists(part, NOFOLLOW_LINKS)) {
                    continue;
                }
                // Containers mount a home that belongs to a user of the host, who controls them anyway.
                if (isForeign(part) && !home.startsWith(part) && !realHome.startsWith(part)) {
                    return Optional.of(part + " belongs to another user");
                }
                // In a sticky folder such as /tmp, others can add files but not replace ours.
                if (othersCanWrite(part) && (part.equals(whole) || (mode(part) & STICKY) == 0)) {
                    return Optional.of("other users can write to " + part);
                }
            }
        }
        return Optional.empty();
    }

    static boolean isForeign(Path path) throws IOException {
        return KNOWN && owner(path) != 0 && owner(path) != user();
    }

    /** Takes the right to write away from everyone but the owner. */
    static void protect(Path file) throws IOException {
        if (KNOWN && othersCanWrite(file)) {
            Files.setAttribute(file, "unix:mode", mode(file) & ~(GROUP_WRITES | ALL_WRITE));
        }
    }

    private static boolean othersCanWrite(Path path) throws IOException {
        int mode = mode(path);
        if ((mode & (GROUP_WRITES | ALL_WRITE)) == 0 || Files.isSymbolicLink(path)) {
            return false;
        }
        // Many systems give each user a group of the same name, and a umask that lets it write.
        PosixFileAttributes file = Files.readAttributes(path, PosixFileAttributes.class);
        return (mode & ALL_WRITE) != 0
                || !file.group().getName().equals(file.owner().getName());
    }

    /** By number, since a container's user often has no name. */
    private static int user() throws IOException {
        Path self = Path.of("/proc/self");
        return owner(Files.exists(self) ? self.toRealPath() : Temporary.folder());
    }

    private static int owner(Path path) throws IOException {
        return (Integer) Files.getAttribute(path, "unix:uid", NOFOLLOW_LINKS);
    }

    private static int mode(Path path) throws IOException {
        return (Integer) Files.getAttribute(path, "unix:mode", NOFOLLOW_LINKS);
    }
}
