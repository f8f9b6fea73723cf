package dev.vkimgfuzz.harness.internal.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_MAX_MEMORY_TYPES;
import static org.lwjgl.vulkan.VK10.vkGetPhysicalDeviceMemoryProperties;
import static org.lwjgl.vulkan.VK11.vkGetPhysicalDeviceProperties2;

import dev.vkimgfuzz.harness.internal.plan.LimitQueries;
import dev.vkimgfuzz.oracles.internal.layout.Bytes;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.Limit;
import dev.vkimgfuzz.oracles.profile.MemoryProperty;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.Pointer;
import org.lwjgl.vulkan.VK12;
import org.lwjgl.vulkan.VkPhysicalDevice;
import org.lwjgl.vulkan.VkPhysicalDeviceMemoryProperties;
import org.lwjgl.vulkan.VkPhysicalDeviceProperties2;
import org.lwjgl.vulkan.VkPhysicalDeviceVulkan12Properties;
import org.lwjgl.vulkan.VkPhysicalDeviceVulkan14Properties;

/** Reads a device's limits and memory types. */
final class Limits {
    private Limits() {}

    static List<Flags<MemoryProperty>> memoryTypes(VkPhysicalDevice device) {
        try (MemoryStack stack = stackPush()) {
            VkPhysicalDeviceMemoryProperties memory = VkPhysicalDeviceMemoryProperties.calloc(stack);
            vkGetPhysicalDeviceMemoryProperties(device, memory);
            return IntStream.range(0, Math.min(memory.memoryTypeCount(), VK_MAX_MEMORY_TYPES))
                    .mapToObj(i -> Structs.known(
                            MemoryProperty.class, memory.memoryTypes(i).propertyFlags()))
                    .toList();
        }
    }

    /** The limits that the version and the extensions of {@code profile} define. */
    static Map<Limit, Long> of(Caller caller, DeviceProfile profile) {
        return Stream.of(Limit.values())
                .filter(limit -> LimitQueries.isDefined(limit, profile))
                .collect(Collectors.toMap(
                        limit -> limit,
                        limit -> Bytes.of(LimitQueries.read(caller, limit).value())));
    }

    /** Whether the device grants the resolve mode that the specification requires for depth and stencil. */
    static boolean resolvesSampleZero(VkPhysicalDevice device, int minorVersion) {
        if (minorVersion < 2) {
            return true;
        }
        try (MemoryStack stack = stackPush()) {
            VkPhysicalDeviceVulkan12Properties core =
                    VkPhysicalDeviceVulkan12Properties.calloc(stack).sType$Default();
            query(stack, device, core);
            return (core.supportedDepthResolveModes()
                            & core.supportedStencilResolveModes()
                            & VK12.VK_RESOLVE_MODE_SAMPLE_ZERO_BIT)
                    != 0;
        }
    }

    /** Whether the device lists layouts for host copies. The specification requires GENERAL in both lists. */
    static boolean listsHostLayouts(VkPhysicalDevice device, int minorVersion) {
        if (minorVersion < 4) {
            return true;
        }
        try (MemoryStack stack = stackPush()) {
            VkPhysicalDeviceVulkan14Properties core =
                    VkPhysicalDeviceVulkan14Properties.calloc(stack).sType$Default();
            query(stack, device, core);
            return core.copySrcLayoutCount() != 0 && core.copyDstLayoutCount() != 0;
        }
    }

    private static void query(MemoryStack stack, VkPhysicalDevice device, Pointer properties) {
        vkGetPhysicalDeviceProperties2(
                device,
                VkPhysicalDeviceProperties2.calloc(stack).sType$Default().pNext(properties.address()));
    }
}
