package dev.vkimgfuzz.generators.internal.breakers;

import dev.vkimgfuzz.generators.internal.choice.Knob;
import dev.vkimgfuzz.oracles.internal.regions.RegionSide;
import dev.vkimgfuzz.oracles.internal.regions.Regions;
import dev.vkimgfuzz.oracles.internal.traits.StepOutline;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Binding;
import dev.vkimgfuzz.oracles.model.Blit;
import dev.vkimgfuzz.oracles.model.BlitRegion;
import dev.vkimgfuzz.oracles.model.Clear;
import dev.vkimgfuzz.oracles.model.ClearValue;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Filter;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageCopy;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.LayoutQuery;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.SampleCount;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.Subresource;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.FormatFeature;
import dev.vkimgfuzz.oracles.profile.FormatSupport;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;

/** Breaks what transfer commands and the layout query ask of their images. */
public final class TransferBreakers {
    private static final List<FormatFeature> FEATURES = List.of(
            FormatFeature.TRANSFER_SRC,
            FormatFeature.TRANSFER_DST,
            FormatFeature.BLIT_SRC,
            FormatFeature.BLIT_DST,
            FormatFeature.COLOR_ATTACHMENT);

    private TransferBreakers() {}

    public static void layoutQuery(Table any) {
        Table t = any.with(Knob.LAYOUT_QUERY).when(s -> s.stepIndex >= 0);
        Target<LayoutQuery> query = Target.step(LayoutQuery.class);
        Target<Subresource> subresource = query.field(LayoutQuery::subresource, LayoutQuery::withSubresource);
        RangeBreakers.aspects(t, subresource.field(Subresource::aspectMask, Subresource::withAspectMask));
        subresource.add(
                t,
                "a mip past the last",
                (r, s) -> r.withMipLevel(s.above(s.image().mipLevels() - 1)));
        subresource.add(
                t,
                "a layer past the last",
                (r, s) -> r.withArrayLayer(s.above(s.image().arrayLayers() - 1)));
        t.image("optimal tiling", (i, s) -> i.withTiling(Tiling.OPTIMAL).withInitialLayout(Layout.UNDEFINED));
        t.given(Extension.IMAGE_DRM_FORMAT_MODIFIER).add("any plane under a modifier", (c, s) -> {
            LayoutQuery step = (LayoutQuery) s.step();
            Flags<Aspect> aspect = s.dice.oneIn(4) ? step.subresource().aspectMask() : RangeBreakers.memoryPlane(s);
            Image image = s.image()
                    .withTiling(Tiling.DRM_FORMAT_MODIFIER)
                    .withDrmFormatModifiers(List.of(FormatSupport.Modifier.LINEAR))
                    .withInitialLayout(Layout.UNDEFINED);
            return c.withImage(s.imageIndex, image)
                    .withStep(
                            s.stepIndex, step.withSubresource(step.subresource().withAspectMask(aspect)));
        });
    }

    public static void bufferCopy(Table t) {
        regions(t);
        RegionBreakers.blocks(t);
        RegionBreakers.buffers(t);
        hostCopy(t);
        t.step(
                "a clear instead",
                Step.class,
                (step, s) -> new Clear(
                        s.dice.oneIn(4) ? Op.CLEAR_DEPTH_STENCIL_IMAGE : Op.CLEAR_COLOR_IMAGE,
                        s.imageIndex,
                        List.of(SubresourceRange.first(
                                s.dice.oneIn(4) ? s.side().layers().aspectMask() : Flags.of(Aspect.COLOR))),
                        ClearValue.DISTINCT));
        FeatureBreakers.transfer(t);
    }

    public static void imageCopy(Table t) {
        twoImages(t);
        RegionBreakers.blocks(t);
        RegionBreakers.blocks(t.with(Knob.OTHER_FORMAT));
        reformatted(
                t.whenFormat(Format::isCompressed),
                "blocks of another shape",
                (format, s) -> format.isCompressed()
                        && format.blockSize() == s.image().format().blockSize());
        reformatted(
                t.whenFormat(Format::isDepthOrStencil),
                "any format beside depth or stencil",
                (format, s) -> !format.isCompressed());
        reformatted(
                t.whenFormat(Format::isMultiPlanar),
                "any format beside a plane",
                (format, s) -> !format.isCompressed());
        t.with(Knob.OTHER_FORMAT)
                .whenFormat(Format::isDepthOrStencil)
                .side(
                        "depth and stencil together",
                        (p, s) -> p.with(
                                p.layers().withAspectMask(s.image().format().aspectMask())));
        for (Table kind : List.of(t, t.with(Knob.OTHER_FORMAT), t.with(Knob.MULTISAMPLE))) {
            kind.step("a blit instead", Step.class, (step, s) -> asBlit((ImageCopy) step, s));
        }
        t.step(
                "a resolve instead",
                ImageCopy.class,
                (copy, s) -> copy.withOp(form(s, Op.RESOLVE_IMAGE, Op.RESOLVE_IMAGE_2)));
        onHost(t).image("unlike images", (i, s) -> ImageBreakers.plus(i, ImageFlag.ALIAS));
        hostCopy(t);
        FeatureBreakers.transfer(t);
    }

    public static void blit(Table t) {
        twoImages(t);
        t.step("a linear filter", Blit.class, (blit, s) -> blit.withFilter(Filter.LINEAR));
        reformatted(t, "a Y'CbCr format", (format, s) -> format.chroma() != 0);
        FeatureBreakers.transfer(t);
    }

    public static void resolve(Table t) {
        twoImages(t);
        t.step("a copy instead", ImageCopy.class, (copy, s) -> copy.withOp(form(s, Op.COPY_IMAGE, Op.COPY_IMAGE_2)));
        t.image("one sample", (i, s) -> i.withSamples(SampleCount.X1));
        FeatureBreakers.transfer(t);
    }

    public static void clear(Table t) {
        images(t);
        Target<Clear> clear = Target.step(Clear.class);
        RangeBreakers.ranges(
                t,
                clear.field(
                        step -> step.ranges().get(0),
                        (step, range) -> step.withRanges(Regions.replaced(step.ranges(), 0, range))));
        clear.add(t, "no ranges", (step, s) -> step.withRanges(List.of()));
        t.image(
                "a format without transfers",
                (i, s) -> s.supportedFormat(format -> !FormatFeature.TRANSFER_DST.in(s.features(format)))
                        .map(format -> extended(i, format))
                        .orElse(null));
        t.image(
                "any format",
                (i, s) -> s.supportedFormat(format -> true).map(i::withFormat).orElse(null));
    }

    static Table onHost(Table t) {
        return t.given(!t.isAbout(Op.BLIT_IMAGE) && !t.isAbout(Op.RESOLVE_IMAGE))
                .given(Feature.HOST_IMAGE_COPY)
                .with(Knob.HOST_COPY)
                .when(s -> s.step().op().isHostCopy());
    }

    private static void hostCopy(Table t) {
        images(onHost(t));
        onHost(t)
                .given(Feature.SPARSE_BINDING)
                .image("sparse on the host", (i, s) -> ImageBreakers.plus(i, ImageFlag.SPARSE_BINDING));
    }

    private static void twoImages(Table t) {
        regions(t);
        t.add("onto itself", (c, s) -> {
            Step within = s.step().renumber(image -> s.imageIndex, view -> view);
            return c.withStep(s.stepIndex, s.side().putInto(within, 0, !s.isSource));
        });
        t.image("another type", (i, s) -> i.withImageType(s.other(i.imageType())));
    }

    private static void regions(Table t) {
        images(t);
        RegionBreakers.define(t);
        t.image("several samples", (i, s) -> ImageBreakers.multisampled(i));
        reformatted(t, "any format", (format, s) -> true);
        for (FormatFeature feature : FEATURES) {
            reformatted(t, "a format without " + feature, (format, s) -> !feature.in(s.features(format)));
        }
    }

    private static void images(Table t) {
        t.image("no memory", (i, s) -> i.withBinding(Binding.UNBOUND));
        t.given(Extension.FRAGMENT_DENSITY_MAP)
                .image("subsampled", (i, s) -> ImageBreakers.plus(i, ImageFlag.SUBSAMPLED));

        Edit<Image> unfit = (i, s) -> i.withUsage(i.usage().without(neededUsage(s)));
        t.image("without the usage", unfit);
        Table stencil = t.given(!t.isAbout(Op.RESOLVE_IMAGE) && !t.isAbout(Op.CLEAR_COLOR_IMAGE))
                .whenFormat(Format::hasStencil);
        stencil.image("stencil without the usage", unfit);
        Table separate = stencil.given(Extension.SEPARATE_STENCIL_USAGE);
        separate.image(
                "a stencil usage without the usage",
                (i, s) -> i.withStencilUsage(Optional.of(i.usage().without(neededUsage(s)))));
        separate.with(Knob.STENCIL_USAGE).image("the usage for stencil alone", unfit);
    }

    private static Usage neededUsage(Site site) {
        StepOutline.Kind kind = StepOutline.kindOf(site.step().op());
        return (site.isSource ? kind.source() : kind.target()).first();
    }

    /** Gives the image another format, and the region an aspect of that. */
    private static void reformatted(Table t, String name, BiPredicate<Format, Site> wanted) {
        t.add(
                name,
                (c, s) -> s.supportedFormat(format -> wanted.test(format, s))
                        .map(format -> {
                            RegionSide side = s.side();
                            Flags<Aspect> aspect = Flags.of(s.dice.pick(format.aspects()));
                            Image image = FormatFeature.TRANSFER_DST.in(s.features(format))
                                    ? s.image().withFormat(format)
                                    : extended(s.image(), format);
                            return c.withImage(s.imageIndex, image)
                                    .withStep(
                                            s.stepIndex,
                                            side.with(side.layers().withAspectMask(aspect))
                                                    .putInto(s.step(), 0, s.isSource));
                        })
                        .orElse(null));
    }

    /** An image that may have usages which its format does not support. */
    private static Image extended(Image image, Format format) {
        return image.withFormat(format)
                .withFlags(image.flags().with(Flags.of(ImageFlag.MUTABLE_FORMAT, ImageFlag.EXTENDED_USAGE)));
    }

    private static Blit asBlit(ImageCopy copy, Site site) {
        RegionSide from = RegionSide.of(copy, 0, true);
        RegionSide to = RegionSide.of(copy, 0, false);
        BlitRegion region = new BlitRegion(from.layers(), from.corners(), to.layers(), to.corners());
        return new Blit(
                form(site, Op.BLIT_IMAGE, Op.BLIT_IMAGE_2),
                copy.srcImage(),
                copy.dstImage(),
                List.of(region),
                Filter.NEAREST);
    }

    private static Op form(Site site, Op original, Op second) {
        return site.step().op().isVersion2() ? second : original;
    }
}
