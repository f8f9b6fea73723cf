package dev.vkimgfuzz.oracles.internal.rules;

import static dev.vkimgfuzz.oracles.internal.regions.Axis.X;
import static dev.vkimgfuzz.oracles.internal.regions.Axis.Y;
import static dev.vkimgfuzz.oracles.internal.regions.Axis.Z;
import static dev.vkimgfuzz.oracles.internal.rules.Pair.DST_ASPECTS;
import static dev.vkimgfuzz.oracles.internal.rules.Pair.DST_FORMAT;
import static dev.vkimgfuzz.oracles.internal.rules.Pair.DST_LAYERS;
import static dev.vkimgfuzz.oracles.internal.rules.Pair.DST_TYPE;
import static dev.vkimgfuzz.oracles.internal.rules.Pair.SRC_ASPECTS;
import static dev.vkimgfuzz.oracles.internal.rules.Pair.SRC_FORMAT;
import static dev.vkimgfuzz.oracles.internal.rules.Pair.SRC_LAYERS;
import static dev.vkimgfuzz.oracles.internal.rules.Pair.SRC_TYPE;
import static dev.vkimgfuzz.oracles.model.ImageType.TYPE_1D;
import static dev.vkimgfuzz.oracles.model.ImageType.TYPE_2D;
import static dev.vkimgfuzz.oracles.model.ImageType.TYPE_3D;

import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.FormatFeature;
import java.util.function.Function;

/** Copies from image to image, on the device and on the host. */
final class ImageCopyRules {
    private static final Field<Pair> DEPTH = Field.of("regions[#].extent.depth", p -> p.src.length(Z));

    private ImageCopyRules() {}

    static void define(RuleSet<Pair> r, Command c) {
        SideRules src = SideRules.source(r, c, "Offset");
        SideRules dst = SideRules.target(r, c, "Offset");
        src.notEmpty("extent-06668", X).notEmpty("extent-06669", Y).notEmpty("extent-06670", Z);
        r.gap(
                "no rule makes the two sides of this region equally deep",
                p -> p.src.slices() != p.dst.slices()
                        || (p.src.length(Z) != 1 && !p.src.image.is3d() && !p.dst.image.is3d()));
        if (c.op().isHostCopy()) {
            onHost(r, c);
            onHost(src, "src");
            onHost(dst, "dst");
            return;
        }
        PairRules.sourcesUntouched(r, c.vuid("pRegions-00124"));
        PairRules.targetsApart(r, c.vuid("pRegions-12484"));
        source(src);
        target(dst);
        splitUsages(r);
        r.gap(
                "the region passes the edge of the target's mip, and between equal blocks its extent may not be adjusted",
                p -> p.src.format.blockExtent().equals(p.dst.format.blockExtent())
                        && (p.dst.end(X) > p.dst.size.width() || p.dst.end(Y) > p.dst.size.height()));

        formats(r, c);
        aspects(r, c);
        types(r, c);
    }

    private static void onHost(RuleSet<Pair> r, Command c) {
        r.rule(c.vuid("srcImage-09069"), "a host copy is between images that were created alike")
                .require(p -> p.src.image.withBinding(p.dst.image.binding()).equals(p.dst.image))
                .otherwise(Field.of("dstImage", p -> "created differently"));
        PairRules.sourcesUntouched(r, c.vuid("pRegions-12476"));
        PairRules.targetsApart(r, c.vuid("pRegions-12477"));
        r.gap("no rule covers a host copy between different aspects", p -> !p.src.aspects.equals(p.dst.aspects));
    }

    private static void onHost(SideRules side, String prefix) {
        BufferCopyRules.oneImage(side, prefix + "Image", prefix + "Subresource", prefix + "Offset")
                .within(prefix + "Subresource-07971", X)
                .within(prefix + "Subresource-07972", Y);
        BufferCopyRules.onHost(side, prefix + "Image");
    }

    private static void source(SideRules src) {
        src.bound("srcImage-07966")
                .subresourcesExist("srcSubresource-07967", "srcSubresource-07968")
                .notSubsampled("srcImage-07969")
                .supports("srcImage-01995", FormatFeature.TRANSFER_SRC)
                .mainUsage("aspect-06662", Usage.TRANSFER_SRC, ImageCopyRules::followsMainUsage)
                .stencilUsage("aspect-06664", Usage.TRANSFER_SRC)
                .aspectsExist("aspectMask-00142")
                .onePlane("srcImage-08713")
                .firstLayerOf3d("srcImage-04443")
                .within("srcOffset-00144", X)
                .within("srcOffset-00145", Y)
                .within("srcOffset-00147", Z, s -> s.image.is3d(), s -> s.within(Z))
                .flat("srcImage-00146", Y, s -> s.is(TYPE_1D))
                .flat("srcImage-01785", Z, s -> s.is(TYPE_1D))
                .startsAtZero("srcImage-01787", Z, TYPE_2D)
                .startsAtBlock("pRegions-07278", X)
                .startsAtBlock("pRegions-07279", Y)
                .wholeBlocks("srcImage-01728", X)
                .wholeBlocks("srcImage-01729", Y);
    }

    private static void target(SideRules dst) {
        dst.bound("dstImage-07966")
                .subresourcesExist("dstSubresource-07967", "dstSubresource-07968")
                .notSubsampled("dstImage-07969")
                .supports("dstImage-01996", FormatFeature.TRANSFER_DST)
                .mainUsage("aspect-06663", Usage.TRANSFER_DST, ImageCopyRules::followsMainUsage)
                .stencilUsage("aspect-06665", Usage.TRANSFER_DST)
                .aspectsExist("aspectMask-00143")
                .onePlane("dstImage-08714")
                .firstLayerOf3d("dstImage-04444")
                .within("dstOffset-00150", X)
                .within("dstOffset-00151", Y)
                .within("dstOffset-00153", Z, s -> s.image.is3d(), s -> s.within(Z))
                .startsAtZero("dstImage-00152", Y, TYPE_1D)
                .startsAtZero("dstImage-01786", Z, TYPE_1D)
                .startsAtZero("dstImage-01788", Z, TYPE_2D)
                .startsAtBlock("pRegions-07281", X)
                .startsAtBlock("pRegions-07282", Y);
    }

    private static boolean followsMainUsage(Side s) {
        return s.image.stencilUsage().isEmpty() || !s.aspects.is(Aspect.STENCIL);
    }

    private static void splitUsages(RuleSet<Pair> r) {
        r.gap(
                "06662 to 06665 do not say which side's aspect chooses between the usage and the stencil usage",
                p -> p.src.aspects.has(Aspect.STENCIL) != p.dst.aspects.has(Aspect.STENCIL)
                        && (inOneUsageOnly(p.src, Usage.TRANSFER_SRC) || inOneUsageOnly(p.dst, Usage.TRANSFER_DST)));
    }

    private static boolean inOneUsageOnly(Side s, Usage bit) {
        return s.image.has(bit)
                != s.image.stencilUsage().orElse(s.image.usage()).has(bit);
    }

    private static void formats(RuleSet<Pair> r, Command c) {
        r.rule(c.vuid("srcImage-00136"), "both images have equally many samples")
                .require(p -> p.src.image.samples() == p.dst.image.samples())
                .otherwise(
                        Field.through("dstImage", "samples", p -> p.dst.image.samples()),
                        Field.through("srcImage", "samples", p -> p.src.image.samples()));
        r.rule(c.vuid("srcImage-01548"), "the formats are size-compatible")
                .when(p -> !hasPlanes(p))
                .require(p -> Formats.sizeCompatible(p.src.format, p.dst.format)
                        || (p.has(Feature.MAINTENANCE_8) && (standsFor(p.src, p.dst) || standsFor(p.dst, p.src))))
                .otherwise(DST_FORMAT, SRC_FORMAT);
        r.rule(c.vuid("None-01549"), "a plane is copied to or from a format compatible with it")
                .when(p -> hasPlanes(p) && namesItsPlane(p.src) && namesItsPlane(p.dst))
                .require(p -> p.src.aspectFormat().isCompatibleWith(p.dst.aspectFormat()))
                .otherwise(DST_FORMAT, DST_ASPECTS, SRC_FORMAT, SRC_ASPECTS);
        RuleSet<Pair> blocks = r.where(p -> p.src.block(X) > 1 && p.dst.block(X) > 1);
        blocks.rule(c.vuid("srcImage-09247"), "two compressed formats have blocks of one extent")
                .when(ImageCopyRules::bothCompressed)
                .require(p -> p.src.format.blockExtent().equals(p.dst.format.blockExtent()))
                .otherwise(DST_FORMAT, SRC_FORMAT);
        blocks.doubt(
                "no rule covers a copy between 4:2:2 and compressed blocks",
                p -> p.src.format.isCompressed() != p.dst.format.isCompressed());
    }

    private static void aspects(RuleSet<Pair> r, Command c) {
        PairRules.sameAspects(r.where(p -> !hasPlanes(p) && !p.has(Feature.MAINTENANCE_8)), c.vuid("srcImage-01551"));
        PairRules.sameAspects(
                r.where(p ->
                        p.src.aspects.hasAny(Aspects.DEPTH_STENCIL) && p.dst.aspects.hasAny(Aspects.DEPTH_STENCIL)),
                c.vuid("pRegions-12201"));
        RuleSet<Pair> mixed = r.where(p -> p.src.aspects.bits() != p.dst.aspects.bits());
        fromColor(mixed, c.vuid("srcSubresource-10214"), c.vuid("srcSubresource-10211"), p -> p.src, p -> p.dst);
        fromColor(mixed, c.vuid("dstSubresource-10215"), c.vuid("srcSubresource-10212"), p -> p.dst, p -> p.src);
        RuleSet<Pair> planes = r.where(p -> p.src.format.isMultiPlanar() != p.dst.format.isMultiPlanar());
        planes.rule(c.vuid("srcImage-01556"), "a plane is copied to COLOR")
                .when(p -> p.src.format.isMultiPlanar())
                .require(p -> p.dst.aspects.is(Aspect.COLOR))
                .otherwise(DST_ASPECTS);
        planes.rule(c.vuid("dstImage-01557"), "a plane is copied from COLOR")
                .when(p -> p.dst.format.isMultiPlanar())
                .require(p -> p.src.aspects.is(Aspect.COLOR))
                .otherwise(SRC_ASPECTS);
    }

    private static void fromColor(
            RuleSet<Pair> any,
            String oneAspect,
            String listed,
            Function<Pair, Side> color,
            Function<Pair, Side> other) {
        RuleSet<Pair> r = any.where(p -> color.apply(p).aspects.is(Aspect.COLOR));
        r.rule(oneAspect, "colour meets depth or stencil, not both")
                .require(p -> !other.apply(p).aspects.hasAll(Aspects.DEPTH_STENCIL))
                .otherwise(DST_ASPECTS, SRC_ASPECTS);
        r.rule(listed, "colour meets depth or stencil in a format listed for that aspect")
                .when(p -> other.apply(p).aspects.is(Aspect.DEPTH)
                        || other.apply(p).aspects.is(Aspect.STENCIL))
                .require(p -> standsFor(color.apply(p), other.apply(p)))
                .otherwise(DST_FORMAT, DST_ASPECTS, SRC_FORMAT, SRC_ASPECTS);
    }

    /** Whether the format of {@code color} is one that may hold the depth or the stencil of {@code other}. */
    private static boolean standsFor(Side color, Side other) {
        return Formats.colorsLike(other.aspectFormat()).contains(color.format);
    }

    private static void types(RuleSet<Pair> r, Command c) {
        RuleSet<Pair> same = r.where(p -> p.src.is(p.dst.image.imageType()));
        PairRules.sameLayerCounts(same, c.vuid("srcImage-08793"), c.vuid("srcImage-08794"));
        same.rule(c.vuid("srcImage-01790"), "a copy between 2D images has depth 1")
                .when(p -> p.src.is(TYPE_2D))
                .require(p -> p.src.length(Z) == 1)
                .otherwise(DEPTH);
        RuleSet<Pair> mixed = r.where(p -> !p.src.is(p.dst.image.imageType()));
        mixed.rule(c.vuid("srcImage-07743"), "a copy between a 1D image and another type needs maintenance5")
                .when(p -> p.src.is(TYPE_1D) || p.dst.is(TYPE_1D))
                .needs(Feature.MAINTENANCE_5)
                .otherwise(DST_TYPE, SRC_TYPE);
        mixed.rule(c.vuid("srcImage-01791"), "a copy from 2D to 3D is as deep as it has layers")
                .when(p -> p.src.is(TYPE_2D) && p.dst.is(TYPE_3D))
                .require(p -> p.src.length(Z) == p.src.layers)
                .otherwise(DEPTH, SRC_LAYERS);
        mixed.rule(c.vuid("dstImage-01792"), "a copy from 3D to 2D is as deep as it has layers")
                .when(p -> p.src.is(TYPE_3D) && p.dst.is(TYPE_2D))
                .require(p -> p.src.length(Z) == p.dst.layers)
                .otherwise(DEPTH, DST_LAYERS);
        RuleSet<Pair> line = r.where(p -> p.dst.is(TYPE_1D) && !bothCompressed(p));
        line.rule(c.vuid("srcImage-10907"), "a copy to a 1D image has depth 1")
                .require(p -> p.src.length(Z) == 1)
                .otherwise(DEPTH);
        line.rule(c.vuid("srcImage-10908"), "a copy to a 1D image is one texel or block high")
                .require(p -> p.dst.length(Y) > 0 && p.dst.length(Y) <= p.dst.block(Y))
                .otherwise(Field.of("regions[#].extent.height", p -> p.src.length(Y)));
    }

    private static boolean hasPlanes(Pair p) {
        return p.src.format.isMultiPlanar() || p.dst.format.isMultiPlanar();
    }

    private static boolean namesItsPlane(Side s) {
        return !s.format.isMultiPlanar() || Aspects.isOneOf(s.format, s.aspects);
    }

    private static boolean bothCompressed(Pair p) {
        return p.src.format.isCompressed() && p.dst.format.isCompressed();
    }
}
