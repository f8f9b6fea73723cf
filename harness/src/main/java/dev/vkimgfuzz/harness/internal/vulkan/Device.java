package dev.vkimgfuzz.harness.internal.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT;
import static org.lwjgl.vulkan.VK10.VK_COMMAND_POOL_CREATE_TRANSIENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_ERROR_FEATURE_NOT_PRESENT;
import static org.lwjgl.vulkan.VK10.VK_MAKE_API_VERSION;
import static org.lwjgl.vulkan.VK10.VK_QUEUE_COMPUTE_BIT;
import static org.lwjgl.vulkan.VK10.VK_QUEUE_GRAPHICS_BIT;
import static org.lwjgl.vulkan.VK10.vkAllocateCommandBuffers;
import static org.lwjgl.vulkan.VK10.vkBeginCommandBuffer;
import static org.lwjgl.vulkan.VK10.vkCreateCommandPool;
import static org.lwjgl.vulkan.VK10.vkCreateDevice;
import static org.lwjgl.vulkan.VK10.vkDestroyCommandPool;
import static org.lwjgl.vulkan.VK10.vkDestroyDevice;
import static org.lwjgl.vulkan.VK10.vkEndCommandBuffer;
import static org.lwjgl.vulkan.VK10.vkGetDeviceQueue;
import static org.lwjgl.vulkan.VK10.vkGetPhysicalDeviceQueueFamilyProperties;
import static org.lwjgl.vulkan.VK10.vkQueueSubmit;
import static org.lwjgl.vulkan.VK10.vkQueueWaitIdle;
import static org.lwjgl.vulkan.VK10.vkResetCommandPool;

import dev.vkimgfuzz.harness.internal.plan.DeviceFacts;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.Extension;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkCommandBufferAllocateInfo;
import org.lwjgl.vulkan.VkCommandBufferBeginInfo;
import org.lwjgl.vulkan.VkCommandPoolCreateInfo;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkDeviceCreateInfo;
import org.lwjgl.vulkan.VkDeviceQueueCreateInfo;
import org.lwjgl.vulkan.VkPhysicalDevice;
import org.lwjgl.vulkan.VkQueue;
import org.lwjgl.vulkan.VkQueueFamilyProperties;
import org.lwjgl.vulkan.VkSubmitInfo;

/** A VkDevice with one queue and one command buffer, and the memory and pipelines that cases share. */
public final class Device implements AutoCloseable {
    final VkDevice handle;
    final Caller caller;
    final Memory memory;
    final SharedObjects shared;
    final int family;
    private final DeviceFacts facts;

    private final Instance instance;
    private final DeviceProfile profile;

    private final VkQueue queue;
    private final long pool;
    private final VkCommandBuffer commands;
    private boolean recording;

    public Device(PhysicalDevice physical, List<Feature> disabled) {
        instance = physical.instance;
        profile = physical.profile().without(disabled);
        try (MemoryStack stack = stackPush()) {
            family = universalFamily(stack, physical.handle);
            VkDevice device = create(stack, physical, profile, family);
            handle = device;

            PointerBuffer out = stack.mallocPointer(1);
            vkGetDeviceQueue(device, family, 0, out);
            queue = new VkQueue(out.get(0), device);
            VkCommandPoolCreateInfo poolInfo = VkCommandPoolCreateInfo.calloc(stack)
                    .sType$Default()
                    .flags(VK_COMMAND_POOL_CREATE_TRANSIENT_BIT)
                    .queueFamilyIndex(family);
            pool = Structs.created(
                    stack, "vkCreateCommandPool", created -> vkCreateCommandPool(device, poolInfo, null, created));
            VulkanException.check(
                    vkAllocateCommandBuffers(
                            device,
                            VkCommandBufferAllocateInfo.calloc(stack)
                                    .sType$Default()
                                    .commandPool(pool)
                                    .commandBufferCount(1),
                            out),
                    "vkAllocateCommandBuffers");
            commands = new VkCommandBuffer(out.get(0), device);
        }
        caller = new Caller(physical.handle, profile, this);
        facts = new DeviceFacts(profile, caller);
        memory = new Memory(handle, profile, facts.memoryTypes(), physical.share());
        shared = new SharedObjects(handle, caller);
    }

    /** A family with graphics and compute has a transfer granularity of 1, and can run every step. */
    private static int universalFamily(MemoryStack stack, VkPhysicalDevice device) {
        IntBuffer count = stack.ints(0);
        vkGetPhysicalDeviceQueueFamilyProperties(device, count, null);
        VkQueueFamilyProperties.Buffer families = VkQueueFamilyProperties.calloc(Math.min(count.get(0), 64), stack);
        vkGetPhysicalDeviceQueueFamilyProperties(device, count.put(0, families.capacity()), families);
        int both = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT;
        return IntStream.range(0, families.capacity())
                .filter(i -> (families.get(i).queueFlags() & both) == both)
                .findFirst()
                .orElseThrow(() -> new VulkanException(
                        "the search for a queue family with graphics and compute", VK_ERROR_FEATURE_NOT_PRESENT));
    }

    private static VkDevice create(MemoryStack stack, PhysicalDevice physical, DeviceProfile profile, int family) {
        List<String> extensions = new ArrayList<>(
                profile.extensions().stream().map(Extension::label).toList());
        if (profile.has(Extension.EXTERNAL_MEMORY_SCREEN_BUFFER)) {
            extensions.add("VK_EXT_queue_family_foreign");
        }
        VkDeviceQueueCreateInfo.Buffer queues = VkDeviceQueueCreateInfo.calloc(1, stack)
                .sType$Default()
                .queueFamilyIndex(family)
                .pQueuePriorities(stack.floats(1));
        VkDeviceCreateInfo info = VkDeviceCreateInfo.calloc(stack)
                .sType$Default()
                .pNext(FeatureChain.enabling(stack, profile))
                .pQueueCreateInfos(queues)
                .ppEnabledExtensionNames(Structs.strings(stack, extensions));
        PointerBuffer out = stack.mallocPointer(1);
        VulkanException.check(vkCreateDevice(physical.handle, info, null, out), "vkCreateDevice");
        return new VkDevice(out.get(0), physical.handle, info, VK_MAKE_API_VERSION(0, 1, profile.minorVersion(), 0));
    }

    public DeviceProfile profile() {
        return profile;
    }

    public DeviceFacts facts() {
        return facts;
    }

    void heed(String call) {
        instance.heed(call);
    }

    /** The command buffer, ready to record. */
    VkCommandBuffer commands() {
        if (!recording) {
            try (MemoryStack stack = stackPush()) {
                VulkanException.check(
                        vkBeginCommandBuffer(
                                commands,
                                VkCommandBufferBeginInfo.calloc(stack)
                                        .sType$Default()
                                        .flags(VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT)),
                        "vkBeginCommandBuffer");
            }
            recording = true;
        }
        return commands;
    }

    /** Submits what was recorded, if anything, and waits for it. */
    public void submit() {
        if (recording) {
            try (MemoryStack stack = stackPush()) {
                VulkanException.check(vkEndCommandBuffer(commands), "vkEndCommandBuffer");
                VulkanException.check(
                        vkQueueSubmit(
                                queue,
                                VkSubmitInfo.calloc(stack).sType$Default().pCommandBuffers(stack.pointers(commands)),
                                0),
                        "vkQueueSubmit");
                VulkanException.check(vkQueueWaitIdle(queue), "vkQueueWaitIdle");
            }
            discard();
        }
    }

    /** Drops what was recorded. */
    public void discard() {
        if (recording) {
            recording = false;
            VulkanException.check(vkResetCommandPool(handle, pool, 0), "vkResetCommandPool");
        }
    }

    public boolean hasMemoryFree() {
        return memory.isFree();
    }

    /** Drops the graphics pipelines, in which a driver may have kept something of earlier cases' attachments. */
    public void forgetDraws() {
        shared.forgetDraws();
    }

    /** Makes the shared memory and descriptors free for the next cases. No object of a case may be left. */
    public void recycle() {
        memory.recycle();
        shared.recycle();
    }

    @Override
    public void close() {
        vkDestroyCommandPool(handle, pool, null);
        shared.close();
        memory.close();
        vkDestroyDevice(handle, null);
    }
}
