package dev.vkimgfuzz.harness.internal.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_ERROR_FEATURE_NOT_PRESENT;
import static org.lwjgl.vulkan.VK10.VK_MAKE_API_VERSION;
import static org.lwjgl.vulkan.VK10.vkCreateDevice;
import static org.lwjgl.vulkan.VK10.vkDestroyDevice;
import static org.lwjgl.vulkan.VK10.vkGetDeviceQueue;

import dev.vkimgfuzz.harness.internal.plan.DeviceFacts;
import dev.vkimgfuzz.oracles.model.CommandBuffer;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.QueueKind;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.Extension;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkDeviceCreateInfo;
import org.lwjgl.vulkan.VkDeviceQueueCreateInfo;

/** A VkDevice with a queue of each kind, and the memory and pipelines that cases share. */
public final class Device implements AutoCloseable {
    final VkDevice handle;
    final Caller caller;
    final Memory memory;
    final SharedObjects shared;

    private final DeviceFacts facts;

    private final Instance instance;
    private final DeviceProfile profile;

    private final Map<QueueKind, Queue> queues = new EnumMap<>(QueueKind.class);
    private final Supplier<Device> opener;
    private final OptionalInt sparseFamily;
    private Recording recording;
    private @Nullable Device second;

    public Device(PhysicalDevice physical, List<Feature> disabled) {
        instance = physical.instance;
        opener = () -> new Device(physical, disabled);
        profile = physical.profile().without(disabled);
        Map<QueueKind, QueueFamily> families = QueueFamily.of(physical.handle);
        if (!families.containsKey(QueueKind.UNIVERSAL)) {
            throw new VulkanException(
                    "the search for a queue family with graphics and compute", VK_ERROR_FEATURE_NOT_PRESENT);
        }
        sparseFamily = profile.has(Feature.SPARSE_BINDING)
                ? QueueFamily.sparse(
                        physical.handle,
                        Objects.requireNonNull(families.get(QueueKind.UNIVERSAL))
                                .index())
                : OptionalInt.empty();
        int[] indices = IntStream.concat(families.values().stream().mapToInt(QueueFamily::index), sparseFamily.stream())
                .distinct()
                .toArray();
        try (MemoryStack stack = stackPush()) {
            handle = create(stack, physical, profile, indices);
        }
        for (Map.Entry<QueueKind, QueueFamily> family : families.entrySet()) {
            queues.put(family.getKey(), new Queue(handle, family.getValue().index()));
        }
        recording = new Recording(queue(QueueKind.UNIVERSAL));
        caller = new Caller(physical.handle, profile, this);
        facts = new DeviceFacts(profile, caller);
        memory = new Memory(handle, profile, facts.memoryTypes(), physical.share());
        shared = new SharedObjects(handle, caller);
    }

    private static VkDevice create(MemoryStack stack, PhysicalDevice physical, DeviceProfile profile, int[] families) {
        List<String> extensions =
                profile.extensions().stream().map(Extension::label).toList();
        VkDeviceQueueCreateInfo.Buffer queues = VkDeviceQueueCreateInfo.calloc(families.length, stack);
        for (int i = 0; i < families.length; i++) {
            queues.get(i).sType$Default().queueFamilyIndex(families[i]).pQueuePriorities(stack.floats(1));
        }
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

    /** Another device like this one, which is opened when it is first needed and closed with this one. */
    Device second() {
        if (second == null) {
            heed("vkCreateDevice");
            second = opener.get();
            // What the layer thinks of the driver's answers at device creation says nothing about a case.
            instance.takeObjections();
        }
        return second;
    }

    /** The device must have one of this kind. */
    Queue queue(QueueKind kind) {
        return Objects.requireNonNull(queues.get(kind));
    }

    /** The address of the VkQueue for sparse binding. */
    long sparseQueue() {
        int family = sparseFamily.orElseThrow(() ->
                new VulkanException("the search for a queue family with sparse binding", VK_ERROR_FEATURE_NOT_PRESENT));
        try (MemoryStack stack = stackPush()) {
            PointerBuffer out = stack.mallocPointer(1);
            vkGetDeviceQueue(handle, family, 0, out);
            return out.get(0);
        }
    }

    /** The command buffer, ready to record. */
    VkCommandBuffer commands() {
        return recording.commands();
    }

    void next(CommandBuffer next) {
        recording.next(queue(next.queue()), next.secondary(), next.newSubmit());
    }

    /** Submits what was recorded, if anything, and waits for it. */
    public void submit() {
        recording.submit();
        discard();
    }

    /** Drops what was recorded. */
    public void discard() {
        recording = new Recording(queue(QueueKind.UNIVERSAL));
        queues.values().forEach(Queue::reset);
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
        if (second != null) {
            second.close();
        }
        queues.values().forEach(Queue::close);
        shared.close();
        memory.close();
        vkDestroyDevice(handle, null);
    }
}
