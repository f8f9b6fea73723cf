package dev.vkimgfuzz.oracles.internal.rules;

import static dev.vkimgfuzz.oracles.internal.rules.Pair.DST_ASPECTS;
import static dev.vkimgfuzz.oracles.internal.rules.Pair.DST_LAYERS;
import static dev.vkimgfuzz.oracles.internal.rules.Pair.SRC_ASPECTS;
import static dev.vkimgfuzz.oracles.internal.rules.Pair.SRC_LAYERS;

/** The demands that several commands make of the two sides of a region together. */
final class PairRules {
    private PairRules() {}

    static void sameAspects(RuleSet<Pair> r, String vuid) {
        r.rule(vuid, "both sides name the same aspects")
                .require(p -> p.src.aspects.equals(p.dst.aspects))
                .otherwise(DST_ASPECTS, SRC_ASPECTS);
    }

    static void sameLayerCounts(RuleSet<Pair> r, String stated, String oneRemaining) {
        r.rule(stated, "both sides have equally many layers")
                .when(p -> !p.src.remainingLayers() && !p.dst.remainingLayers())
                .require(p -> p.src.layers == p.dst.layers)
                .otherwise(DST_LAYERS, SRC_LAYERS);
        r.rule(oneRemaining, "a stated layer count equals what REMAINING comes to on the other side")
                .when(p -> p.src.remainingLayers() != p.dst.remainingLayers())
                .require(p -> p.src.layers == p.dst.layers)
                .otherwise(DST_LAYERS, SRC_LAYERS);
        r.gap(
                "no rule covers two REMAINING layer counts that come to different numbers",
                p -> p.src.layers != p.dst.layers);
    }

    static void sourcesUntouched(RuleSet<Pair> r, String vuid) {
        r.rule(vuid, "no texel is both read and written")
                .require(p -> p.sourceMet(Side::overlaps) < 0)
                .otherwise(Field.<Pair>overlapping(p -> p.sourceMet(Side::overlaps)));
        r.gap(
                "the depth and the stencil of one texel may be one memory location, which is then both read and written",
                p -> p.dst.format.isDepthOrStencil() && p.sourceMet(Side::overlapsInAnyAspect) >= 0);
    }

    static void targetsApart(RuleSet<Pair> r, String vuid) {
        r.rule(vuid, "no texel is written by two regions")
                .require(p -> p.targetMet() < 0)
                .otherwise(Field.<Pair>overlapping(Pair::targetMet));
    }

    /** For blits and resolves, which lack the rules that copies have against both. */
    static void doubtOverlappingOrEmpty(RuleSet<Pair> r) {
        r.gap(
                "the specification does not say which of two overlapping regions is written last",
                p -> p.targetMet() >= 0);
        r.doubt("the specification does not say what an empty region does", p -> p.src.isEmpty() || p.dst.isEmpty());
    }
}
