package dev.vkimgfuzz.harness.internal.vulkan;

import static org.lwjgl.system.MemoryUtil.memCopy;
import static org.lwjgl.system.MemoryUtil.memSet;
import static org.lwjgl.system.MemoryUtil.nmemAlignedAlloc;
import static org.lwjgl.system.MemoryUtil.nmemAlignedFree;

import dev.vkimgfuzz.harness.internal.plan.Budget;
import dev.vkimgfuzz.harness.internal.plan.HostMemory;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import java.util.HashMap;
import java.util.Map;
import org.lwjgl.vulkan.VkAllocationCallbacks;

/** This process's allocator for drivers. It is never freed, since a faulty driver may call it at any later time. */
final class CountingAllocator implements HostMemory {
    static final CountingAllocator INSTANCE = new CountingAllocator();

    private final VkAllocationCallbacks callbacks = VkAllocationCallbacks.calloc()
            .pfnAllocation((user, size, alignment, scope) -> allocate(size, alignment))
            .pfnReallocation((user, original, size, alignment, scope) -> reallocate(original, size, alignment))
            .pfnFree((user, memory) -> free(memory));

    /** The size at each address. What an earlier count has left is the driver's for good. */
    private final Map<Long, Long> sizes = new HashMap<>();

    private long failing;
    private long asked;
    private long foreignFrees;

    private CountingAllocator() {}

    @Override
    public synchronized Num allocator(Num nth) {
        sizes.clear();
        failing = nth.value();
        asked = 0;
        foreignFrees = 0;
        return Num.of(callbacks.address());
    }

    private synchronized long allocate(long size, long alignment) {
        if (++asked == failing || Long.compareUnsigned(size, Budget.MOST_BYTES) > 0) {
            return 0;
        }
        long memory = nmemAlignedAlloc(Math.max(alignment, Long.BYTES), Math.max(size, 1));
        if (memory != 0) {
            memSet(memory, GARBAGE, size);
            sizes.put(memory, size);
        }
        return memory;
    }

    private synchronized long reallocate(long original, long size, long alignment) {
        long memory = size == 0 ? 0 : allocate(size, alignment);
        if (memory != 0 && sizes.containsKey(original)) {
            memCopy(original, memory, Math.min(size, sizes.get(original)));
        }
        if (memory != 0 || size == 0) {
            free(original);
        }
        return memory;
    }

    private synchronized void free(long memory) {
        if (sizes.remove(memory) != null) {
            nmemAlignedFree(memory);
        } else if (memory != 0) {
            foreignFrees++;
        }
    }

    @Override
    public synchronized Num asked() {
        return Num.of(asked);
    }

    @Override
    public synchronized Num kept() {
        return Num.of(sizes.size());
    }

    @Override
    public synchronized Num foreignFrees() {
        return Num.of(foreignFrees);
    }

    @Override
    public Num heapBytes() {
        return Num.of(Heap.bytesInUse());
    }
}
