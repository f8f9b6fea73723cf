package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.harness.internal.calls.Struct;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.internal.support.PlainQuery;
import dev.vkimgfuzz.oracles.model.Components;
import dev.vkimgfuzz.oracles.model.Compression;
import dev.vkimgfuzz.oracles.model.ExplicitLayout;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageStruct;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.Placement;
import dev.vkimgfuzz.oracles.model.SharingMode;
import dev.vkimgfuzz.oracles.model.SparseMemory;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.model.YcbcrConversion;
import dev.vkimgfuzz.oracles.profile.ImageQuery;
import java.util.List;
import java.util.Optional;

/** The structs that create images and views, and that ask about them, with their chains. */
public final class CreateInfos {
    private static final ImageStruct.Visitor<Optional<Struct>> CHAINED = new ImageStruct.Visitor<>() {
        @Override
        public Optional<Struct> compression(Compression mode) {
            return Optional.of(Struct.of("VkImageCompressionControlEXT").set("flags", mode));
        }

        @Override
        public Optional<Struct> placement(Placement placement) {
            return Optional.empty();
        }

        @Override
        public Optional<Struct> sparseMemory(SparseMemory memory) {
            return Optional.empty();
        }

        /** It hangs on the driver's answers about the image without it. */
        @Override
        public Optional<Struct> explicitLayout(ExplicitLayout layout) {
            return Optional.empty();
        }
    };

    private CreateInfos() {}

    public static Struct image(Image image) {
        Struct info = Struct.of("VkImageCreateInfo")
                .set("flags", image.flags())
                .set("imageType", image.imageType())
                .set("format", image.format())
                .set("extent", Structs.of(image.extent()))
                .set("mipLevels", image.mipLevels())
                .set("arrayLayers", image.arrayLayers())
                .set("samples", image.samples())
                .set("tiling", image.tiling())
                .set("usage", image.usage());
        if (image.sharingMode() != SharingMode.EXCLUSIVE) {
            info.set("sharingMode", image.sharingMode());
        }
        if (!image.queueFamilyIndices().isEmpty()) {
            info.setNumbers(
                    "pQueueFamilyIndices",
                    image.queueFamilyIndices().stream().map(Num::of).toList());
        }
        if (image.initialLayout() != Layout.UNDEFINED) {
            info.set("initialLayout", image.initialLayout());
        }
        chainUsageAndFormats(info, image.stencilUsage(), image.viewFormats());
        if (!image.drmFormatModifiers().isEmpty()) {
            info.chain(Struct.of("VkImageDrmFormatModifierListCreateInfoEXT")
                    .setNumbers(
                            "pDrmFormatModifiers",
                            image.drmFormatModifiers().stream().map(Num::of).toList()));
        }
        if (!image.handleTypes().isEmpty()) {
            info.chain(Struct.of("VkExternalMemoryImageCreateInfo").set("handleTypes", image.handleTypes()));
        }
        for (ImageStruct struct : image.chain()) {
            struct.accept(CHAINED).ifPresent(info::chain);
        }
        return chainExternalFormat(info, image.externalFormat());
    }

    static Struct query(PlainQuery query, Struct operands) {
        return operands.set("format", query.format())
                .set("type", query.type())
                .set("tiling", query.tiling())
                .set("usage", query.usage())
                .set("flags", query.flags());
    }

    static Struct query(ImageQuery query) {
        Struct info = query(PlainQuery.of(query), Struct.of("VkPhysicalDeviceImageFormatInfo2"));
        chainUsageAndFormats(info, query.stencilUsage(), query.viewFormats());
        if (query.tiling() == Tiling.DRM_FORMAT_MODIFIER) {
            info.chain(Struct.of("VkPhysicalDeviceImageDrmFormatModifierInfoEXT")
                    .set("drmFormatModifier", query.drmFormatModifier()));
        }
        if (!query.handleType().isEmpty()) {
            info.chain(Struct.of("VkPhysicalDeviceExternalImageFormatInfo").set("handleType", query.handleType()));
        }
        return info;
    }

    static Struct viewCreation(Machine machine, View view, Num image) {
        return Struct.of("vkCreateImageView").set("pCreateInfo", view(machine, view, image));
    }

    private static Struct view(Machine machine, View view, Num image) {
        Struct info = Struct.of("VkImageViewCreateInfo")
                .set("flags", view.flags())
                .set("image", image)
                .set("viewType", view.viewType())
                .set("format", view.format())
                .set("subresourceRange", Structs.of(view.subresourceRange()));
        Components c = view.components();
        if (!c.equals(Components.IDENTITY)) {
            info.set(
                    "components",
                    info.newFor("components")
                            .set("r", c.r())
                            .set("g", c.g())
                            .set("b", c.b())
                            .set("a", c.a()));
        }
        view.usage()
                .ifPresent(usage ->
                        info.chain(Struct.of("VkImageViewUsageCreateInfo").set("usage", usage)));
        view.ycbcrConversion().ifPresent(conversion -> info.chain(converting(machine, conversion)));
        view.decodeMode()
                .ifPresent(mode ->
                        info.chain(Struct.of("VkImageViewASTCDecodeModeEXT").set("decodeMode", mode)));
        view.slices()
                .ifPresent(slices -> info.chain(Struct.of("VkImageViewSlicedCreateInfoEXT")
                        .set("sliceOffset", slices.sliceOffset())
                        .set("sliceCount", Structs.count(slices.sliceCount(), "VK_REMAINING_3D_SLICES_EXT"))));
        view.minLod()
                .ifPresent(lod ->
                        info.chain(Struct.of("VkImageViewMinLodCreateInfoEXT").setFloat("minLod", lod)));
        return info;
    }

    /** The link that gives a view or a sampler its conversion. */
    static Struct converting(Machine machine, YcbcrConversion conversion) {
        Num handle = machine.share(
                "conversion",
                conversion,
                () -> Struct.of("vkCreateSamplerYcbcrConversion")
                        .set(
                                "pCreateInfo",
                                chainExternalFormat(
                                        Struct.of("VkSamplerYcbcrConversionCreateInfo")
                                                .set("format", conversion.format())
                                                .set("xChromaOffset", conversion.xChromaOffset())
                                                .set("yChromaOffset", conversion.yChromaOffset()),
                                        conversion.externalFormat())));
        return Struct.of("VkSamplerYcbcrConversionInfo").set("conversion", handle);
    }

    private static void chainUsageAndFormats(
            Struct info, Optional<Flags<Usage>> stencilUsage, List<Format> viewFormats) {
        if (stencilUsage.isPresent()) {
            info.chain(Struct.of("VkImageStencilUsageCreateInfo").set("stencilUsage", stencilUsage.get()));
        }
        if (!viewFormats.isEmpty()) {
            info.chain(Struct.of("VkImageFormatListCreateInfo")
                    .setNumbers(
                            "pViewFormats", viewFormats.stream().map(Num::of).toList()));
        }
    }

    private static Struct chainExternalFormat(Struct info, long format) {
        return format == 0 ? info : info.chain(Struct.of("VkExternalFormatQNX").set("externalFormat", format));
    }
}
