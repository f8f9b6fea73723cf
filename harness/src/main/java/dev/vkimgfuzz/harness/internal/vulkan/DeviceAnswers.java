package dev.vkimgfuzz.harness.internal.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.system.MemoryUtil.memSet;
import static org.lwjgl.vulkan.VK10.vkGetPhysicalDeviceFormatProperties;
import static org.lwjgl.vulkan.VK10.vkGetPhysicalDeviceImageFormatProperties;
import static org.lwjgl.vulkan.VK10.vkGetPhysicalDeviceSparseImageFormatProperties;
import static org.lwjgl.vulkan.VK11.vkGetPhysicalDeviceFormatProperties2;
import static org.lwjgl.vulkan.VK11.vkGetPhysicalDeviceSparseImageFormatProperties2;

import dev.vkimgfuzz.oracles.internal.support.Answers;
import dev.vkimgfuzz.oracles.internal.support.DeviceLimits;
import dev.vkimgfuzz.oracles.internal.support.FormatAnswer;
import dev.vkimgfuzz.oracles.internal.support.ImageAnswer;
import dev.vkimgfuzz.oracles.internal.support.SparseFormat;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Uint32;
import dev.vkimgfuzz.oracles.profile.ImageQuery;
import java.nio.IntBuffer;
import java.util.List;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkFormatProperties;
import org.lwjgl.vulkan.VkFormatProperties2;
import org.lwjgl.vulkan.VkFormatProperties3;
import org.lwjgl.vulkan.VkImageFormatProperties;
import org.lwjgl.vulkan.VkPhysicalDevice;
import org.lwjgl.vulkan.VkPhysicalDeviceSparseImageFormatInfo2;
import org.lwjgl.vulkan.VkSparseImageFormatProperties;
import org.lwjgl.vulkan.VkSparseImageFormatProperties2;

/** Asks a physical device each form of its queries about formats and images. */
public final class DeviceAnswers implements Answers {
    /** More than an image has aspects. */
    static final int MOST_SPARSE_FORMATS = 16;

    /** What the properties hold before a query, so that those which it leaves alone show. */
    private static final int UNWRITTEN = 0x55;

    private final VkPhysicalDevice device;
    private final DeviceLimits limits;

    public DeviceAnswers(Device of) {
        device = of.handle.getPhysicalDevice();
        limits = Limits.ofImages(device, of.profile().minorVersion());
    }

    @Override
    public DeviceLimits limits() {
        return limits;
    }

    @Override
    public FormatAnswer format(Format format, Form form) {
        try (MemoryStack stack = stackPush()) {
            VkFormatProperties2 out = VkFormatProperties2.calloc(stack).sType$Default();
            VkFormatProperties features = out.formatProperties();
            if (form == Form.ORIGINAL) {
                vkGetPhysicalDeviceFormatProperties(device, format.value(), features);
            } else {
                vkGetPhysicalDeviceFormatProperties2(device, format.value(), out);
            }
            return new FormatAnswer(
                    Uint32.of(features.linearTilingFeatures()),
                    Uint32.of(features.optimalTilingFeatures()),
                    Uint32.of(features.bufferFeatures()));
        }
    }

    @Override
    public FormatAnswer wideFormat(Format format) {
        try (MemoryStack stack = stackPush()) {
            VkFormatProperties3 wide = VkFormatProperties3.calloc(stack).sType$Default();
            vkGetPhysicalDeviceFormatProperties2(
                    device,
                    format.value(),
                    VkFormatProperties2.calloc(stack).sType$Default().pNext(wide));
            return new FormatAnswer(wide.linearTilingFeatures(), wide.optimalTilingFeatures(), wide.bufferFeatures());
        }
    }

    @Override
    public ImageAnswer image(ImageQuery query, Form form) {
        if (form == Form.VERSION_2) {
            return new FormatQueries(device).ask(query, UNWRITTEN);
        }
        try (MemoryStack stack = stackPush()) {
            VkImageFormatProperties out = VkImageFormatProperties.malloc(stack);
            memSet(out, UNWRITTEN);
            int result = vkGetPhysicalDeviceImageFormatProperties(
                    device,
                    query.format().value(),
                    query.imageType().value(),
                    query.tiling().value(),
                    query.usage().bits(),
                    query.flags().bits(),
                    out);
            return FormatQueries.answerOf(result, out, 0);
        }
    }

    @Override
    public List<SparseFormat> sparse(Image image, Form form) {
        try (MemoryStack stack = stackPush()) {
            VkPhysicalDeviceSparseImageFormatInfo2 info = VkPhysicalDeviceSparseImageFormatInfo2.calloc(stack)
                    .sType$Default()
                    .format(image.format().value())
                    .type(image.imageType().value())
                    .samples(image.samples().value())
                    .usage(image.usage().bits())
                    .tiling(image.tiling().value());
            IntBuffer count = stack.ints(MOST_SPARSE_FORMATS);
            if (form == Form.ORIGINAL) {
                VkSparseImageFormatProperties.Buffer out =
                        VkSparseImageFormatProperties.calloc(MOST_SPARSE_FORMATS, stack);
                vkGetPhysicalDeviceSparseImageFormatProperties(
                        device, info.format(), info.type(), info.samples(), info.usage(), info.tiling(), count, out);
                return out.stream()
                        .limit(Uint32.of(count.get(0)))
                        .map(Structs::read)
                        .toList();
            }
            VkSparseImageFormatProperties2.Buffer out =
                    VkSparseImageFormatProperties2.calloc(MOST_SPARSE_FORMATS, stack);
            out.forEach(VkSparseImageFormatProperties2::sType$Default);
            vkGetPhysicalDeviceSparseImageFormatProperties2(device, info, count, out);
            return out.stream()
                    .limit(Uint32.of(count.get(0)))
                    .map(one -> Structs.read(one.properties()))
                    .toList();
        }
    }
}
