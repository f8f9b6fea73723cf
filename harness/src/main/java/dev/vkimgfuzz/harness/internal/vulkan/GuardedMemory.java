package dev.vkimgfuzz.harness.internal.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.system.MemoryUtil.memGetLong;
import static org.lwjgl.system.MemoryUtil.memSet;
import static org.lwjgl.vulkan.VK10.vkCmdCopyBuffer;
import static org.lwjgl.vulkan.VK10.vkCmdFillBuffer;

import dev.vkimgfuzz.harness.internal.plan.Backing;
import dev.vkimgfuzz.harness.internal.plan.CreatedBuffer;
import dev.vkimgfuzz.oracles.internal.formula.Cond;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.internal.texels.Content;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkBufferCopy;

/** An allocation of one case, with the poisoned bytes around it. */
final class GuardedMemory implements Backing {
    private static final long POISON_LONG = Byte.toUnsignedLong(Content.POISON) * 0x0101010101010101L;

    private final Executor executor;
    private final Allocation allocation;
    private final long mapped;

    /** What receives the two guards of memory that is not mapped. */
    private @Nullable CreatedBuffer copy;

    GuardedMemory(Executor executor, Allocation allocation) {
        this.executor = executor;
        this.allocation = allocation;
        mapped = allocation.block().mapped();
    }

    @Override
    public Num memory() {
        return Num.of(allocation.block().memory());
    }

    @Override
    public Num offset() {
        return Num.of(allocation.offset());
    }

    @Override
    public Num size() {
        return Num.of(allocation.size());
    }

    @Override
    public Num address() {
        return Num.of(mapped == 0 ? 0 : mapped + allocation.offset());
    }

    @Override
    public void poison() {
        if (allocation.margin() == 0) {
            return;
        }
        long length = allocation.after() + GUARD_BYTES - allocation.before();
        if (mapped != 0) {
            memSet(mapped + allocation.before(), Content.POISON, length);
        } else {
            vkCmdFillBuffer(executor.device.commands(), allocation.block().buffer(), allocation.before(), length, (int)
                    POISON_LONG);
            copy = CreatedBuffer.of(executor, executor.device.facts(), 2 * GUARD_BYTES);
        }
    }

    /** Records the copy of the guards; false if they need none. */
    boolean fetchGuards() {
        if (copy == null) {
            return false;
        }
        try (MemoryStack stack = stackPush()) {
            VkBufferCopy.Buffer regions = VkBufferCopy.malloc(2, stack);
            regions.get(0).set(allocation.before(), 0, GUARD_BYTES);
            regions.get(1).set(allocation.after(), GUARD_BYTES, GUARD_BYTES);
            vkCmdCopyBuffer(
                    executor.device.commands(),
                    allocation.block().buffer(),
                    copy.handle().value(),
                    regions);
        }
        return true;
    }

    @Override
    public Cond isGuardChanged(boolean after, boolean gpu) {
        if (allocation.margin() == 0 || (copy != null && !gpu)) {
            return Cond.FALSE;
        }
        long guard = copy != null
                ? copy.address().value() + (after ? GUARD_BYTES : 0)
                : mapped + (after ? allocation.after() : allocation.before());
        return Cond.of(isChanged(guard));
    }

    static boolean isChanged(long guard) {
        long difference = 0;
        for (int i = 0; i < GUARD_BYTES; i += Long.BYTES) {
            difference |= memGetLong(guard + i) ^ POISON_LONG;
        }
        return difference != 0;
    }
}
