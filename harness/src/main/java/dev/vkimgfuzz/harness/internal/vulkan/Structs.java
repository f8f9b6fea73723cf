package dev.vkimgfuzz.harness.internal.vulkan;

import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.VkEnum;
import java.nio.LongBuffer;
import java.util.Collection;
import java.util.function.ToIntFunction;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;

/** Small conversions for the calls that go through LWJGL's own bindings. */
final class Structs {

    private Structs() {}

    /** Runs a call that returns one handle. */
    static long created(MemoryStack stack, String call, ToIntFunction<LongBuffer> create) {
        LongBuffer out = stack.mallocLong(1);
        VulkanException.check(create.applyAsInt(out), call);
        return out.get(0);
    }

    static PointerBuffer strings(MemoryStack stack, Collection<String> strings) {
        PointerBuffer pointers = stack.mallocPointer(strings.size());
        strings.forEach(string -> pointers.put(stack.UTF8(string)));
        return pointers.flip();
    }

    /** The flags among {@code bits} that the model has. */
    static <E extends Enum<E> & VkEnum> Flags<E> known(Class<E> type, int bits) {
        Flags<E> flags = Flags.none(type);
        for (int i = 0; bits != 0 && i < type.getEnumConstants().length; i++) {
            E flag = type.getEnumConstants()[i];
            flags = (bits & flag.value()) != 0 ? flags.with(flag) : flags;
        }
        return flags;
    }
}
