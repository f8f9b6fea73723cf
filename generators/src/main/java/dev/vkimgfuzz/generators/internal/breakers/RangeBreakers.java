package dev.vkimgfuzz.generators.internal.breakers;

import dev.vkimgfuzz.generators.internal.choice.Knob;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.Uint32;
import dev.vkimgfuzz.oracles.profile.Extension;
import java.util.List;

/** Breaks aspect masks and subresource ranges, wherever they stand. */
final class RangeBreakers {
    private static final List<Aspect> OF_FORMATS =
            List.of(Aspect.COLOR, Aspect.DEPTH, Aspect.STENCIL, Aspect.PLANE_0, Aspect.PLANE_1, Aspect.PLANE_2);
    private static final List<Aspect> MEMORY_PLANES =
            List.of(Aspect.MEMORY_PLANE_0, Aspect.MEMORY_PLANE_1, Aspect.MEMORY_PLANE_2, Aspect.MEMORY_PLANE_3);

    private RangeBreakers() {}

    static void ranges(Table t, Target<SubresourceRange> range) {
        aspects(t, range.field(SubresourceRange::aspectMask, SubresourceRange::withAspectMask));
        Table mips = t.with(Knob.MIPS);
        range.add(
                mips,
                "a base mip past the last",
                (r, s) -> r.withBaseMipLevel(s.above(s.image().mipLevels() - 1))
                        .withLevelCount(s.dice.oneIn(2) ? 1 : Uint32.REMAINING));
        range.add(
                mips,
                "mips past the last",
                (r, s) -> r.withLevelCount(s.above(s.image().mipLevels() - r.baseMipLevel())));
        range.add(
                mips,
                "mips whose end wraps",
                (r, s) -> r.baseMipLevel() < 2 ? null : r.withLevelCount(wrapping(r.baseMipLevel())));
        range.add(t, "no mips", (r, s) -> r.withLevelCount(s.justBelow(1)));
        Table layers = t.with(Knob.LAYERS);
        pastLastLayer(layers, range);
        range.add(
                layers,
                "layers whose end wraps",
                (r, s) -> r.baseArrayLayer() < 2 ? null : r.withLayerCount(wrapping(r.baseArrayLayer())));
        range.add(t, "no layers", (r, s) -> r.withLayerCount(s.justBelow(1)));
    }

    static void pastLastLayer(Table t, Target<SubresourceRange> range) {
        range.add(
                t,
                "a base layer past the last",
                (r, s) -> r.withBaseArrayLayer(s.above(layers(s) - 1))
                        .withLayerCount(s.dice.oneIn(2) ? 1 : Uint32.REMAINING));
        range.add(t, "layers past the last", (r, s) -> r.withLayerCount(s.above(layers(s) - r.baseArrayLayer())));
    }

    static void aspects(Table t, Target<Flags<Aspect>> mask) {
        mask.add(t, "no aspect", (m, s) -> Flags.none(Aspect.class));
        mask.add(
                t,
                "the metadata aspect",
                (m, s) -> s.dice.oneIn(2) ? m.with(Aspect.METADATA) : Flags.of(Aspect.METADATA));
        mask.add(t.rareWithout(Extension.IMAGE_DRM_FORMAT_MODIFIER), "a memory plane", (m, s) -> memoryPlane(s));
        for (Table kind : List.of(t, t.whenFormat(format -> format.aspects().size() > 1))) {
            mask.add(kind, "another aspect", (m, s) -> Flags.of(s.dice.pick(OF_FORMATS)));
            mask.add(kind, "one more aspect", (m, s) -> m.with(s.dice.pick(OF_FORMATS)));
        }
    }

    static Flags<Aspect> memoryPlane(Site site) {
        return Flags.of(site.dice.pick(MEMORY_PLANES));
    }

    /** The count that ends at 0 in 32 bits. From a base below 2 it would be REMAINING, or not fit. */
    static long wrapping(long base) {
        return Uint32.MAX + 1 - base;
    }

    private static long layers(Site site) {
        return site.viewIndex < 0 ? site.image().arrayLayers() : site.view().layersAvailableIn(site.image());
    }
}
