package dev.vkimgfuzz.harness.internal.vulkan;

import dev.vkimgfuzz.harness.internal.driver.Cache;
import dev.vkimgfuzz.harness.internal.driver.EnvironmentException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;
import org.lwjgl.Version;
import org.lwjgl.system.Configuration;
import org.lwjgl.system.Library;
import org.lwjgl.system.MemoryUtil;

/**
 * Loads LWJGL's own libraries from the cache, one process at a time. Left to itself, a process that meets another's
 * half-written file unpacks its own into the working folder.
 */
public final class Natives {
    private static final String FOLDER = "vkimgfuzz.natives";
    private static final int STACK_KILOBYTES = 4096;
    private static @Nullable Path folder;

    private Natives() {}

    /** The JVM option that gives a worker this process's folder, since a killed one cannot delete a temporary one. */
    public static String option() {
        return "-D" + FOLDER + "=" + folder();
    }

    /** Must come before any other use of LWJGL, whose own stack is too small for the largest cases. */
    public static void load() {
        Configuration.STACK_SIZE.set(STACK_KILOBYTES);
        Configuration.SHARED_LIBRARY_EXTRACT_PATH.set(folder().toString());
        inTurn(Library::initialize);
    }

    /** Memory that another library owns, with Java's order of bytes. */
    public static ByteBuffer memoryAt(long address, int size) {
        return MemoryUtil.memByteBuffer(address, size).order(ByteOrder.BIG_ENDIAN);
    }

    /** Runs something that makes LWJGL unpack a library. */
    static synchronized void inTurn(Runnable loading) {
        Path lock = folder().resolve("lock");
        try (FileChannel file = FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            // Closing the file releases the lock.
            file.lock();
            loading.run();
        } catch (IOException e) {
            throw new EnvironmentException("lock " + lock, e);
        }
    }

    private static synchronized Path folder() {
        if (folder == null) {
            String given = System.getProperty(FOLDER);
            folder = given != null
                    ? Path.of(given)
                    : Cache.folder("lwjgl-" + Version.getVersion().replaceAll("[^\\w.]", "-"));
        }
        return folder;
    }
}
