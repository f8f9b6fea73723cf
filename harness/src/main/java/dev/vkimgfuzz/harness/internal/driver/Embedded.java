package dev.vkimgfuzz.harness.internal.driver;

import dev.vkimgfuzz.corpus.internal.io.AtomicFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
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
            // The manifest comes last, so that it stands for a complete folder.
            for (String name : List.of(LIBRARY, LOADER, MANIFEST)) {
                if (!Files.isRegularFile(folder.resolve(name))) {
                    AtomicFiles.write(folder.resolve(name), read(name));
                }
            }
            unpacked = folder;
        }
        return unpacked;
    }

    private static byte[] read(String name) {
        try (InputStream in = Embedded.class.getResourceAsStream("embedded/" + name)) {
            if (in == null) {
                throw new EnvironmentException("this build lacks the embedded " + name + "; build it with mvn package");
            }
            return in.readAllBytes();
        } catch (IOException e) {
            throw new EnvironmentException("read the embedded " + name, e);
        }
    }
}
