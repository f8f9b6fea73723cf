package dev.vkimgfuzz.oracles.internal.rules;

import static dev.vkimgfuzz.oracles.internal.regions.Axis.X;
import static dev.vkimgfuzz.oracles.internal.regions.Axis.Y;
import static dev.vkimgfuzz.oracles.internal.regions.Axis.Z;
import static dev.vkimgfuzz.oracles.internal.rules.Pair.DST_ASPECTS;
import static dev.vkimgfuzz.oracles.internal.rules.Pair.DST_FORMAT;
import static dev.vkimgfuzz.oracles.internal.rules.Pair.DST_TYPE;
import static dev.vkimgfuzz.oracles.internal.rules.Pair.SRC_ASPECTS;
import static dev.vkimgfuzz.oracles.internal.rules.Pair.SRC_FORMAT;
import static dev.vkimgfuzz.oracles.internal.rules.Pair.SRC_LAYERS;

import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.FormatFeature;

/** vkCmdResolveImage and its second form, on a device without maintenance10. */
final class ResolveRules {
    private ResolveRules() {}

    static void define(RuleSet<Pair> r, Command c) {
        SideRules src = SideRules.source(r, c, "Offset")
                .bound("srcImage-00256")
                .usage("srcImage-06762", Usage.TRANSFER_SRC)
                .supports("srcImage-06763", FormatFeature.TRANSFER_SRC)
                .notSubsampled("dstImage-02546")
                .subresourcesExist("srcSubresource-01709", "srcSubresource-01711")
                .aspectsExist("srcSubresource-11800")
                .within("srcOffset-00269", X)
                .within("srcOffset-00270", Y)
                .within("srcOffset-00272", Z)
                .flat("srcImage-00271", "srcImage-00273");
        src.rule("srcImage-00257", "the source of a resolve is multisampled")
                .require(s -> s.image.isMultisampled())
                .otherwise(src.ofImage("samples", Image::samples));
        SideRules.target(r, c, "Offset")
                .bound("dstImage-00258")
                .oneSample("dstImage-00259")
                .usage("dstImage-06764", Usage.TRANSFER_DST)
                .supports("dstImage-06765", FormatFeature.TRANSFER_DST)
                .supports("dstImage-02003", FormatFeature.COLOR_ATTACHMENT)
                .notSubsampled("dstImage-02546")
                .subresourcesExist("dstSubresource-01710", "dstSubresource-01712")
                .aspectsExist("dstSubresource-11801")
                .firstLayerOf3d("srcImage-04447")
                .within("dstOffset-00274", X)
                .within("dstOffset-00275", Y)
                .within("dstOffset-00277", Z)
                .flat("dstImage-00276", "dstImage-00278");
        r.rule(c.vuid("srcImage-01386"), "a resolve keeps the format")
                .require(p -> p.src.format == p.dst.format)
                .otherwise(DST_FORMAT, SRC_FORMAT);
        r.rule(c.vuid("srcImage-04446"), "a resolve to a 3D image reads one layer")
                .when(p -> p.dst.image.is3d())
                .require(p -> p.src.layers == 1)
                .otherwise(SRC_LAYERS, DST_TYPE);
        r.doubt(SubresourceRules.REMAINING_FOR_ONE, p -> p.dst.image.is3d() && p.src.remainingLayers());
        PairRules.sameAspects(r, c.vuid("srcSubresource-11802"));
        PairRules.sameLayerCounts(r, c.regionVuid("layerCount-08803"), c.regionVuid("layerCount-08804"));
        PairRules.sourcesUntouched(r, c.vuid("pRegions-00255"));
        PairRules.doubtOverlappingOrEmpty(r);
        aspects(r, c);
    }

    private static void aspects(RuleSet<Pair> r, Command c) {
        if (!c.op().isVersion2()) {
            r.rule(c.regionVuid("aspectMask-10981"), "a resolve names COLOR alone")
                    .require(p -> p.src.aspects.is(Aspect.COLOR) && p.dst.aspects.is(Aspect.COLOR))
                    .otherwise(SRC_ASPECTS, DST_ASPECTS);
            return;
        }
        Flags<Aspect> allowed = Aspects.DEPTH_STENCIL.with(Aspect.COLOR);
        r.rule(c.regionVuid("aspectMask-10993"), "a resolve names nothing but COLOR, DEPTH and STENCIL")
                .require(p -> allowed.hasAll(p.src.aspects) && allowed.hasAll(p.dst.aspects))
                .otherwise(SRC_ASPECTS, DST_ASPECTS);
        r.rule(c.regionVuid("maintenance10-10994"), "without maintenance10, a resolve names neither DEPTH nor STENCIL")
                .require(p -> !p.src.aspects.with(p.dst.aspects).hasAny(Aspects.DEPTH_STENCIL))
                .otherwise(SRC_ASPECTS, DST_ASPECTS);
        r.rule(c.vuid("srcImage-10986"), "resolving depth or stencil takes a resolve mode, which a case does not give")
                .require(p -> !p.src.format.isDepthOrStencil())
                .otherwise(SRC_FORMAT);
    }
}
