package dev.vkimgfuzz.harness.internal.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.system.MemoryUtil.memGetLong;
import static org.lwjgl.system.MemoryUtil.memSet;
import static org.lwjgl.vulkan.VK10.vkCmdCopyBuffer;
import static org.lwjgl.vulkan.VK10.vkCmdFillBuffer;

import dev.vkimgfuzz.oracles.internal.texels.Content;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkBufferCopy;

/** The poisoned bytes around the images and buffers of one case. */
final class Guards {

    private static final long POISON_LONG = Byte.toUnsignedLong(Content.POISON) * 0x0101010101010101L;

    /** {@code copy} receives the two guards of memory that is not mapped. */
    private record Guarded(String list, int index, Allocation allocation, Resources.@Nullable HostMemory copy) {}

    private final Resources resources;
    private final List<Guarded> all = new ArrayList<>();

    Guards(Resources resources) {
        this.resources = resources;
    }

    /** Poisons an allocation and its guards. For memory that is not mapped this records a command. */
    void arm(String list, int index, Allocation allocation) {
        if (allocation.margin() == 0) {
            return;
        }
        long length = allocation.after() + Allocation.GUARD - allocation.before();
        if (allocation.block().mapped() != 0) {
            memSet(allocation.block().mapped() + allocation.before(), Content.POISON, length);
            all.add(new Guarded(list, index, allocation, null));
        } else {
            vkCmdFillBuffer(resources.device.commands(), allocation.block().buffer(), allocation.before(), length, (int)
                    POISON_LONG);
            all.add(new Guarded(list, index, allocation, resources.addBuffer(2 * Allocation.GUARD)));
        }
    }

    /** Records the copies of the guards that are not mapped; false if there are none. */
    boolean collect() {
        boolean any = false;
        for (Guarded one : all) {
            if (one.copy != null) {
                try (MemoryStack stack = stackPush()) {
                    VkBufferCopy.Buffer regions = VkBufferCopy.malloc(2, stack);
                    regions.get(0).set(one.allocation.before(), 0, Allocation.GUARD);
                    regions.get(1).set(one.allocation.after(), Allocation.GUARD, Allocation.GUARD);
                    vkCmdCopyBuffer(
                            resources.device.commands(), one.allocation.block().buffer(), one.copy.handle(), regions);
                }
                any = true;
            }
        }
        return any;
    }

    /** Describes the first guard that changed. Those that are not mapped come back only through a {@code gpu}. */
    Optional<String> breach(boolean gpu) {
        for (Guarded one : all) {
            if (one.copy != null && !gpu) {
                continue;
            }
            long base = one.allocation.block().mapped();
            if (!isIntact(one.copy == null ? base + one.allocation.after() : one.copy.address() + Allocation.GUARD)) {
                return Optional.of("the bytes just after the %d bytes of %s[%d] changed"
                        .formatted(one.allocation.size(), one.list, one.index));
            }
            if (!isIntact(one.copy == null ? base + one.allocation.before() : one.copy.address())) {
                return Optional.of("the bytes just before the memory of %s[%d] changed".formatted(one.list, one.index));
            }
        }
        return Optional.empty();
    }

    private static boolean isIntact(long address) {
        long difference = 0;
        for (int i = 0; i < Allocation.GUARD; i += Long.BYTES) {
            difference |= memGetLong(address + i) ^ POISON_LONG;
        }
        return difference == 0;
    }
}
