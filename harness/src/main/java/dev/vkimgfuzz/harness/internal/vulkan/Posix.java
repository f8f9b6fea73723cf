package dev.vkimgfuzz.harness.internal.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.system.MemoryUtil.memAddress;

import dev.vkimgfuzz.oracles.internal.layout.Bytes;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.APIUtil;
import org.lwjgl.system.JNI;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.Platform;
import org.lwjgl.system.SharedLibrary;
import org.lwjgl.system.linux.DynamicLinkLoader;

/** The few C library calls that Java lacks. On other systems than Linux and macOS they do nothing. */
public final class Posix {
    static final int SIGABRT = 6;
    private static final int SIGSEGV = 11;
    private static final int MADV_DONTNEED = 4;

    /** A multiple of every system's page size. */
    private static final long PAGES = 64 << 10;

    /** More than struct sigaction takes on any system. */
    private static final int ACTION_BYTES = 512;

    private static final @Nullable SharedLibrary LIBC = switch (Platform.get()) {
        case LINUX -> APIUtil.apiCreateLibrary("libc.so.6");
        case MACOSX -> APIUtil.apiCreateLibrary("libSystem.dylib");
        default -> null;
    };

    private Posix() {}

    /** Sets a variable of this process, as the Vulkan loader will read it; false if this system cannot. */
    public static boolean setEnvironment(String name, String value) {
        try (MemoryStack stack = stackPush()) {
            return function("setenv") != 0
                    && JNI.invokePPI(memAddress(stack.UTF8(name)), memAddress(stack.UTF8(value)), 1, function("setenv"))
                            == 0;
        }
    }

    /** Whether this process has {@code library}, by its path or its name. True where the system cannot tell. */
    public static boolean isLoaded(String library) {
        return Platform.get() != Platform.LINUX
                || DynamicLinkLoader.dlopen(library, DynamicLinkLoader.RTLD_LAZY | DynamicLinkLoader.RTLD_NOLOAD) != 0;
    }

    /** Has the JVM treat an abort like a segmentation fault, for which it writes a report with the native frames. */
    public static void reportAborts() {
        long sigaction = function("sigaction");
        try (MemoryStack stack = stackPush()) {
            long action = stack.ncalloc(Long.BYTES, 1, ACTION_BYTES);
            if (sigaction != 0 && JNI.invokePPI(SIGSEGV, 0L, action, sigaction) == 0) {
                JNI.invokePPI(SIGABRT, action, 0L, sigaction);
            }
        }
    }

    /** Something that aborts the calling thread from any other, wherever it is stuck. */
    public static Runnable aborter() {
        long kill = function("pthread_kill");
        long thread = kill == 0 ? 0 : JNI.invokeP(function("pthread_self"));
        return () -> {
            if (kill != 0) {
                JNI.invokePI(thread, SIGABRT, kill);
            }
        };
    }

    /** Spares the standard streams, since a mock driver exports every allocation as 1. */
    static void close(int file) {
        if (file > 2 && function("close") != 0) {
            JNI.invokeI(file, function("close"));
        }
    }

    /** Ends the process without the handlers that libraries have registered for its exit. */
    public static void exit(int status) {
        if (function("_exit") != 0) {
            JNI.invokeV(status, function("_exit"));
        }
        Runtime.getRuntime().halt(status);
    }

    /** Gives the pages within a range back to the system, after which their content is undefined. Address 0 has none. */
    static void dropPages(long address, long size) {
        long from = Bytes.alignUp(address, PAGES);
        long length = (address + size - from) / PAGES * PAGES;
        if (address != 0 && length > 0 && function("madvise") != 0) {
            JNI.invokePPI(from, length, MADV_DONTNEED, function("madvise"));
        }
    }

    static long function(String name) {
        return LIBC == null ? 0 : LIBC.getFunctionAddress(name);
    }
}
