package dev.vkimgfuzz.harness.bench;

import static org.lwjgl.system.MemoryStack.stackGet;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;
import static org.lwjgl.vulkan.VK10.vkAllocateMemory;
import static org.lwjgl.vulkan.VK10.vkCreateDevice;
import static org.lwjgl.vulkan.VK10.vkCreateInstance;
import static org.lwjgl.vulkan.VK10.vkEnumeratePhysicalDevices;
import static org.lwjgl.vulkan.VK11.VK_API_VERSION_1_1;

import dev.vkimgfuzz.harness.internal.driver.Layer;
import java.nio.LongBuffer;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkApplicationInfo;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkDeviceCreateInfo;
import org.lwjgl.vulkan.VkDeviceQueueCreateInfo;
import org.lwjgl.vulkan.VkInstance;
import org.lwjgl.vulkan.VkInstanceCreateInfo;
import org.lwjgl.vulkan.VkMemoryAllocateInfo;
import org.lwjgl.vulkan.VkPhysicalDevice;

/** A device with none of the harness around it. Its objects stay on LWJGL's stack until the process ends. */
final class BareDevice {
    private static final int MEMORY_BYTES = 1 << 20;

    final VkDevice device;

    private final MemoryStack stack = stackGet();
    private final LongBuffer handle = stack.mallocLong(1);
    private final PointerBuffer pointer = stack.mallocPointer(1);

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
}
