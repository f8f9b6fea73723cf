package dev.vkimgfuzz.harness.internal.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_COMMAND_BUFFER_LEVEL_PRIMARY;
import static org.lwjgl.vulkan.VK10.VK_COMMAND_BUFFER_LEVEL_SECONDARY;
import static org.lwjgl.vulkan.VK10.VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT;
import static org.lwjgl.vulkan.VK10.VK_COMMAND_POOL_CREATE_TRANSIENT_BIT;
import static org.lwjgl.vulkan.VK10.vkAllocateCommandBuffers;
import static org.lwjgl.vulkan.VK10.vkBeginCommandBuffer;
import static org.lwjgl.vulkan.VK10.vkCreateCommandPool;
import static org.lwjgl.vulkan.VK10.vkDestroyCommandPool;
import static org.lwjgl.vulkan.VK10.vkGetDeviceQueue;
import static org.lwjgl.vulkan.VK10.vkQueueSubmit;
import static org.lwjgl.vulkan.VK10.vkQueueWaitIdle;
import static org.lwjgl.vulkan.VK10.vkResetCommandPool;

import java.util.ArrayList;
import java.util.List;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkCommandBufferAllocateInfo;
import org.lwjgl.vulkan.VkCommandBufferBeginInfo;
import org.lwjgl.vulkan.VkCommandBufferInheritanceInfo;
import org.lwjgl.vulkan.VkCommandPoolCreateInfo;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkQueue;
import org.lwjgl.vulkan.VkSubmitInfo;

/** One queue, and the command buffers of its family, which are used again after a reset. */
final class Queue implements AutoCloseable {
    final int family;
    private final VkDevice device;
    private final VkQueue handle;
    private final long pool;

    // Both by VkCommandBufferLevel.
    private final List<List<VkCommandBuffer>> buffers = List.of(new ArrayList<>(), new ArrayList<>());
    private final int[] taken = new int[2];

    Queue(VkDevice device, int family) {
        this.device = device;
        this.family = family;
        try (MemoryStack stack = stackPush()) {
            PointerBuffer out = stack.mallocPointer(1);
            vkGetDeviceQueue(device, family, 0, out);
            handle = new VkQueue(out.get(0), device);
            VkCommandPoolCreateInfo info = VkCommandPoolCreateInfo.calloc(stack)
                    .sType$Default()
                    .flags(VK_COMMAND_POOL_CREATE_TRANSIENT_BIT)
                    .queueFamilyIndex(family);
            pool = Structs.created(
                    stack, "vkCreateCommandPool", created -> vkCreateCommandPool(device, info, null, created));
        }
    }

    /** A command buffer, ready to record. */
    VkCommandBuffer begin(boolean secondary) {
        int level = secondary ? VK_COMMAND_BUFFER_LEVEL_SECONDARY : VK_COMMAND_BUFFER_LEVEL_PRIMARY;
        try (MemoryStack stack = stackPush()) {
            if (taken[level] == buffers.get(level).size()) {
                PointerBuffer out = stack.mallocPointer(1);
                VulkanException.check(
                        vkAllocateCommandBuffers(
                                device,
                                VkCommandBufferAllocateInfo.calloc(stack)
                                        .sType$Default()
                                        .commandPool(pool)
                                        .level(level)
                                        .commandBufferCount(1),
                                out),
                        "vkAllocateCommandBuffers");
                buffers.get(level).add(new VkCommandBuffer(out.get(0), device));
            }
            VkCommandBuffer buffer = buffers.get(level).get(taken[level]++);
            VkCommandBufferBeginInfo info = VkCommandBufferBeginInfo.calloc(stack)
                    .sType$Default()
                    .flags(VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT);
            if (secondary) {
                info.pInheritanceInfo(
                        VkCommandBufferInheritanceInfo.calloc(stack).sType$Default());
            }
            VulkanException.check(vkBeginCommandBuffer(buffer, info), "vkBeginCommandBuffer");
            return buffer;
        }
    }

    void submit(List<VkCommandBuffer> primaries) {
        try (MemoryStack stack = stackPush()) {
            VkSubmitInfo info = VkSubmitInfo.calloc(stack)
                    .sType$Default()
                    .pCommandBuffers(stack.pointers(primaries.toArray(VkCommandBuffer[]::new)));
            VulkanException.check(vkQueueSubmit(handle, info, 0), "vkQueueSubmit");
        }
    }

    void waitIdle() {
        VulkanException.check(vkQueueWaitIdle(handle), "vkQueueWaitIdle");
    }

    /** Takes back all command buffers. None may be running. */
    void reset() {
        if (taken[0] + taken[1] > 0) {
            taken[0] = 0;
            taken[1] = 0;
            VulkanException.check(vkResetCommandPool(device, pool, 0), "vkResetCommandPool");
        }
    }

    @Override
    public void close() {
        vkDestroyCommandPool(device, pool, null);
    }
}
