package dev.vkimgfuzz.generators.internal.breakers;

import dev.vkimgfuzz.generators.internal.choice.Knob;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Binding;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.ChromaLocation;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.Slices;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.Swizzle;
import dev.vkimgfuzz.oracles.model.Uint32;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.model.ViewFlag;
import dev.vkimgfuzz.oracles.model.ViewType;
import dev.vkimgfuzz.oracles.model.YcbcrConversion;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.Limit;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Breaks VkImageViewCreateInfo and its chain. */
final class ViewBreakers {
    static final Target<SubresourceRange> RANGE =
            Target.view().field(View::subresourceRange, View::withSubresourceRange);

    private ViewBreakers() {}

    static void define(Table t) {
        RangeBreakers.ranges(t, RANGE);
        types(t);
        counts(t);
        formats(t);
        usages(t);
        conversions(t);
        densityMaps(t);
        chain(t);
        t.image("an image without memory", (i, s) -> i.withBinding(Binding.UNBOUND));
    }

    static View swizzled(View view, Site site) {
        return view.withComponents(
                site.dice.oneIn(2)
                        ? view.components().withR(Swizzle.G)
                        : view.components().withA(Swizzle.ZERO));
    }

    private static void types(Table t) {
        List<Table> kinds = List.of(
                t,
                t.with(Knob.LAYERS),
                t.with(Knob.MULTISAMPLE).whenImage(Image::isMultisampled),
                t.with(Knob.SHADING_RATE).given(Feature.ATTACHMENT_FRAGMENT_SHADING_RATE),
                t.whenImage(Image::is3d));
        for (Table kind : kinds) {
            kind.view("another type", (v, s) -> v.withViewType(s.other(v.viewType())));
        }
        Table cube = t.when(s -> s.view().viewType().isCube());
        cube.view("a cube array", (v, s) -> v.withViewType(ViewType.CUBE_ARRAY));
        cube.image(
                "a cube of an ordinary image", (i, s) -> i.withFlags(i.flags().without(ImageFlag.CUBE_COMPATIBLE)));
        RANGE.add(
                cube,
                "a cube with a face more or less",
                (r, s) -> r.withLayerCount(s.view().layersIn(s.image()) + (s.dice.oneIn(2) ? 1 : -1)));
        RANGE.add(cube, "a cube of the remaining layers", (r, s) -> r.withLayerCount(Uint32.REMAINING));
        Table slices =
                t.with(Knob.FLAT_VIEW_OF_3D, Knob.MIPS).when(s -> s.view().viewsSlicesOf(s.image()));
        RangeBreakers.pastLastLayer(slices, RANGE);
        RANGE.add(slices, "slices of several mips", (r, s) -> r.withLevelCount(s.justAbove(1)));
    }

    /** Counts that the image has room for, but another rule forbids. */
    private static void counts(Table any) {
        Table t = any.with(Knob.MIPS, Knob.LAYERS);
        Edit<SubresourceRange> mips =
                (r, s) -> r.withBaseMipLevel(0).withLevelCount(s.dice.oneIn(2) ? Uint32.REMAINING : s.justAbove(1));
        Edit<SubresourceRange> layers =
                (r, s) -> r.withBaseArrayLayer(0).withLayerCount(s.dice.oneIn(2) ? Uint32.REMAINING : s.justAbove(1));
        Table blocks = t.with(Knob.OTHER_FORMAT).when(s -> s.view().viewsBlocksOf(s.image()));
        RANGE.add(t, "several layers", layers);
        RANGE.add(blocks, "blocks of several mips", mips);
        RANGE.add(blocks, "blocks of several layers", layers);
        RANGE.add(t.with(Knob.DENSITY_MAP).given(Feature.FRAGMENT_DENSITY_MAP), "a density map of several mips", mips);
        RANGE.add(
                t.with(Knob.SHADING_RATE).given(Feature.ATTACHMENT_FRAGMENT_SHADING_RATE),
                "a shading rate of several layers",
                layers);
        RANGE.add(
                t.with(Knob.SLICED_VIEW)
                        .given(Feature.IMAGE_SLICED_VIEW_OF_3D)
                        .when(s -> s.view().slices().isPresent()),
                "a sliced view of several mips",
                mips);
        Table array = any.when(
                s -> s.view().viewType() == ViewType.TYPE_2D_ARRAY && !s.image().is3d());
        array.with(Knob.SUBSAMPLED)
                .given(Extension.FRAGMENT_DENSITY_MAP_2)
                .add(
                        "too many subsampled layers",
                        (c, s) -> spanning(s, 1, s.justAbove(s.limit(Limit.MAX_SUBSAMPLED_ARRAY_LAYERS))));
        Table reserved = array.given(t.device.safetyCritical());
        reserved.add(
                "more mips than reserved",
                (c, s) -> spanning(s, s.justAbove(s.limit(Limit.MAX_IMAGE_VIEW_MIP_LEVELS)), 1));
        reserved.add(
                "more layers than reserved",
                (c, s) -> spanning(s, 1, s.justAbove(s.limit(Limit.MAX_IMAGE_VIEW_ARRAY_LAYERS))));
        reserved.add(
                "more layered mips than reserved",
                (c, s) -> spanning(s, s.justAbove(s.limit(Limit.MAX_LAYERED_IMAGE_VIEW_MIP_LEVELS)), 2));
    }

    /** The view alone, over all of an image that has so many mips and layers. */
    private static @Nullable Case spanning(Site site, long mips, long layers) {
        if (mips < 1 || mips > 16 || layers > Site.MOST_LAYERS) {
            return null;
        }
        Image image = site.image()
                .withExtent(new Extent(Math.max(2, 1L << (mips - 1)), 2, 1))
                .withMipLevels(mips)
                .withArrayLayers(layers);
        SubresourceRange range = new SubresourceRange(
                site.view().aspects(),
                0,
                site.dice.oneIn(2) ? Uint32.REMAINING : mips,
                0,
                site.dice.oneIn(2) ? Uint32.REMAINING : layers);
        return site.valid
                .withImages(List.of(image))
                .withViews(List.of(site.view().withSubresourceRange(range)));
    }

    private static void formats(Table t) {
        Table mutable = t.with(Knob.OTHER_FORMAT).whenImage(i -> i.has(ImageFlag.MUTABLE_FORMAT));
        Edit<View> any =
                (v, s) -> s.supportedFormat(format -> true).map(v::withFormat).orElse(null);
        Edit<View> compatible = (v, s) ->
                s.format(v.format()::isCompatibleWith).map(v::withFormat).orElse(null);
        t.view("a compatible format", compatible);
        t.view("no format", (v, s) -> v.withFormat(Format.UNDEFINED));
        t.given(t.device.minorVersion() < 4)
                .view(
                        "a format of a later version",
                        (v, s) -> s.undefinedFormat().map(v::withFormat).orElse(null));
        mutable.view("any format", any);
        mutable.whenFormat(Format::isMultiPlanar).view("any format for planes", any);
        mutable.whenFormat(Format::isCompressed).view("any format for blocks", any);
        mutable.with(Knob.EXTRA_USAGE)
                .view(
                        "a format with fewer features",
                        (v, s) -> s.format(format -> format.isCompatibleWith(v.format())
                                        && (s.features(v.format()) & ~s.features(format)) != 0)
                                .map(v::withFormat)
                                .orElse(null));
        mutable.with(Knob.EXTRA_USAGE)
                .view(
                        "a format without features",
                        (v, s) -> s.format(format -> format.isCompatibleWith(v.format()) && s.features(format) == 0)
                                .map(v.withUsage(Optional.of(Flags.of(Usage.TRANSFER_DST)))::withFormat)
                                .orElse(null));
        mutable.with(Knob.FORMAT_LIST)
                .given(Extension.IMAGE_FORMAT_LIST)
                .view("a format that is not listed", compatible);
        mutable.image(
                "another format of an immutable image",
                (i, s) -> i.withFlags(i.flags().without(ImageFlag.MUTABLE_FORMAT)));
        mutable.whenFormat(Format::isMultiPlanar)
                .view(
                        "a plane's format for all planes",
                        (v, s) -> v.withSubresourceRange(v.subresourceRange().withAspectMask(Flags.of(Aspect.COLOR))));
        Table odd = mutable.whenImage(i -> i.extent().width() % 2 + i.extent().height() % 2 > 0);
        odd.view(
                "subsampled chroma over an odd number of texels",
                (v, s) -> s.supportedFormat(format -> format.chroma() != 0
                                && format.blockSize() == v.format().blockSize())
                        .map(format -> converted(v.withFormat(format), format, 0))
                        .orElse(null));
    }

    private static void usages(Table t) {
        t.image("an image only for transfers", (i, s) -> i.withUsage(Flags.of(Usage.TRANSFER_DST)));
        t.view("no view usage", (v, s) -> v.withUsage(Optional.of(Flags.none(Usage.class))));
        for (Usage usage : Usage.values()) {
            Table one = t.rareWithout(Origins.of(usage));
            one.view(
                    "a view usage with " + usage,
                    (v, s) -> v.withUsage(Optional.of(v.usageIn(s.image()).with(usage))));
            one.image(
                    "the extended usage " + usage,
                    (i, s) -> ImageBreakers.plus(
                                    ImageBreakers.plus(i, ImageFlag.EXTENDED_USAGE), ImageFlag.MUTABLE_FORMAT)
                            .withUsage(i.usage().with(usage)));
        }
        t.given(Extension.SEPARATE_STENCIL_USAGE)
                .with(Knob.STENCIL_USAGE)
                .whenFormat(Format::hasStencil)
                .view(
                        "a view usage beyond that of its aspect",
                        (v, s) -> v.withUsage(Optional.of(v.usageIn(s.image()).with(Usage.TRANSFER_SRC))));
    }

    private static void conversions(Table t) {
        Table any = t.when(s -> s.view().ycbcrConversion().isPresent());
        List<Table> kinds = List.of(
                any.given(Feature.SAMPLER_YCBCR_CONVERSION),
                any.given(Extension.EXTERNAL_MEMORY_SCREEN_BUFFER).with(Knob.EXTERNAL_FORMAT));
        for (Table converted : kinds) {
            converted.view("no conversion", (v, s) -> v.withYcbcrConversion(Optional.empty()));
            converted.view("a conversion and a swizzle", ViewBreakers::swizzled);
            converted.view(
                    "a format unlike the conversion's",
                    (v, s) ->
                            s.supportedFormat(format -> true).map(v::withFormat).orElse(null));
            converted.view(
                    "a conversion of another format",
                    (v, s) -> s.format(format -> s.dice.oneIn(8) || format.chroma() != 0)
                            .map(format ->
                                    converting(v, c -> c.withFormat(format).withExternalFormat(0)))
                            .orElse(null));
            converted.view(
                    "other chroma locations",
                    (v, s) -> converting(v, c -> c.withXChromaOffset(s.other(c.xChromaOffset()))));
        }
        t.given(t.device.minorVersion() < 4)
                .view(
                        "a conversion of a format of a later version",
                        (v, s) -> s.undefinedFormat()
                                .map(format -> converted(v, format, 0))
                                .orElse(null));
        t.rareWithout(Extension.EXTERNAL_MEMORY_SCREEN_BUFFER)
                .view("a conversion of an unknown external format", (v, s) -> converted(v, v.format(), 1));
        t.view("a conversion of any format", (v, s) -> converted(v, v.format(), 0));
    }

    private static View converted(View view, Format format, long externalFormat) {
        return view.withYcbcrConversion(Optional.of(
                new YcbcrConversion(format, ChromaLocation.MIDPOINT, ChromaLocation.MIDPOINT, externalFormat)));
    }

    private static View converting(View view, UnaryOperator<YcbcrConversion> change) {
        return view.withYcbcrConversion(view.ycbcrConversion().map(change));
    }

    private static void densityMaps(Table t) {
        Table flagged = t.rareWithout(Extension.FRAGMENT_DENSITY_MAP).with(Knob.DENSITY_MAP);
        flagged.view("any view flags", (v, s) -> v.withFlags(new Flags<>(ViewFlag.class, 1 + s.dice.below(3))));
        flagged.given(Feature.FRAGMENT_DENSITY_MAP)
                .image(
                        "a protected or sparse density map",
                        (i, s) -> ImageBreakers.plus(
                                i, s.dice.oneIn(2) ? ImageFlag.PROTECTED : ImageFlag.SPARSE_BINDING));
    }

    private static void chain(Table t) {
        t.rareWithout(Extension.IMAGE_VIEW_MIN_LOD).with(Knob.MIPS).view("a minimum LOD past the last mip", (v, s) -> {
            long last =
                    v.subresourceRange().baseMipLevel() + v.subresourceRange().levelsIn(s.image()) - 1;
            return v.withMinLod(Optional.of(s.justAbove(2 * last) / 2f));
        });
        t.given(!t.device.has(Extension.IMAGE_VIEW_MIN_LOD))
                .view("a struct of a missing extension", (v, s) -> v.withMinLod(Optional.of(0f)));
        t.rareWithout(Extension.ASTC_DECODE_MODE)
                .view(
                        "a decode mode for any format",
                        (v, s) -> v.withDecodeMode(Optional.of(Format.R16G16B16A16_SFLOAT)));
        Table astc = t.given(Extension.ASTC_DECODE_MODE)
                .when(s -> s.view().format().compression().startsWith("ASTC"));
        for (Format mode : List.of(Format.R8G8B8A8_UNORM, Format.E5B9G9R9_UFLOAT_PACK32, Format.R8G8B8A8_SRGB)) {
            astc.view("the decode mode " + mode, (v, s) -> v.withDecodeMode(Optional.of(mode)));
        }
        astc.given(t.device.minorVersion() < 4)
                .view("a decode mode of a later version", (v, s) -> v.withDecodeMode(s.undefinedFormat()));
        t.rareWithout(Extension.IMAGE_SLICED_VIEW_OF_3D)
                .with(Knob.FLAT_VIEW_OF_3D)
                .view("slices of any view", (v, s) -> sliced(v, 0, 1));
        Table volume =
                t.given(Extension.IMAGE_SLICED_VIEW_OF_3D).when(s -> s.view().viewType() == ViewType.TYPE_3D);
        volume.view("a first slice past the last", (v, s) -> sliced(v, s.above(depth(s) - 1), Uint32.REMAINING));
        volume.view("slices past the last", (v, s) -> sliced(v, depth(s) - 1, s.above(1)));
        volume.view("no slices", (v, s) -> sliced(v, 0, s.justBelow(1)));
        volume.view(
                "slices of all mips",
                (v, s) -> sliced(v, 0, 1)
                        .withSubresourceRange(v.subresourceRange().withLevelCount(Uint32.REMAINING)));
    }

    private static View sliced(View view, long offset, long count) {
        return view.withSlices(Optional.of(new Slices(offset, count)));
    }

    private static long depth(Site site) {
        return site.view().extentIn(site.image(), 0).depth();
    }
}
