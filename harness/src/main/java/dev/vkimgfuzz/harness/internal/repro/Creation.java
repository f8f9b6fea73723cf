package dev.vkimgfuzz.harness.internal.repro;

import dev.vkimgfuzz.harness.internal.plan.Command;
import dev.vkimgfuzz.harness.internal.plan.HostBuffer;
import dev.vkimgfuzz.harness.internal.plan.Plan;
import dev.vkimgfuzz.oracles.internal.layout.Requirements;
import dev.vkimgfuzz.oracles.model.Binding;
import dev.vkimgfuzz.oracles.model.BufferCopy;
import dev.vkimgfuzz.oracles.model.Components;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.SharingMode;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.model.YcbcrConversion;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Writes the calls that create images, views and buffers. */
final class Creation {
    private Creation() {}

    /** With {@code supported}, the program skips on a device that lacks the image. */
    static void image(Body body, int index, Image image, boolean supported) {
        String name = "image" + index;
        body.gap();
        body.add(info(image).variable(name));
        if (supported) {
            body.call("NEED_IMAGE", name);
        }
        body.call("create_image", Values.image(index), "&" + name);
    }

    static void requirements(Body body, int index, Image image) {
        if (hasPlanesByModifier(image)) {
            body.call("count_planes_by_modifier", Values.image(index));
        } else if (Requirements.arePerPlane(image)) {
            body.call(
                    "split_planes",
                    Values.image(index),
                    image.format().aspects().size());
        }
        body.call("get_requirements", Values.image(index));
    }

    /** Whether only the driver's choice of a modifier tells how many planes need memory. */
    static boolean hasPlanesByModifier(Image image) {
        return image.tiling() == Tiling.DRM_FORMAT_MODIFIER && image.has(ImageFlag.DISJOINT);
    }

    static boolean isBindable(Image image) {
        return image.binding() != Binding.UNBOUND && !image.isSparse() && image.externalFormat() == 0;
    }

    static void bind(Body body, int index, Image image) {
        body.call("bind_image", Values.image(index), image.binding().name());
    }

    private static Struct info(Image image) {
        Struct info = Struct.tagged("VkImageCreateInfo")
                .setUnlessZero("flags", image.flags())
                .set("imageType", image.imageType())
                .set("format", image.format())
                .set("extent", Values.of(image.extent()))
                .set("mipLevels", image.mipLevels())
                .set("arrayLayers", image.arrayLayers())
                .set("samples", image.samples())
                .set("tiling", image.tiling())
                .set("usage", image.usage());
        if (image.sharingMode() != SharingMode.EXCLUSIVE) {
            info.set("sharingMode", image.sharingMode());
        }
        if (!image.queueFamilyIndices().isEmpty()) {
            info.setArray("queueFamilyIndexCount", "pQueueFamilyIndices", "uint32_t", image.queueFamilyIndices());
        }
        if (image.initialLayout() != Layout.UNDEFINED) {
            info.set("initialLayout", image.initialLayout());
        }
        return info.chain(chainOf(image));
    }

    static List<Struct> chainOf(Image image) {
        List<Struct> chain = new ArrayList<>();
        if (image.externalFormat() != 0) {
            chain.add(externalFormat(image.externalFormat()));
        }
        if (!image.handleTypes().isEmpty()) {
            chain.add(Struct.tagged("VkExternalMemoryImageCreateInfo").set("handleTypes", image.handleTypes()));
        }
        if (!image.drmFormatModifiers().isEmpty()) {
            chain.add(Struct.tagged("VkImageDrmFormatModifierListCreateInfoEXT")
                    .setArray("drmFormatModifierCount", "pDrmFormatModifiers", "uint64_t", image.drmFormatModifiers()));
        }
        image.compression()
                .ifPresent(mode ->
                        chain.add(Struct.tagged("VkImageCompressionControlEXT").set("flags", mode)));
        chain.addAll(formatsAndUsage(image.viewFormats(), image.stencilUsage()));
        return chain;
    }

    /** The links that an image and the query for it have in common. */
    static List<Struct> formatsAndUsage(List<Format> viewFormats, Optional<Flags<Usage>> stencilUsage) {
        List<Struct> chain = new ArrayList<>();
        if (!viewFormats.isEmpty()) {
            chain.add(Struct.tagged("VkImageFormatListCreateInfo")
                    .setArray("viewFormatCount", "pViewFormats", "VkFormat", viewFormats));
        }
        stencilUsage.ifPresent(usage ->
                chain.add(Struct.tagged("VkImageStencilUsageCreateInfo").set("stencilUsage", usage)));
        return chain;
    }

    private static Struct externalFormat(long format) {
        return Struct.tagged("VkExternalFormatQNX").set("externalFormat", format);
    }

    /** With {@code bound}, the case ends here if its image was left without memory. */
    static void view(Body body, int index, View view, boolean bound) {
        body.gap();
        view.ycbcrConversion()
                .ifPresent(conversion -> body.call(
                        "create_conversion",
                        "&" + Values.conversion(index),
                        info(conversion).pointer()));
        Struct info = Struct.tagged("VkImageViewCreateInfo")
                .setUnlessZero("flags", view.flags())
                .set("image", bound ? Code.call("bound", Values.image(view.image())) : Values.imageHandle(view.image()))
                .set("viewType", view.viewType())
                .set("format", view.format());
        Components c = view.components();
        if (!c.equals(Components.IDENTITY)) {
            info.set("components", Code.braces(List.of(c.r(), c.g(), c.b(), c.a())));
        }
        info.set("subresourceRange", Values.of(view.subresourceRange())).chain(chainOf(index, view));
        body.call("create_view", "&" + Values.view(index), info.pointer());
    }

    private static Struct info(YcbcrConversion conversion) {
        return Struct.tagged("VkSamplerYcbcrConversionCreateInfo")
                .set("format", conversion.format())
                .set("xChromaOffset", conversion.xChromaOffset())
                .set("yChromaOffset", conversion.yChromaOffset())
                .chain(
                        conversion.externalFormat() == 0
                                ? List.of()
                                : List.of(externalFormat(conversion.externalFormat())));
    }

    private static List<Struct> chainOf(int index, View view) {
        return Stream.of(
                        view.minLod()
                                .map(lod -> Struct.tagged("VkImageViewMinLodCreateInfoEXT")
                                        .set("minLod", Values.real(lod))),
                        view.slices()
                                .map(slices -> Struct.tagged("VkImageViewSlicedCreateInfoEXT")
                                        .set("sliceOffset", slices.sliceOffset())
                                        .set("sliceCount", Values.count(slices.sliceCount(), "3D_SLICES_EXT"))),
                        view.decodeMode()
                                .map(mode -> Struct.tagged("VkImageViewASTCDecodeModeEXT")
                                        .set("decodeMode", mode)),
                        view.ycbcrConversion()
                                .map(unused -> Struct.tagged("VkSamplerYcbcrConversionInfo")
                                        .set("conversion", Values.conversion(index))),
                        view.usage()
                                .map(usage -> Struct.tagged("VkImageViewUsageCreateInfo")
                                        .set("usage", usage)))
                .flatMap(Optional::stream)
                .toList();
    }

    static void buffers(Body body, Data data, Plan plan) {
        body.gap();
        for (int i = 0; i < plan.buffers().size(); i++) {
            HostBuffer buffer = plan.buffers().get(i);
            byte[] content = new byte[buffer.initial().capacity()];
            buffer.initial().get(0, content);
            body.call(
                    "create_buffer",
                    "&" + Values.buffer(i),
                    buffer.size(),
                    content.length == 0 ? "NULL" : data.bytes("texels", content, unitOf(plan, i)));
        }
    }

    /** The size of the texels in a buffer. */
    private static int unitOf(Plan plan, int buffer) {
        for (Command command : plan.commands()) {
            if (command instanceof Command.Transfer transfer
                    && transfer.buffer() == buffer
                    && transfer.step() instanceof BufferCopy copy) {
                return copy.regions()
                        .get(0)
                        .formatIn(plan.images().get(copy.image()))
                        .blockSize();
            }
        }
        return Integer.BYTES;
    }
}
