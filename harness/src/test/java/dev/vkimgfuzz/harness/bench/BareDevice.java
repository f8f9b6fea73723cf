package dev.vkimgfuzz.harness.bench;

import static org.lwjgl.system.MemoryStack.stackGet;
import static org.lwjgl.system.MemoryUtil.memByteBuffer;
import static org.lwjgl.vulkan.VK10.VK_COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;
import static org.lwjgl.vulkan.VK10.VK_WHOLE_SIZE;
import static org.lwjgl.vulkan.VK10.vkAllocateCommandBuffers;
import static org.lwjgl.vulkan.VK10.vkAllocateMemory;
import static org.lwjgl.vulkan.VK10.vkBindBufferMemory;
import static org.lwjgl.vulkan.VK10.vkCreateBuffer;
import static org.lwjgl.vulkan.VK10.vkCreateCommandPool;
import static org.lwjgl.vulkan.VK10.vkCreateDevice;
import static org.lwjgl.vulkan.VK10.vkCreateFence;
import static org.lwjgl.vulkan.VK10.vkCreateInstance;
import static org.lwjgl.vulkan.VK10.vkEndCommandBuffer;
import static org.lwjgl.vulkan.VK10.vkEnumeratePhysicalDevices;
import static org.lwjgl.vulkan.VK10.vkGetDeviceQueue;
import static org.lwjgl.vulkan.VK10.vkMapMemory;
import static org.lwjgl.vulkan.VK10.vkQueueSubmit;
import static org.lwjgl.vulkan.VK10.vkResetFences;
import static org.lwjgl.vulkan.VK10.vkWaitForFences;
import static org.lwjgl.vulkan.VK11.VK_API_VERSION_1_1;

import dev.vkimgfuzz.harness.internal.driver.Layer;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkApplicationInfo;
import org.lwjgl.vulkan.VkBufferCreateInfo;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkCommandBufferAllocateInfo;
import org.lwjgl.vulkan.VkCommandPoolCreateInfo;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkDeviceCreateInfo;
import org.lwjgl.vulkan.VkDeviceQueueCreateInfo;
import org.lwjgl.vulkan.VkFenceCreateInfo;
import org.lwjgl.vulkan.VkInstance;
import org.lwjgl.vulkan.VkInstanceCreateInfo;
import org.lwjgl.vulkan.VkMemoryAllocateInfo;
import org.lwjgl.vulkan.VkPhysicalDevice;
import org.lwjgl.vulkan.VkQueue;
import org.lwjgl.vulkan.VkSubmitInfo;

/** A device with none of the harness around it. Its objects stay on LWJGL's stack until the process ends. */
final class BareDevice {
    static final int MEMORY_BYTES = 1 << 20;

    record HostBuffer(long handle, ByteBuffer bytes) {}

    final VkDevice device;
    final VkCommandBuffer commands;

    private final MemoryStack stack = stackGet();
    private final LongBuffer handle = stack.mallocLong(1);
    private final PointerBuffer pointer = stack.mallocPointer(1);
    private final VkQueue queue;
    private final VkSubmitInfo submit;
    private final long fence;

    /** SwiftShader has one device, one family of queues, and one type of memory, which is coherent. */
    BareDevice(boolean validated) {
        VkInstanceCreateInfo instanceInfo = VkInstanceCreateInfo.calloc(stack)
                .sType$Default()
                .pApplicationInfo(
                        VkApplicationInfo.calloc(stack).sType$Default().apiVersion(VK_API_VERSION_1_1))
                .ppEnabledLayerNames(validated ? stack.pointers(stack.UTF8(Layer.NAME)) : null);
        check(vkCreateInstance(instanceInfo, null, pointer));
        VkInstance instance = new VkInstance(pointer.get(0), instanceInfo);
        check(vkEnumeratePhysicalDevices(instance, stack.ints(1), pointer));
        VkPhysicalDevice physical = new VkPhysicalDevice(pointer.get(0), instance);
        VkDeviceCreateInfo deviceInfo = VkDeviceCreateInfo.calloc(stack)
                .sType$Default()
                .pQueueCreateInfos(
                        VkDeviceQueueCreateInfo.calloc(1, stack).sType$Default().pQueuePriorities(stack.floats(1)));
        check(vkCreateDevice(physical, deviceInfo, null, pointer));
        device = new VkDevice(pointer.get(0), physical, deviceInfo);
        vkGetDeviceQueue(device, 0, 0, pointer);
        queue = new VkQueue(pointer.get(0), device);
        check(vkCreateCommandPool(
                device,
                VkCommandPoolCreateInfo.calloc(stack)
                        .sType$Default()
                        .flags(VK_COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT),
                null,
                handle));
        check(vkAllocateCommandBuffers(
                device,
                VkCommandBufferAllocateInfo.calloc(stack)
                        .sType$Default()
                        .commandPool(handle.get(0))
                        .commandBufferCount(1),
                pointer));
        commands = new VkCommandBuffer(pointer.get(0), device);
        submit = VkSubmitInfo.calloc(stack).sType$Default().pCommandBuffers(stack.pointers(commands));
        check(vkCreateFence(device, VkFenceCreateInfo.calloc(stack).sType$Default(), null, handle));
        fence = handle.get(0);
    }

    static void check(int result) {
        if (result != VK_SUCCESS) {
            throw new IllegalStateException("a Vulkan call returned " + result);
        }
    }

    long memory() {
        check(vkAllocateMemory(
                device, VkMemoryAllocateInfo.calloc(stack).sType$Default().allocationSize(MEMORY_BYTES), null, handle));
        return handle.get(0);
    }

    HostBuffer buffer(int usage) {
        long memory = memory();
        check(vkCreateBuffer(
                device,
                VkBufferCreateInfo.calloc(stack)
                        .sType$Default()
                        .size(MEMORY_BYTES / 2)
                        .usage(usage),
                null,
                handle));
        check(vkBindBufferMemory(device, handle.get(0), memory, 0));
        check(vkMapMemory(device, memory, 0, VK_WHOLE_SIZE, 0, pointer));
        return new HostBuffer(handle.get(0), memByteBuffer(pointer.get(0), MEMORY_BYTES / 2));
    }

    void submitAndWait() {
        check(vkEndCommandBuffer(commands));
        check(vkQueueSubmit(queue, submit, fence));
        check(vkWaitForFences(device, fence, true, -1));
        check(vkResetFences(device, fence));
    }
}
