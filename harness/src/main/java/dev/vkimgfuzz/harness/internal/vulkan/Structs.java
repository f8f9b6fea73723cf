package dev.vkimgfuzz.harness.internal.vulkan;

import static org.lwjgl.system.MemoryUtil.memAddress;
import static org.lwjgl.system.MemoryUtil.memGetAddress;
import static org.lwjgl.system.MemoryUtil.memPutAddress;
import static org.lwjgl.system.MemoryUtil.memPutInt;
import static org.lwjgl.system.MemoryUtil.memPutLong;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_ASPECT_COLOR_BIT;
import static org.lwjgl.vulkan.VK10.VK_REMAINING_ARRAY_LAYERS;
import static org.lwjgl.vulkan.VK10.VK_REMAINING_MIP_LEVELS;

import dev.vkimgfuzz.oracles.internal.layout.SubresourceLayout;
import dev.vkimgfuzz.oracles.internal.support.SparseFormat;
import dev.vkimgfuzz.oracles.internal.texels.ClearWords;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Components;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.RenderArea;
import dev.vkimgfuzz.oracles.model.Slices;
import dev.vkimgfuzz.oracles.model.Subresource;
import dev.vkimgfuzz.oracles.model.SubresourceLayers;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.Uint32;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.model.VkEnum;
import dev.vkimgfuzz.oracles.model.YcbcrConversion;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.Pointer;
import org.lwjgl.vulkan.VkClearValue;
import org.lwjgl.vulkan.VkExtent3D;
import org.lwjgl.vulkan.VkExternalMemoryImageCreateInfo;
import org.lwjgl.vulkan.VkImageCompressionControlEXT;
import org.lwjgl.vulkan.VkImageCreateInfo;
import org.lwjgl.vulkan.VkImageDrmFormatModifierListCreateInfoEXT;
import org.lwjgl.vulkan.VkImageFormatListCreateInfo;
import org.lwjgl.vulkan.VkImageStencilUsageCreateInfo;
import org.lwjgl.vulkan.VkImageSubresource;
import org.lwjgl.vulkan.VkImageSubresourceLayers;
import org.lwjgl.vulkan.VkImageSubresourceRange;
import org.lwjgl.vulkan.VkImageViewASTCDecodeModeEXT;
import org.lwjgl.vulkan.VkImageViewCreateInfo;
import org.lwjgl.vulkan.VkImageViewMinLodCreateInfoEXT;
import org.lwjgl.vulkan.VkImageViewSlicedCreateInfoEXT;
import org.lwjgl.vulkan.VkImageViewUsageCreateInfo;
import org.lwjgl.vulkan.VkOffset3D;
import org.lwjgl.vulkan.VkRect2D;
import org.lwjgl.vulkan.VkSamplerYcbcrConversionCreateInfo;
import org.lwjgl.vulkan.VkSamplerYcbcrConversionInfo;
import org.lwjgl.vulkan.VkSparseImageFormatProperties;
import org.lwjgl.vulkan.VkSubresourceLayout;

/** Writes the model's values as Vulkan structs, on the stack. */
final class Structs {
    private static final int EXTERNAL_FORMAT_QNX = 1000529003;
    private static final int HEADER = 2 * Pointer.POINTER_SIZE;

    private Structs() {}

    /** Runs a call that returns one handle. */
    static long created(MemoryStack stack, String call, ToIntFunction<LongBuffer> create) {
        LongBuffer out = stack.mallocLong(1);
        VulkanException.check(create.applyAsInt(out), call);
        return out.get(0);
    }

    /** Puts {@code next} into the chain of {@code base} and returns its address. */
    static long chain(Pointer base, Pointer next) {
        return chain(base, next.address());
    }

    /** Chains a zeroed struct that LWJGL need not know, and returns the address of its first member after pNext. */
    static long chain(MemoryStack stack, Pointer base, int sType, int memberBytes) {
        long next = stack.ncalloc(Long.BYTES, 1, HEADER + memberBytes + Long.BYTES);
        memPutInt(next, sType);
        return chain(base, next) + HEADER;
    }

    private static long chain(Pointer base, long next) {
        memPutAddress(next + Pointer.POINTER_SIZE, memGetAddress(base.address() + Pointer.POINTER_SIZE));
        memPutAddress(base.address() + Pointer.POINTER_SIZE, next);
        return next;
    }

    static PointerBuffer strings(MemoryStack stack, Collection<String> strings) {
        PointerBuffer pointers = stack.mallocPointer(strings.size());
        strings.forEach(string -> pointers.put(stack.UTF8(string)));
        return pointers.flip();
    }

    /** The flags among {@code bits} that the model has. */
    static <E extends Enum<E> & VkEnum> Flags<E> known(Class<E> type, int bits) {
        Flags<E> flags = Flags.none(type);
        for (int i = 0; bits != 0 && i < type.getEnumConstants().length; i++) {
            E flag = type.getEnumConstants()[i];
            flags = (bits & flag.value()) != 0 ? flags.with(flag) : flags;
        }
        return flags;
    }

    static VkImageCreateInfo image(MemoryStack stack, Image image) {
        VkImageCreateInfo info = VkImageCreateInfo.calloc(stack)
                .sType$Default()
                .flags(image.flags().bits())
                .imageType(image.imageType().value())
                .format(image.format().value())
                .mipLevels(Uint32.bits(image.mipLevels()))
                .arrayLayers(Uint32.bits(image.arrayLayers()))
                .samples(image.samples().value())
                .tiling(image.tiling().value())
                .usage(image.usage().bits())
                .sharingMode(image.sharingMode().value())
                .initialLayout(image.initialLayout().value());
        set(info.extent(), image.extent());
        if (!image.queueFamilyIndices().isEmpty()) {
            info.pQueueFamilyIndices(stack.ints(image.queueFamilyIndices().stream()
                            .mapToInt(Uint32::bits)
                            .toArray()))
                    .queueFamilyIndexCount(image.queueFamilyIndices().size());
        }
        chainUsageAndFormats(stack, info, image.stencilUsage(), image.viewFormats());
        if (!image.drmFormatModifiers().isEmpty()) {
            chain(
                    info,
                    VkImageDrmFormatModifierListCreateInfoEXT.calloc(stack)
                            .sType$Default()
                            .pDrmFormatModifiers(stack.longs(image.drmFormatModifiers().stream()
                                    .mapToLong(Long::longValue)
                                    .toArray())));
        }
        if (!image.handleTypes().isEmpty()) {
            chain(
                    info,
                    VkExternalMemoryImageCreateInfo.calloc(stack)
                            .sType$Default()
                            .handleTypes(image.handleTypes().bits()));
        }
        image.compression()
                .ifPresent(mode -> chain(
                        info,
                        VkImageCompressionControlEXT.calloc(stack)
                                .sType$Default()
                                .flags(mode.value())));
        if (image.externalFormat() != 0) {
            memPutLong(chain(stack, info, EXTERNAL_FORMAT_QNX, Long.BYTES), image.externalFormat());
        }
        return info;
    }

    static void chainUsageAndFormats(
            MemoryStack stack, Pointer base, Optional<Flags<Usage>> stencilUsage, List<Format> viewFormats) {
        if (stencilUsage.isPresent()) {
            chain(
                    base,
                    VkImageStencilUsageCreateInfo.calloc(stack)
                            .sType$Default()
                            .stencilUsage(stencilUsage.get().bits()));
        }
        if (!viewFormats.isEmpty()) {
            IntBuffer formats = stack.mallocInt(viewFormats.size());
            viewFormats.forEach(format -> formats.put(format.value()));
            chain(
                    base,
                    VkImageFormatListCreateInfo.calloc(stack).sType$Default().pViewFormats(formats.flip()));
        }
    }

    /** {@code conversion} is the handle for the view's Y'CbCr conversion, if it has one. */
    static VkImageViewCreateInfo view(MemoryStack stack, View view, long image, long conversion) {
        VkImageViewCreateInfo info = VkImageViewCreateInfo.calloc(stack)
                .sType$Default()
                .flags(view.flags().bits())
                .image(image)
                .viewType(view.viewType().value())
                .format(view.format().value());
        Components c = view.components();
        info.components().set(c.r().value(), c.g().value(), c.b().value(), c.a().value());
        set(info.subresourceRange(), view.subresourceRange());
        if (view.usage().isPresent()) {
            chain(
                    info,
                    VkImageViewUsageCreateInfo.calloc(stack)
                            .sType$Default()
                            .usage(view.usage().get().bits()));
        }
        if (view.ycbcrConversion().isPresent()) {
            chain(
                    info,
                    VkSamplerYcbcrConversionInfo.calloc(stack).sType$Default().conversion(conversion));
        }
        if (view.decodeMode().isPresent()) {
            chain(
                    info,
                    VkImageViewASTCDecodeModeEXT.calloc(stack)
                            .sType$Default()
                            .decodeMode(view.decodeMode().get().value()));
        }
        if (view.slices().isPresent()) {
            Slices slices = view.slices().get();
            chain(
                    info,
                    VkImageViewSlicedCreateInfoEXT.calloc(stack)
                            .sType$Default()
                            .sliceOffset(Uint32.bits(slices.sliceOffset()))
                            .sliceCount(Uint32.bits(slices.sliceCount())));
        }
        if (view.minLod().isPresent()) {
            chain(
                    info,
                    VkImageViewMinLodCreateInfoEXT.calloc(stack)
                            .sType$Default()
                            .minLod(view.minLod().get()));
        }
        return info;
    }

    static VkSamplerYcbcrConversionCreateInfo conversion(MemoryStack stack, YcbcrConversion conversion) {
        VkSamplerYcbcrConversionCreateInfo info = VkSamplerYcbcrConversionCreateInfo.calloc(stack)
                .sType$Default()
                .format(conversion.format().value())
                .xChromaOffset(conversion.xChromaOffset().value())
                .yChromaOffset(conversion.yChromaOffset().value());
        if (conversion.externalFormat() != 0) {
            memPutLong(chain(stack, info, EXTERNAL_FORMAT_QNX, Long.BYTES), conversion.externalFormat());
        }
        return info;
    }

    /** A VkClearValue, which starts with its colour or with its depth and stencil. */
    static VkClearValue clearValue(MemoryStack stack, ClearWords words) {
        return VkClearValue.create(
                memAddress(stack.ints(words.first(), words.second(), words.third(), words.fourth())));
    }

    static Extent read(VkExtent3D extent) {
        return new Extent(Uint32.of(extent.width()), Uint32.of(extent.height()), Uint32.of(extent.depth()));
    }

    static SparseFormat read(VkSparseImageFormatProperties format) {
        return new SparseFormat(
                new Flags<>(Aspect.class, format.aspectMask()), read(format.imageGranularity()), format.flags());
    }

    static SubresourceLayout read(Subresource of, VkSubresourceLayout layout) {
        return new SubresourceLayout(
                of.aspectMask().first(),
                of.mipLevel(),
                of.arrayLayer(),
                layout.offset(),
                layout.size(),
                layout.rowPitch(),
                layout.arrayPitch(),
                layout.depthPitch());
    }

    static VkImageSubresource subresource(MemoryStack stack, Subresource of) {
        return VkImageSubresource.malloc(stack)
                .set(of.aspectMask().bits(), Uint32.bits(of.mipLevel()), Uint32.bits(of.arrayLayer()));
    }

    static void set(VkExtent3D out, Extent extent) {
        out.set(Uint32.bits(extent.width()), Uint32.bits(extent.height()), Uint32.bits(extent.depth()));
    }

    static void set(VkOffset3D out, Offset offset) {
        out.set(offset.x(), offset.y(), offset.z());
    }

    static void set(VkRect2D out, RenderArea area) {
        out.offset().set(area.x(), area.y());
        out.extent().set(Uint32.bits(area.width()), Uint32.bits(area.height()));
    }

    static void set(VkImageSubresourceLayers out, SubresourceLayers layers) {
        out.set(
                layers.aspectMask().bits(),
                Uint32.bits(layers.mipLevel()),
                Uint32.bits(layers.baseArrayLayer()),
                Uint32.bits(layers.layerCount()));
    }

    static void set(VkImageSubresourceRange out, SubresourceRange range) {
        out.set(
                range.aspectMask().bits(),
                Uint32.bits(range.baseMipLevel()),
                Uint32.bits(range.levelCount()),
                Uint32.bits(range.baseArrayLayer()),
                Uint32.bits(range.layerCount()));
    }

    /** The range for a change of layout. COLOR stands for all planes. */
    static void setWhole(VkImageSubresourceRange out, Image image) {
        out.set(
                image.format().isDepthOrStencil() ? image.format().aspectMask().bits() : VK_IMAGE_ASPECT_COLOR_BIT,
                0,
                VK_REMAINING_MIP_LEVELS,
                0,
                VK_REMAINING_ARRAY_LAYERS);
    }
}
