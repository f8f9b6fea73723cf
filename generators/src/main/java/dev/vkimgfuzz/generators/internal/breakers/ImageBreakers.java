package dev.vkimgfuzz.generators.internal.breakers;

import dev.vkimgfuzz.generators.internal.choice.Knob;
import dev.vkimgfuzz.oracles.internal.regions.Axis;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.SampleCount;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.FormatFeature;
import dev.vkimgfuzz.oracles.profile.Limit;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;

/** Breaks VkImageCreateInfo. */
public final class ImageBreakers {
    private static final Flags<ImageFlag> RESIDENT = Flags.of(ImageFlag.SPARSE_BINDING, ImageFlag.SPARSE_RESIDENCY);

    private ImageBreakers() {}

    /** All breakers of cases without steps. */
    public static void creation(Table t) {
        sizes(t);
        kinds(t);
        usages(t);
        flags(t);
        ImageChainBreakers.define(t);
        ViewBreakers.define(t.when(site -> site.viewIndex >= 0));
        FeatureBreakers.creation(t);
    }

    /** {@code image} with several samples, and no more than the one mip that allows. */
    static Image multisampled(Image image) {
        return image.withSamples(SampleCount.X4).withMipLevels(1);
    }

    static Image plus(Image image, ImageFlag flag) {
        return image.withFlags(image.flags().with(flag));
    }

    static Image withSide(Image image, Axis axis, long side) {
        return image.withExtent(axis.set(image.extent(), side));
    }

    private static void sizes(Table t) {
        for (Axis axis : Axis.values()) {
            t.loneImage("no extent in " + axis, (i, s) -> withSide(i, axis, s.justBelow(1)));
            t.loneImage(
                    "beyond the largest extent in " + axis,
                    (i, s) -> s.limits()
                            .map(limits -> withSide(i, axis, s.above(axis.of(limits.maxExtent()))))
                            .orElse(null));
        }
        for (Axis axis : List.of(Axis.X, Axis.Y)) {
            Limit most = axis == Axis.X ? Limit.MAX_FRAMEBUFFER_WIDTH : Limit.MAX_FRAMEBUFFER_HEIGHT;
            Limit texel =
                    axis == Axis.X ? Limit.MIN_FRAGMENT_DENSITY_TEXEL_WIDTH : Limit.MIN_FRAGMENT_DENSITY_TEXEL_HEIGHT;
            Edit<Image> beyond = (i, s) -> withSide(i, axis, s.above(s.limit(most)));
            t.loneImage("beyond the largest framebuffer in " + axis, beyond);
            t.given(Extension.SEPARATE_STENCIL_USAGE)
                    .whenFormat(Format::hasStencil)
                    .loneImage(
                            "a stencil input beyond the largest framebuffer in " + axis,
                            (i, s) -> beyond.apply(
                                    i.withStencilUsage(Optional.of(i.usage().with(Usage.INPUT_ATTACHMENT))), s));
            t.given(Feature.FRAGMENT_DENSITY_MAP)
                    .with(Knob.DENSITY_MAP)
                    .loneImage(
                            "a density map beyond the largest framebuffer in " + axis,
                            (i, s) ->
                                    withSide(i, axis, s.above((s.limit(most) - 1) / Math.max(1, s.limit(texel)) + 1)));
            t.whenFormat(format -> format.chroma() != 0)
                    .loneImage(
                            "subsampled chroma, odd in " + axis, (i, s) -> withSide(i, axis, axis.of(i.extent()) + 1));
        }
        t.loneImage("no mips", (i, s) -> i.withMipLevels(s.justBelow(1)));
        t.loneImage("no layers", (i, s) -> i.withArrayLayers(s.justBelow(1)));
        t.loneImage(
                "mips beyond the full chain",
                (i, s) -> i.withMipLevels(s.above(i.extent().fullMipChain())));
        for (Table sized :
                List.of(t, t.with(Knob.LINEAR), t.with(Knob.DRM_MODIFIER).given(Extension.IMAGE_DRM_FORMAT_MODIFIER))) {
            sized.loneImage(
                    "too many mips",
                    (i, s) -> s.limits()
                            .map(limits -> i.withMipLevels(s.above(limits.maxMipLevels())))
                            .orElse(null));
            sized.loneImage(
                    "too many layers",
                    (i, s) -> s.limits()
                            .map(limits -> i.withArrayLayers(s.above(limits.maxArrayLayers())))
                            .orElse(null));
        }
        t.with(Knob.MULTISAMPLE)
                .whenImage(Image::isMultisampled)
                .loneImage("samples and mips", (i, s) -> i.withMipLevels(s.justAbove(1)));
        Table cube = t.whenImage(i -> i.imageType() == ImageType.TYPE_2D);
        t.whenImage(i -> i.imageType() == ImageType.TYPE_1D)
                .loneImage("a 1D cube", (i, s) -> cube(i.withExtent(Extent.ONE), 1, 6));
        cube.loneImage("a cube that lacks a face", (i, s) -> cube(i, i.extent().width(), s.justBelow(6)));
        cube.loneImage(
                "a cube that is not square",
                (i, s) -> cube(i, s.justAbove(i.extent().width()), 6));
        t.given(Feature.SPARSE_BINDING)
                .loneImage(
                        "beyond the sparse address space",
                        (i, s) -> s.limits()
                                .map(limits -> plus(i, ImageFlag.SPARSE_BINDING)
                                        .withExtent(limits.maxExtent())
                                        .withArrayLayers(limits.maxArrayLayers()))
                                .orElse(null));
    }

    private static Image cube(Image image, long height, long layers) {
        return withSide(plus(image, ImageFlag.CUBE_COMPATIBLE), Axis.Y, height)
                .withArrayLayers(layers)
                .withMipLevels(1);
    }

    private static void kinds(Table t) {
        t.loneImage("no format", (i, s) -> i.withFormat(Format.UNDEFINED));
        t.loneImage(
                "another format",
                (i, s) -> s.format(format -> true).map(i::withFormat).orElse(null));
        t.loneImage(
                "an unsupported format",
                (i, s) -> s.format(format -> s.features(format) == 0)
                        .map(i::withFormat)
                        .orElse(null));
        t.given(t.device.minorVersion() < 4)
                .loneImage(
                        "a format of a later version",
                        (i, s) -> s.undefinedFormat().map(i::withFormat).orElse(null));
        t.loneImage("another sample count", (i, s) -> multisampled(i).withSamples(s.other(i.samples())));
        t.loneImage("linear tiling", (i, s) -> i.withTiling(Tiling.LINEAR));
        t.loneImage(
                "another initial layout",
                (i, s) -> i.withInitialLayout(
                        s.dice.pick(List.copyOf(EnumSet.range(Layout.PREINITIALIZED, Layout.TRANSFER_DST_OPTIMAL)))));
        t.loneImage("preinitialized", (i, s) -> i.withInitialLayout(Layout.PREINITIALIZED));
        Table ycbcr = t.whenFormat(format -> format.chroma() != 0);
        ycbcr.loneImage("Y'CbCr with mips", (i, s) -> i.withMipLevels(s.justAbove(1)));
        List<Table> special = List.of(
                t,
                ycbcr,
                t.with(Knob.DENSITY_MAP).given(Feature.FRAGMENT_DENSITY_MAP),
                t.with(Knob.SHADING_RATE).given(Feature.ATTACHMENT_FRAGMENT_SHADING_RATE));
        for (Table kind : special) {
            kind.loneImage("another type", (i, s) -> retyped(i, s.other(i.imageType())));
            kind.loneImage("several samples", (i, s) -> multisampled(i));
        }
    }

    /** {@code image} cut down to what {@code type} can hold. */
    private static Image retyped(Image image, ImageType type) {
        Extent extent = new Extent(
                image.extent().width(),
                type == ImageType.TYPE_1D ? 1 : image.extent().height(),
                1);
        return image.withImageType(type).withExtent(extent).withMipLevels(1).withArrayLayers(1);
    }

    private static void usages(Table t) {
        t.loneImage("no usage", (i, s) -> i.withUsage(Flags.none(Usage.class)));
        t.loneImage("transient and nothing else", (i, s) -> i.withUsage(Flags.of(Usage.TRANSIENT_ATTACHMENT)));
        for (Usage usage : Usage.values()) {
            t.rareWithout(Origins.of(usage))
                    .loneImage("also " + usage, (i, s) -> i.withUsage(i.usage().with(usage)));
        }
        t.with(Knob.MULTISAMPLE)
                .loneImage(
                        "multisampled storage", (i, s) -> i.withUsage(i.usage().with(Usage.STORAGE)));
        t.given(Feature.HOST_IMAGE_COPY)
                .loneImage(
                        "host transfers of a format without them",
                        (i, s) -> s.supportedFormat(format -> !FormatFeature.HOST_IMAGE_TRANSFER.in(s.features(format)))
                                .map(format -> plus(i, ImageFlag.EXTENDED_USAGE)
                                        .withFormat(format)
                                        .withUsage(i.usage().with(Usage.HOST_TRANSFER)))
                                .orElse(null));
    }

    private static void flags(Table t) {
        for (ImageFlag flag : EnumSet.complementOf(EnumSet.of(ImageFlag.ALIAS, ImageFlag.EXTENDED_USAGE))) {
            t.rareWithout(Origins.of(flag)).loneImage("also " + flag, (i, s) -> plus(i, flag));
        }
        t.whenFormat(Format::isCompressed)
                .loneImage(
                        "block views without a mutable format",
                        (i, s) -> i.withFlags(Flags.of(ImageFlag.BLOCK_TEXEL_VIEW_COMPATIBLE)));
        t.loneImage(
                "block views without blocks",
                (i, s) -> i.withFlags(Flags.of(ImageFlag.BLOCK_TEXEL_VIEW_COMPATIBLE, ImageFlag.MUTABLE_FORMAT)));
        t.whenFormat(Format::isMultiPlanar).loneImage("disjoint planes", (i, s) -> plus(i, ImageFlag.DISJOINT));
        t.given(Feature.MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED)
                .with(Knob.MULTISAMPLE)
                .loneImage(
                        "a multisampled target of one sample",
                        (i, s) -> plus(i, ImageFlag.MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED));
        Table subsampled = t.given(Extension.FRAGMENT_DENSITY_MAP);
        subsampled.with(Knob.LINEAR).loneImage("subsampled and linear", (i, s) -> plus(i, ImageFlag.SUBSAMPLED));
        subsampled.loneImage(
                "a subsampled cube",
                (i, s) -> cube(plus(i, ImageFlag.SUBSAMPLED), i.extent().width(), 6));
        Edit<Image> resident = (i, s) -> i.withFlags(i.flags().with(RESIDENT));
        t.loneImage("partly resident", resident);
        Table sparse = t.given(Feature.SPARSE_BINDING);
        sparse.with(Knob.MULTISAMPLE).loneImage("partly resident with samples", resident);
        for (Knob knob : List.of(Knob.LINEAR, Knob.TRANSIENT, Knob.PROTECTED)) {
            sparse.with(knob).loneImage("partly resident and " + knob, resident);
        }
        for (ImageFlag flag : List.of(ImageFlag.ARRAY_2D_COMPATIBLE, ImageFlag.VIEW_2D_COMPATIBLE)) {
            sparse.rareWithout(Origins.of(flag))
                    .whenImage(Image::is3d)
                    .loneImage("sparse and " + flag, (i, s) -> plus(plus(i, flag), ImageFlag.SPARSE_BINDING));
        }
    }
}
