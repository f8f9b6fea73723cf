package dev.vkimgfuzz.oracles.internal.rules;

import static dev.vkimgfuzz.oracles.internal.regions.Axis.X;
import static dev.vkimgfuzz.oracles.internal.regions.Axis.Y;
import static dev.vkimgfuzz.oracles.internal.regions.Axis.Z;
import static dev.vkimgfuzz.oracles.internal.rules.Pair.DST_FORMAT;
import static dev.vkimgfuzz.oracles.internal.rules.Pair.DST_LAYERS;
import static dev.vkimgfuzz.oracles.internal.rules.Pair.SRC_FORMAT;
import static dev.vkimgfuzz.oracles.internal.rules.Pair.SRC_LAYERS;

import dev.vkimgfuzz.oracles.model.Blit;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Filter;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Numeric;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.FormatFeature;
import java.util.function.Predicate;

/** vkCmdBlitImage and its second form. */
final class BlitRules {
    private static final Field<Pair> FILTER = Field.of("filter", p -> ((Blit) p.step).filter());

    private BlitRules() {}

    static void define(RuleSet<Pair> r, Command c) {
        SideRules src = SideRules.source(r, c, "Offsets")
                .bound("srcImage-00220")
                .supports("srcImage-01999", FormatFeature.BLIT_SRC)
                .usage("srcImage-00219", Usage.TRANSFER_SRC)
                .oneSample("srcImage-00233")
                .notSubsampled("dstImage-02545")
                .subresourcesExist("srcSubresource-01705", "srcSubresource-01707")
                .aspectsExist("aspectMask-00241")
                .within("srcOffset-00243", X)
                .within("srcOffset-00244", Y)
                .within("srcOffset-00246", Z)
                .flat("srcImage-00245", "srcImage-00247");
        SideRules dst = SideRules.target(r, c, "Offsets")
                .bound("dstImage-00225")
                .supports("dstImage-02000", FormatFeature.BLIT_DST)
                .usage("dstImage-00224", Usage.TRANSFER_DST)
                .oneSample("dstImage-00234")
                .notSubsampled("dstImage-02545")
                .subresourcesExist("dstSubresource-01706", "dstSubresource-01708")
                .aspectsExist("aspectMask-00242")
                .within("dstOffset-00248", X)
                .within("dstOffset-00249", Y)
                .within("dstOffset-00251", Z)
                .flat("dstImage-00250", "dstImage-00252");
        notYcbcr(src, "srcImage-06421");
        notYcbcr(dst, "dstImage-06422");
        PairRules.sameAspects(r, c.regionVuid("aspectMask-00238"));
        PairRules.sameLayerCounts(r, c.regionVuid("layerCount-08800"), c.regionVuid("layerCount-08801"));
        PairRules.sourcesUntouched(r, c.vuid("pRegions-00217"));
        PairRules.doubtOverlappingOrEmpty(r);
        formats(r, c);
        linear(r.where(p -> ((Blit) p.step).filter() == Filter.LINEAR), c);
        volumes(r.where(p -> p.src.image.is3d() || p.dst.image.is3d()), c);
    }

    private static void notYcbcr(SideRules side, String end) {
        side.rule(end, "a blit's formats need no Y'CbCr conversion")
                .require(s -> !s.device.needsYcbcrConversion(s.format))
                .otherwise(side.ofImage("format", Image::format));
    }

    private static void formats(RuleSet<Pair> r, Command c) {
        bothOrNeither(r, c.vuid("srcImage-00229"), Numeric.SINT);
        bothOrNeither(r, c.vuid("srcImage-00230"), Numeric.UINT);
        r.rule(c.vuid("srcImage-00231"), "depth and stencil are blitted within one format")
                .when(p -> p.src.format.isDepthOrStencil() || p.dst.format.isDepthOrStencil())
                .require(p -> p.src.format == p.dst.format)
                .otherwise(DST_FORMAT, SRC_FORMAT);
    }

    private static void bothOrNeither(RuleSet<Pair> r, String vuid, Numeric numeric) {
        Predicate<Side> is = s -> s.format.numeric() == numeric && !s.format.isDepthOrStencil();
        r.rule(vuid, "both colour formats are " + numeric + " or neither is")
                .require(p -> is.test(p.src) == is.test(p.dst))
                .otherwise(DST_FORMAT, SRC_FORMAT);
    }

    private static void linear(RuleSet<Pair> r, Command c) {
        r.rule(c.vuid("srcImage-00232"), "depth and stencil are not filtered")
                .require(p -> !p.src.format.isDepthOrStencil())
                .otherwise(FILTER, SRC_FORMAT);
        StepRules.supports(
                r, c.vuid("filter-02001"), "srcImage", p -> p.src.image, FormatFeature.SAMPLED_IMAGE_FILTER_LINEAR);
        r.gap(
                "a linear filter may read beyond its region, into what the blit writes",
                p -> p.sourceMet(Side::sharesSubresourceWith) >= 0);
    }

    private static void volumes(RuleSet<Pair> r, Command c) {
        Field<Pair> srcBase =
                Field.of("regions[#].srcSubresource.baseArrayLayer", p -> p.src.subresource.baseArrayLayer());
        Field<Pair> dstBase =
                Field.of("regions[#].dstSubresource.baseArrayLayer", p -> p.dst.subresource.baseArrayLayer());
        r.doubt(SubresourceRules.REMAINING_FOR_ONE, p -> p.src.remainingLayers() || p.dst.remainingLayers());
        r.rule(c.vuid("srcImage-00240"), "without maintenance8, a blit with a 3D image has layer 0 alone on both sides")
                .when(p -> !p.has(Feature.MAINTENANCE_8))
                .require(p -> oneLayerEach(p) && isFirst(p.src) && isFirst(p.dst))
                .otherwise(SRC_LAYERS, srcBase, DST_LAYERS, dstBase);
        RuleSet<Pair> from = r.where(p -> p.has(Feature.MAINTENANCE_8) && p.src.image.is3d());
        from.rule(c.vuid("maintenance8-10207"), "a blit from a 3D image reads layer 0 alone and writes one layer")
                .require(p -> oneLayerEach(p) && isFirst(p.src))
                .otherwise(SRC_LAYERS, srcBase, DST_LAYERS);
        from.rule(
                        c.vuid("maintenance8-10580"),
                        "a blit from 3D to another type reads as many slices as it writes layers")
                .when(p -> !p.dst.image.is3d())
                .require(p -> Math.abs(p.src.length(Z)) == p.dst.layers)
                .otherwise(DST_LAYERS, Field.of("the depth read", p -> Math.abs(p.src.length(Z))));
        RuleSet<Pair> to = r.where(p -> p.has(Feature.MAINTENANCE_8) && p.dst.image.is3d());
        to.rule(c.vuid("maintenance8-10208"), "a blit to a 3D image reads one layer and writes layer 0 alone")
                .require(p -> oneLayerEach(p) && isFirst(p.dst))
                .otherwise(DST_LAYERS, dstBase, SRC_LAYERS);
        to.rule(c.vuid("maintenance8-10579"), "a blit to 3D from another type writes as many slices as it reads layers")
                .when(p -> !p.src.image.is3d())
                .require(p -> Math.abs(p.dst.length(Z)) == p.src.layers)
                .otherwise(SRC_LAYERS, Field.of("the depth written", p -> Math.abs(p.dst.length(Z))));
    }

    private static boolean oneLayerEach(Pair p) {
        return p.src.layers == 1 && p.dst.layers == 1;
    }

    private static boolean isFirst(Side side) {
        return side.subresource.baseArrayLayer() == 0;
    }
}
