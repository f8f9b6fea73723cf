package dev.vkimgfuzz.harness.internal.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_QUEUE_COMPUTE_BIT;
import static org.lwjgl.vulkan.VK10.VK_QUEUE_GRAPHICS_BIT;
import static org.lwjgl.vulkan.VK10.VK_QUEUE_SPARSE_BINDING_BIT;
import static org.lwjgl.vulkan.VK10.VK_QUEUE_TRANSFER_BIT;
import static org.lwjgl.vulkan.VK10.vkGetPhysicalDeviceQueueFamilyProperties;

import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.QueueKind;
import dev.vkimgfuzz.oracles.model.Uint32;
import java.nio.IntBuffer;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkExtent3D;
import org.lwjgl.vulkan.VkPhysicalDevice;
import org.lwjgl.vulkan.VkQueueFamilyProperties;

/** A queue family, with its minImageTransferGranularity. */
record QueueFamily(int index, Extent granularity) {
    /** The family for sparse binding: {@code preferred} if that can bind, or else the first that can, if any. */
    static OptionalInt sparse(VkPhysicalDevice device, int preferred) {
        try (MemoryStack stack = stackPush()) {
            VkQueueFamilyProperties.Buffer all = all(stack, device);
            return IntStream.concat(IntStream.of(preferred), IntStream.range(0, all.capacity()))
                    .filter(i -> (all.get(i).queueFlags() & VK_QUEUE_SPARSE_BINDING_BIT) != 0)
                    .findFirst();
        }
    }

    /** The first family of each kind that the device has. */
    static Map<QueueKind, QueueFamily> of(VkPhysicalDevice device) {
        Map<QueueKind, QueueFamily> found = new EnumMap<>(QueueKind.class);
        try (MemoryStack stack = stackPush()) {
            VkQueueFamilyProperties.Buffer all = all(stack, device);
            for (int i = 0; i < all.capacity(); i++) {
                VkExtent3D least = all.get(i).minImageTransferGranularity();
                QueueFamily family = new QueueFamily(
                        i, new Extent(Uint32.of(least.width()), Uint32.of(least.height()), Uint32.of(least.depth())));
                kindOf(all.get(i).queueFlags()).ifPresent(kind -> found.putIfAbsent(kind, family));
            }
        }
        return found;
    }

    private static Optional<QueueKind> kindOf(int flags) {
        return switch (flags & (VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT)) {
            case VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT -> Optional.of(QueueKind.UNIVERSAL);
            case VK_QUEUE_COMPUTE_BIT -> Optional.of(QueueKind.COMPUTE);
            case 0 -> Optional.of(QueueKind.TRANSFER).filter(kind -> (flags & VK_QUEUE_TRANSFER_BIT) != 0);
            default -> Optional.empty();
        };
    }

    private static VkQueueFamilyProperties.Buffer all(MemoryStack stack, VkPhysicalDevice device) {
        IntBuffer count = stack.ints(0);
        vkGetPhysicalDeviceQueueFamilyProperties(device, count, null);
        VkQueueFamilyProperties.Buffer all = VkQueueFamilyProperties.calloc(Math.min(count.get(0), 64), stack);
        vkGetPhysicalDeviceQueueFamilyProperties(device, count.put(0, all.capacity()), all);
        return all;
    }
}
