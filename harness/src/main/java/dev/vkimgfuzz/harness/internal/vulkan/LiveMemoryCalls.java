package dev.vkimgfuzz.harness.internal.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.system.MemoryUtil.memSet;
import static org.lwjgl.system.MemoryUtil.nmemAlignedAlloc;
import static org.lwjgl.vulkan.VK10.VK_WHOLE_SIZE;
import static org.lwjgl.vulkan.VK10.vkMapMemory;

import dev.vkimgfuzz.harness.internal.calls.Struct;
import dev.vkimgfuzz.harness.internal.plan.MemoryCalls;
import dev.vkimgfuzz.oracles.internal.formula.Cond;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.internal.texels.Content;
import dev.vkimgfuzz.oracles.model.Uint32;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;

/** Carries out the {@link MemoryCalls} of one case, and owns its memory of the host. */
final class LiveMemoryCalls implements MemoryCalls, AutoCloseable {
    private final Executor executor;
    private final List<Long> pages = new ArrayList<>(0);

    LiveMemoryCalls(Executor executor) {
        this.executor = executor;
    }

    @Override
    public Num map(Num memory, Cond mappable) {
        if (mappable.isFalse()) {
            return Num.ZERO;
        }
        try (MemoryStack stack = stackPush()) {
            PointerBuffer address = stack.mallocPointer(1);
            VulkanException.check(
                    vkMapMemory(executor.device.handle, memory.value(), 0, VK_WHOLE_SIZE, 0, address), "vkMapMemory");
            return Num.of(address.get(0));
        }
    }

    @Override
    public Num hostPages(Num size, Num alignment) {
        long address = nmemAlignedAlloc(alignment.value(), size.value());
        if (address == 0) {
            throw VulkanException.beyondBudget();
        }
        pages.add(address);
        return Num.of(address);
    }

    @Override
    public Num exportFile(Struct export) {
        // The call writes only four bytes.
        return Num.of(executor.device.caller.create(export) & Uint32.MAX);
    }

    @Override
    public Num importFile(Num file, Struct allocation) {
        try {
            return executor.create("imported", allocation);
        } catch (VulkanException refused) {
            // Only an import that succeeds takes the file over.
            Posix.close((int) file.value());
            throw refused;
        }
    }

    @Override
    public void poison(Num address, Num bytes) {
        if (address.value() != 0) {
            memSet(address.value(), Content.POISON, bytes.value());
        }
    }

    @Override
    public Cond isGuardChanged(Num address, Num offset) {
        return Cond.of(address.value() != 0 && GuardedMemory.isChanged(address.value() + offset.value()));
    }

    @Override
    public void onSecondDevice(Consumer<Second> visit) {
        Device second = executor.device.second();
        Executor guest = new Executor(second);
        try {
            visit.accept(new Second(guest, second.facts(), second::submit));
        } finally {
            second.discard();
            guest.close();
            second.recycle();
        }
    }

    /** No import may be left. */
    @Override
    public void close() {
        pages.forEach(MemoryUtil::nmemAlignedFree);
    }
}
