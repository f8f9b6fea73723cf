package dev.vkimgfuzz.harness.internal.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.system.MemoryUtil.memPutAddress;
import static org.lwjgl.system.MemoryUtil.memPutInt;
import static org.lwjgl.system.MemoryUtil.memSet;
import static org.lwjgl.vulkan.VK11.vkGetPhysicalDeviceFormatProperties2;
import static org.lwjgl.vulkan.VK11.vkGetPhysicalDeviceImageFormatProperties2;

import dev.vkimgfuzz.oracles.internal.support.ImageAnswer;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.HandleType;
import dev.vkimgfuzz.oracles.model.SampleCount;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Uint32;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.FormatSupport;
import dev.vkimgfuzz.oracles.profile.ImageLimits;
import dev.vkimgfuzz.oracles.profile.ImageQuery;
import dev.vkimgfuzz.oracles.profile.ImageSupport;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkDrmFormatModifierPropertiesEXT;
import org.lwjgl.vulkan.VkDrmFormatModifierPropertiesListEXT;
import org.lwjgl.vulkan.VkExternalImageFormatProperties;
import org.lwjgl.vulkan.VkFormatProperties2;
import org.lwjgl.vulkan.VkFormatProperties3;
import org.lwjgl.vulkan.VkImageFormatProperties;
import org.lwjgl.vulkan.VkImageFormatProperties2;
import org.lwjgl.vulkan.VkPhysicalDevice;
import org.lwjgl.vulkan.VkPhysicalDeviceExternalImageFormatInfo;
import org.lwjgl.vulkan.VkPhysicalDeviceImageDrmFormatModifierInfoEXT;
import org.lwjgl.vulkan.VkPhysicalDeviceImageFormatInfo2;

/** Asks a live device which formats and images it supports. */
final class FormatQueries implements ImageSupport {
    private static final int MOST_MODIFIERS = 256;

    private final VkPhysicalDevice device;

    FormatQueries(VkPhysicalDevice device) {
        this.device = device;
    }

    static Map<Format, FormatSupport> features(VkPhysicalDevice device, DeviceProfile profile) {
        Map<Format, FormatSupport> all = new EnumMap<>(Format.class);
        for (Format format : Format.values()) {
            all.put(
                    format,
                    format != Format.UNDEFINED && profile.defines(format)
                            ? features(device, profile, format)
                            : FormatSupport.NONE);
        }
        return all;
    }

    private static FormatSupport features(VkPhysicalDevice device, DeviceProfile profile, Format format) {
        try (MemoryStack stack = stackPush()) {
            VkFormatProperties2 narrow = VkFormatProperties2.calloc(stack).sType$Default();
            VkFormatProperties3 wide = VkFormatProperties3.calloc(stack).sType$Default();
            VkDrmFormatModifierPropertiesListEXT list =
                    VkDrmFormatModifierPropertiesListEXT.calloc(stack).sType$Default();
            VkDrmFormatModifierPropertiesEXT.Buffer modifiers = VkDrmFormatModifierPropertiesEXT.create(
                    stack.ncalloc(Long.BYTES, MOST_MODIFIERS, VkDrmFormatModifierPropertiesEXT.SIZEOF), MOST_MODIFIERS);
            if (profile.has(Extension.FORMAT_FEATURE_FLAGS_2)) {
                Structs.chain(narrow, wide);
            }
            if (profile.has(Extension.IMAGE_DRM_FORMAT_MODIFIER)) {
                Structs.chain(narrow, list);
                // The count comes first: a driver may leave it alone for a format without modifiers.
                vkGetPhysicalDeviceFormatProperties2(device, format.value(), narrow);
                memPutInt(list.address() + VkDrmFormatModifierPropertiesListEXT.DRMFORMATMODIFIERCOUNT, (int)
                        Math.min(Uint32.of(list.drmFormatModifierCount()), MOST_MODIFIERS));
                memPutAddress(
                        list.address() + VkDrmFormatModifierPropertiesListEXT.PDRMFORMATMODIFIERPROPERTIES,
                        modifiers.address());
            }
            vkGetPhysicalDeviceFormatProperties2(device, format.value(), narrow);
            return new FormatSupport(
                    wide.linearTilingFeatures()
                            | Uint32.of(narrow.formatProperties().linearTilingFeatures()),
                    wide.optimalTilingFeatures()
                            | Uint32.of(narrow.formatProperties().optimalTilingFeatures()),
                    modifiers.limit((int) Math.min(Uint32.of(list.drmFormatModifierCount()), MOST_MODIFIERS)).stream()
                            .map(one -> new FormatSupport.Modifier(
                                    one.drmFormatModifier(),
                                    Uint32.of(one.drmFormatModifierPlaneCount()),
                                    Uint32.of(one.drmFormatModifierTilingFeatures())))
                            .toList());
        }
    }

    @Override
    public Optional<ImageLimits> query(ImageQuery query) {
        ImageAnswer answer = ask(query, 0);
        return answer.isSupported() ? Optional.of(answer.limits()) : Optional.empty();
    }

    /** The second form of the query, on properties whose bytes start as {@code fill}. */
    ImageAnswer ask(ImageQuery query, int fill) {
        try (MemoryStack stack = stackPush()) {
            VkPhysicalDeviceImageFormatInfo2 info = VkPhysicalDeviceImageFormatInfo2.calloc(stack)
                    .sType$Default()
                    .format(query.format().value())
                    .type(query.imageType().value())
                    .tiling(query.tiling().value())
                    .usage(query.usage().bits())
                    .flags(query.flags().bits());
            VkImageFormatProperties2 out =
                    VkImageFormatProperties2.calloc(stack).sType$Default();
            VkExternalImageFormatProperties external =
                    VkExternalImageFormatProperties.calloc(stack).sType$Default();
            Structs.chainUsageAndFormats(stack, info, query.stencilUsage(), query.viewFormats());
            if (query.tiling() == Tiling.DRM_FORMAT_MODIFIER) {
                Structs.chain(
                        info,
                        VkPhysicalDeviceImageDrmFormatModifierInfoEXT.calloc(stack)
                                .sType$Default()
                                .drmFormatModifier(query.drmFormatModifier()));
            }
            if (!query.handleType().isEmpty()) {
                Structs.chain(
                        info,
                        VkPhysicalDeviceExternalImageFormatInfo.calloc(stack)
                                .sType$Default()
                                .handleType(query.handleType().bits()));
                Structs.chain(out, external);
            }
            memSet(out.imageFormatProperties(), fill);
            int result = vkGetPhysicalDeviceImageFormatProperties2(device, info, out);
            return answerOf(
                    result,
                    out.imageFormatProperties(),
                    external.externalMemoryProperties().compatibleHandleTypes());
        }
    }

    static ImageAnswer answerOf(int result, VkImageFormatProperties limits, int compatibleHandleTypes) {
        return new ImageAnswer(
                result,
                new ImageLimits(
                        Structs.read(limits.maxExtent()),
                        Uint32.of(limits.maxMipLevels()),
                        Uint32.of(limits.maxArrayLayers()),
                        new Flags<>(SampleCount.class, limits.sampleCounts() & 0x7F),
                        limits.maxResourceSize(),
                        Structs.known(HandleType.class, compatibleHandleTypes)));
    }
}
