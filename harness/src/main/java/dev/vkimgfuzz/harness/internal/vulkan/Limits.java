package dev.vkimgfuzz.harness.internal.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.system.MemoryUtil.memGetInt;
import static org.lwjgl.vulkan.VK10.VK_MAX_MEMORY_TYPES;
import static org.lwjgl.vulkan.VK10.vkGetPhysicalDeviceMemoryProperties;
import static org.lwjgl.vulkan.VK10.vkGetPhysicalDeviceQueueFamilyProperties;
import static org.lwjgl.vulkan.VK11.vkGetPhysicalDeviceProperties2;

import dev.vkimgfuzz.oracles.internal.layout.Bytes;
import dev.vkimgfuzz.oracles.internal.support.DeviceLimits;
import dev.vkimgfuzz.oracles.internal.support.SampleLimit;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.SampleCount;
import dev.vkimgfuzz.oracles.model.Uint32;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.Limit;
import dev.vkimgfuzz.oracles.profile.MemoryProperty;
import java.nio.IntBuffer;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.Pointer;
import org.lwjgl.vulkan.VK12;
import org.lwjgl.vulkan.VkExtent2D;
import org.lwjgl.vulkan.VkPhysicalDevice;
import org.lwjgl.vulkan.VkPhysicalDeviceFragmentDensityMap2PropertiesEXT;
import org.lwjgl.vulkan.VkPhysicalDeviceFragmentDensityMapPropertiesEXT;
import org.lwjgl.vulkan.VkPhysicalDeviceFragmentShadingRatePropertiesKHR;
import org.lwjgl.vulkan.VkPhysicalDeviceHostImageCopyProperties;
import org.lwjgl.vulkan.VkPhysicalDeviceLimits;
import org.lwjgl.vulkan.VkPhysicalDeviceMaintenance5Properties;
import org.lwjgl.vulkan.VkPhysicalDeviceMaintenance6Properties;
import org.lwjgl.vulkan.VkPhysicalDeviceMemoryProperties;
import org.lwjgl.vulkan.VkPhysicalDeviceMultiviewProperties;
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
    static Map<Limit, Long> of(VkPhysicalDevice device, DeviceProfile profile) {
        Map<Limit, Long> limits = new EnumMap<>(Limit.class);
        try (MemoryStack stack = stackPush()) {
            VkPhysicalDeviceProperties2 all =
                    VkPhysicalDeviceProperties2.calloc(stack).sType$Default();
            Map<Limit, Long> addresses = new EnumMap<>(Limit.class);
            long core = all.properties().limits().address();
            addresses.put(Limit.MAX_FRAMEBUFFER_WIDTH, core + VkPhysicalDeviceLimits.MAXFRAMEBUFFERWIDTH);
            addresses.put(Limit.MAX_FRAMEBUFFER_HEIGHT, core + VkPhysicalDeviceLimits.MAXFRAMEBUFFERHEIGHT);
            addresses.put(Limit.MAX_FRAMEBUFFER_LAYERS, core + VkPhysicalDeviceLimits.MAXFRAMEBUFFERLAYERS);
            addresses.put(Limit.MAX_IMAGE_DIMENSION_2D, core + VkPhysicalDeviceLimits.MAXIMAGEDIMENSION2D);
            addresses.put(Limit.MAX_IMAGE_ARRAY_LAYERS, core + VkPhysicalDeviceLimits.MAXIMAGEARRAYLAYERS);
            addresses.put(
                    Limit.MAX_MULTIVIEW_VIEW_COUNT,
                    Structs.chain(
                                    all,
                                    VkPhysicalDeviceMultiviewProperties.calloc(stack)
                                            .sType$Default())
                            + VkPhysicalDeviceMultiviewProperties.MAXMULTIVIEWVIEWCOUNT);
            chainExtensions(stack, all, profile, addresses);
            vkGetPhysicalDeviceProperties2(device, all);
            addresses.forEach((limit, address) -> limits.put(limit, Uint32.of(memGetInt(address))));
            limits.put(
                    Limit.BUFFER_IMAGE_GRANULARITY,
                    Bytes.of(all.properties().limits().bufferImageGranularity()));
            limits.put(
                    Limit.SPARSE_ADDRESS_SPACE_SIZE,
                    Bytes.of(all.properties().limits().sparseAddressSpaceSize()));
            IntBuffer families = stack.ints(0);
            vkGetPhysicalDeviceQueueFamilyProperties(device, families, null);
            limits.put(Limit.QUEUE_FAMILY_COUNT, Uint32.of(families.get(0)));
        }
        return limits;
    }

    static DeviceLimits ofImages(VkPhysicalDevice device, int minorVersion) {
        try (MemoryStack stack = stackPush()) {
            VkPhysicalDeviceProperties2 all =
                    VkPhysicalDeviceProperties2.calloc(stack).sType$Default();
            VkPhysicalDeviceVulkan12Properties later =
                    VkPhysicalDeviceVulkan12Properties.calloc(stack).sType$Default();
            vkGetPhysicalDeviceProperties2(device, minorVersion < 2 ? all : all.pNext(later));
            VkPhysicalDeviceLimits limits = all.properties().limits();
            Map<SampleLimit, Integer> samples = new EnumMap<>(SampleLimit.class);
            for (SampleLimit limit : SampleLimit.values()) {
                int counts = switch (limit) {
                    case FRAMEBUFFER_COLOR -> limits.framebufferColorSampleCounts();
                    case FRAMEBUFFER_INTEGER_COLOR -> later.framebufferIntegerColorSampleCounts();
                    case FRAMEBUFFER_DEPTH -> limits.framebufferDepthSampleCounts();
                    case FRAMEBUFFER_STENCIL -> limits.framebufferStencilSampleCounts();
                    case SAMPLED_COLOR -> limits.sampledImageColorSampleCounts();
                    case SAMPLED_INTEGER -> limits.sampledImageIntegerSampleCounts();
                    case SAMPLED_DEPTH -> limits.sampledImageDepthSampleCounts();
                    case SAMPLED_STENCIL -> limits.sampledImageStencilSampleCounts();
                    case STORAGE -> limits.storageImageSampleCounts();
                };
                samples.put(limit, Structs.known(SampleCount.class, counts).bits());
            }
            return new DeviceLimits(
                    Uint32.of(limits.maxImageDimension1D()),
                    Uint32.of(limits.maxImageDimension2D()),
                    Uint32.of(limits.maxImageDimension3D()),
                    Uint32.of(limits.maxImageDimensionCube()),
                    Uint32.of(limits.maxImageArrayLayers()),
                    samples);
        }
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

    private static void chainExtensions(
            MemoryStack stack, VkPhysicalDeviceProperties2 all, DeviceProfile profile, Map<Limit, Long> addresses) {
        if (profile.has(Extension.MAINTENANCE_5)) {
            addresses.put(
                    Limit.DEPTH_STENCIL_SWIZZLE_ONE_SUPPORT,
                    Structs.chain(
                                    all,
                                    VkPhysicalDeviceMaintenance5Properties.calloc(stack)
                                            .sType$Default())
                            + VkPhysicalDeviceMaintenance5Properties.DEPTHSTENCILSWIZZLEONESUPPORT);
        }
        if (profile.has(Extension.MAINTENANCE_6)) {
            addresses.put(
                    Limit.BLOCK_TEXEL_VIEW_COMPATIBLE_MULTIPLE_LAYERS,
                    Structs.chain(
                                    all,
                                    VkPhysicalDeviceMaintenance6Properties.calloc(stack)
                                            .sType$Default())
                            + VkPhysicalDeviceMaintenance6Properties.BLOCKTEXELVIEWCOMPATIBLEMULTIPLELAYERS);
        }
        if (profile.has(Extension.HOST_IMAGE_COPY)) {
            addresses.put(
                    Limit.IDENTICAL_MEMORY_TYPE_REQUIREMENTS,
                    Structs.chain(
                                    all,
                                    VkPhysicalDeviceHostImageCopyProperties.calloc(stack)
                                            .sType$Default())
                            + VkPhysicalDeviceHostImageCopyProperties.IDENTICALMEMORYTYPEREQUIREMENTS);
        }
        if (profile.has(Extension.FRAGMENT_SHADING_RATE)) {
            addresses.put(
                    Limit.LAYERED_SHADING_RATE_ATTACHMENTS,
                    Structs.chain(
                                    all,
                                    VkPhysicalDeviceFragmentShadingRatePropertiesKHR.calloc(stack)
                                            .sType$Default())
                            + VkPhysicalDeviceFragmentShadingRatePropertiesKHR.LAYEREDSHADINGRATEATTACHMENTS);
        }
        if (profile.has(Extension.FRAGMENT_DENSITY_MAP)) {
            long size = Structs.chain(
                            all,
                            VkPhysicalDeviceFragmentDensityMapPropertiesEXT.calloc(stack)
                                    .sType$Default())
                    + VkPhysicalDeviceFragmentDensityMapPropertiesEXT.MINFRAGMENTDENSITYTEXELSIZE;
            addresses.put(Limit.MIN_FRAGMENT_DENSITY_TEXEL_WIDTH, size + VkExtent2D.WIDTH);
            addresses.put(Limit.MIN_FRAGMENT_DENSITY_TEXEL_HEIGHT, size + VkExtent2D.HEIGHT);
        }
        if (profile.has(Extension.FRAGMENT_DENSITY_MAP_2)) {
            addresses.put(
                    Limit.MAX_SUBSAMPLED_ARRAY_LAYERS,
                    Structs.chain(
                                    all,
                                    VkPhysicalDeviceFragmentDensityMap2PropertiesEXT.calloc(stack)
                                            .sType$Default())
                            + VkPhysicalDeviceFragmentDensityMap2PropertiesEXT.MAXSUBSAMPLEDARRAYLAYERS);
        }
    }
}
