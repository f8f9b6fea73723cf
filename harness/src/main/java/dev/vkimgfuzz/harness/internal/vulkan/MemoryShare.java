package dev.vkimgfuzz.harness.internal.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_MAX_MEMORY_HEAPS;
import static org.lwjgl.vulkan.VK10.VK_MAX_MEMORY_TYPES;
import static org.lwjgl.vulkan.VK10.vkGetPhysicalDeviceMemoryProperties;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkPhysicalDevice;
import org.lwjgl.vulkan.VkPhysicalDeviceMemoryProperties;

/** How much of each heap one worker may hold, over all its logical devices. Together the workers take at most half. */
final class MemoryShare {
    /** Beside the jobs, one worker confirms failures and one runs the reference. */
    private static final int OTHER_WORKERS = 2;

    /** With less, not even a batch of small cases fits. */
    private static final long LEAST = 16L << 20;

    private final int[] heapOfType;
    private final long[] limits;
    private final long[] held;

    MemoryShare(int[] heapOfType, long[] heapSizes, int jobs) {
        this.heapOfType = heapOfType;
        limits = Arrays.stream(heapSizes)
                .map(size -> Math.max(LEAST, (size >>> 1) / (jobs + OTHER_WORKERS)))
                .toArray();
        held = new long[limits.length];
    }

    static MemoryShare unbounded() {
        return new MemoryShare(new int[VK_MAX_MEMORY_TYPES], new long[] {Long.MAX_VALUE}, 1);
    }

    static MemoryShare of(VkPhysicalDevice device, int jobs) {
        try (MemoryStack stack = stackPush()) {
            VkPhysicalDeviceMemoryProperties memory = VkPhysicalDeviceMemoryProperties.calloc(stack);
            vkGetPhysicalDeviceMemoryProperties(device, memory);
            return new MemoryShare(
                    IntStream.range(0, VK_MAX_MEMORY_TYPES)
                            .map(type -> Math.floorMod(memory.memoryTypes(type).heapIndex(), VK_MAX_MEMORY_HEAPS))
                            .toArray(),
                    IntStream.range(0, VK_MAX_MEMORY_HEAPS)
                            .mapToLong(heap -> memory.memoryHeaps(heap).size())
                            .toArray(),
                    jobs);
        }
    }

    boolean hasRoom(int type, long size) {
        return held[heapOfType[type]] + size <= limits[heapOfType[type]];
    }

    /** Notes an allocation, or with a negative size its end. */
    void add(int type, long size) {
        held[heapOfType[type]] += size;
    }

    /** Whether so much is held that nothing should be kept for later cases. */
    boolean isTight() {
        return IntStream.range(0, held.length).anyMatch(heap -> held[heap] > limits[heap] / 2);
    }
}
