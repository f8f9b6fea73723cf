package dev.vkimgfuzz.harness.internal.driver;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The user's folder for unpacked libraries. */
public final class Cache {
    private Cache() {}

    /** Where it is by convention; it may not exist. */
    public static Path home() {
        String xdg = System.getenv().getOrDefault("XDG_CACHE_HOME", "");
        String home = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
        return (xdg.isEmpty() ? Path.of(home, ".cache") : Path.of(xdg)).resolve("vkimgfuzz");
    }

    /** A writable folder {@code name} in it, or for a user without a home a temporary one that goes at exit. */
    public static Path folder(String name) {
        try {
            Path folder = home().resolve(name);
            if (folder.isAbsolute() && Files.isWritable(Files.createDirectories(folder))) {
                return folder;
            }
        } catch (IOException e) {
            return Temporary.folder();
        }
        return Temporary.folder();
    }
}
