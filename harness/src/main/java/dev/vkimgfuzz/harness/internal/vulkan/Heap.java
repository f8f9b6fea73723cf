package dev.vkimgfuzz.harness.internal.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;

import java.util.Collections;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.APIUtil;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.libffi.FFICIF;
import org.lwjgl.system.libffi.FFIType;
import org.lwjgl.system.libffi.LibFFI;

/** Asks glibc how much of its heap is in use. */
final class Heap {
    private static final long MALLINFO = Posix.function("mallinfo2");

    // The members of struct mallinfo2, and the places of hblkhd and uordblks among them.
    private static final int MEMBERS = 10;
    private static final int MAPPED = 4;
    private static final int ALLOCATED = 7;

    private static final FFICIF SIGNATURE = APIUtil.apiCreateCIF(APIUtil.apiCreateStruct(
            Collections.nCopies(MEMBERS, LibFFI.ffi_type_pointer).toArray(FFIType[]::new)));

    private Heap() {}

    /** 0 with another C library, or with a glibc before 2.33. */
    static long bytesInUse() {
        if (MALLINFO == 0) {
            return 0;
        }
        try (MemoryStack stack = stackPush()) {
            PointerBuffer info = stack.callocPointer(MEMBERS);
            LibFFI.nffi_call(SIGNATURE.address(), MALLINFO, info.address(), 0);
            return info.get(MAPPED) + info.get(ALLOCATED);
        }
    }
}
