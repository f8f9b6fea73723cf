package dev.vkimgfuzz.harness.internal.vulkan;

import static org.lwjgl.system.libffi.LibFFI.ffi_type_sint32;
import static org.lwjgl.system.libffi.LibFFI.ffi_type_void;

import java.lang.invoke.MethodHandles;
import org.lwjgl.system.APIUtil;
import org.lwjgl.system.Callback;
import org.lwjgl.system.CallbackI;
import org.lwjgl.system.JNI;

/**
 * Lets a process go on after its driver has aborted. The signal's handler never returns, so the call that aborted stays on
 * the stack with all that it holds, and its device must not be used again. Without glibc this does nothing.
 */
public final class AbortCatcher {
    private static final long SIGNAL = Posix.function("sysv_signal");

    /** A signal's handler. */
    @FunctionalInterface
    public interface Handler extends CallbackI {
        Callback.Descriptor DESCRIPTOR = new Callback.Descriptor(
                Handler.class, MethodHandles.lookup(), APIUtil.apiCreateCIF(ffi_type_void, ffi_type_sint32));

        void invoke();

        @Override
        default Callback.Descriptor getDescriptor() {
            return DESCRIPTOR;
        }

        @Override
        default void callback(long result, long arguments) {
            invoke();
        }
    }

    private final Thread owner = Thread.currentThread();
    private final Runnable sequel;
    private long handler;
    private boolean armed;

    /** {@code sequel} runs in place of an abort of the present thread. One of another thread ends the process. */
    public AbortCatcher(Runnable sequel) {
        this.sequel = sequel;
    }

    public void arm(boolean wanted) {
        if (wanted && SIGNAL != 0) {
            handler = handler != 0 ? handler : ((Handler) this::caught).address();
            JNI.invokePP(Posix.SIGABRT, handler, SIGNAL);
        } else if (armed) {
            Posix.reportAborts();
        }
        armed = wanted;
    }

    private void caught() {
        if (Thread.currentThread().equals(owner)) {
            sequel.run();
        }
    }
}
