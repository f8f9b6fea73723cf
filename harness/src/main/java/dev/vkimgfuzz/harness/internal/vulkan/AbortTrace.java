package dev.vkimgfuzz.harness.internal.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.system.MemoryUtil.memGetAddress;
import static org.lwjgl.system.MemoryUtil.memUTF8;
import static org.lwjgl.system.libffi.LibFFI.ffi_type_pointer;
import static org.lwjgl.system.libffi.LibFFI.ffi_type_sint32;

import java.lang.invoke.MethodHandles;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.APIUtil;
import org.lwjgl.system.Callback;
import org.lwjgl.system.CallbackI;
import org.lwjgl.system.JNI;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.Platform;
import org.lwjgl.system.linux.DynamicLinkLoader;

/**
 * Has an abort print its native frames before the JVM reports it. The JVM follows frame pointers, which
 * the C library does not keep, so its own report never reaches the driver.
 *
 * <p>No unwinder gets past a Java frame, so C functions alone lead to it: the signal's handler is {@code exit}, whose
 * handlers are {@code _Unwind_Backtrace} and then {@code raise}. Without glibc and libgcc this does nothing.
 */
public final class AbortTrace {
    /** How a frame's line starts. A library's path and {@code +0x} with an offset follow. */
    public static final String FRAME = "# frame ";

    private static final long SIGNAL = Posix.function("sysv_signal");
    private static final long AT_EXIT = Posix.function("__cxa_atexit");
    private static final long DLADDR = Posix.function("dladdr");
    private static final long UNWIND = unwinder("_Unwind_Backtrace");
    private static final long GET_IP = unwinder("_Unwind_GetIP");
    private static final boolean WORKS =
            LongStream.of(SIGNAL, AT_EXIT, DLADDR, UNWIND, GET_IP).allMatch(found -> found != 0);
    private static final long VISITOR = WORKS ? ((Visitor) AbortTrace::visit).address() : 0;

    /** An {@code _Unwind_Trace_Fn}. Its own argument is the exit status, which {@code exit} passes on to its handlers. */
    @FunctionalInterface
    public interface Visitor extends CallbackI {
        Callback.Descriptor DESCRIPTOR = new Callback.Descriptor(
                Visitor.class,
                MethodHandles.lookup(),
                APIUtil.apiCreateCIF(ffi_type_sint32, ffi_type_pointer, ffi_type_pointer));

        int invoke(long context, long status);

        @Override
        default Callback.Descriptor getDescriptor() {
            return DESCRIPTOR;
        }

        @Override
        default void callback(long result, long arguments) {
            APIUtil.apiClosureRet(
                    result,
                    invoke(
                            memGetAddress(memGetAddress(arguments)),
                            memGetAddress(memGetAddress(arguments + POINTER_SIZE))));
        }
    }

    private AbortTrace() {}

    /** Does {@code work}, and traces an abort within it. */
    public static <T> T during(Supplier<T> work) {
        if (!WORKS) {
            return work.get();
        }
        // The last one registered runs first, also before what the driver has registered so far.
        JNI.invokePPPI(Posix.function("raise"), (long) Posix.SIGABRT, 0L, AT_EXIT);
        JNI.invokePPPI(UNWIND, VISITOR, 0L, AT_EXIT);
        JNI.invokePP(Posix.SIGABRT, Posix.function("exit"), SIGNAL);
        try {
            return work.get();
        } finally {
            Posix.reportAborts();
        }
    }

    private static long unwinder(String name) {
        long library = Platform.get() == Platform.LINUX
                ? DynamicLinkLoader.dlopen("libgcc_s.so.1", DynamicLinkLoader.RTLD_LAZY)
                : 0;
        return library == 0 ? 0 : DynamicLinkLoader.dlsym(library, name);
    }

    private static int visit(long context, long status) {
        if ((int) status != Posix.SIGABRT) {
            // The driver itself has called exit.
            Posix.exit((int) status);
        }
        Posix.reportAborts();
        try (MemoryStack stack = stackPush()) {
            long address = JNI.invokePP(context, GET_IP);
            PointerBuffer info = stack.callocPointer(4);
            if (JNI.invokePPI(address, info.address(), DLADDR) != 0 && info.get(0) != 0) {
                System.err.println(FRAME + memUTF8(info.get(0)) + "+0x" + Long.toHexString(address - info.get(1)));
            }
        }
        return 0;
    }
}
