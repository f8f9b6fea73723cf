package dev.vkimgfuzz.harness.internal.driver;

import dev.vkimgfuzz.corpus.internal.io.AtomicFiles;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.net.URLConnection;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The SwiftShader and the Vulkan loader that the jar carries, for Linux on x86-64. */
public final class Embedded {
    private static final String MANIFEST = "vk_swiftshader_icd.json";
    private static final String LIBRARY = "libvk_swiftshader.so";
    private static final String LOADER = "libvulkan.so.1";
    private static @Nullable Path unpacked;

    private Embedded() {}

    public static boolean runsHere() {
        return System.getProperty("os.name").equals("Linux")
                && System.getProperty("os.arch").equals("amd64");
    }

    static Path manifest() {
        return folder().resolve(MANIFEST);
    }

    public static Path library() {
        return folder().resolve(LIBRARY);
    }

    /** The loader's path; empty where the system's own must serve. */
    public static String loader() {
        return runsHere() ? folder().resolve(LOADER).toString() : "";
    }

    private static synchronized Path folder() {
        if (unpacked == null) {
            Path folder = Cache.folder("swiftshader-" + Integer.toHexString(Arrays.hashCode(read("version"))));
            for (String name : List.of(LIBRARY, LOADER, MANIFEST)) {
                if (!Cache.isIntact(folder.resolve(name), checksum(name))) {
                    AtomicFiles.replace(folder.resolve(name), read(name));
                }
            }
            unpacked = folder;
        }
        return unpacked;
    }

    private static URL resource(String name) {
        URL resource = Embedded.class.getResource("embedded/" + name);
        if (resource == null) {
            throw new EnvironmentException("this build lacks the embedded " + name + "; build it with mvn package");
        }
        return resource;
    }

    /** A jar lists the checksum, which saves inflating the file at every start. */
    private static long checksum(String name) {
        try {
            URLConnection source = resource(name).openConnection();
            if (source instanceof JarURLConnection jar) {
                return jar.getJarEntry().getCrc();
            }
            try (InputStream in = source.getInputStream()) {
                return Cache.checksum(in);
            }
        } catch (IOException e) {
            throw new EnvironmentException("read the embedded " + name, e);
        }
    }

    private static byte[] read(String name) {
        try (InputStream in = resource(name).openStream()) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new EnvironmentException("read the embedded " + name, e);
        }
    }
}
