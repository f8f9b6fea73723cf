package dev.vkimgfuzz.generators.internal.breakers;

import dev.vkimgfuzz.generators.internal.choice.Knob;
import dev.vkimgfuzz.oracles.internal.regions.Axis;
import dev.vkimgfuzz.oracles.internal.regions.RegionSide;
import dev.vkimgfuzz.oracles.internal.regions.Regions;
import dev.vkimgfuzz.oracles.model.BufferCopy;
import dev.vkimgfuzz.oracles.model.BufferRegion;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.SubresourceLayers;
import dev.vkimgfuzz.oracles.model.Uint32;
import java.util.List;
import java.util.Optional;

/** Breaks the regions of copies, resolves and blits. */
final class RegionBreakers {
    private static final Target<SubresourceLayers> LAYERS = Target.side().field(RegionSide::layers, RegionSide::with);
    private static final Target<BufferCopy> COPY = Target.step(BufferCopy.class);
    private static final Target<BufferRegion> BUFFER = COPY.field(
            copy -> copy.regions().get(0),
            (copy, region) -> copy.withRegions(Regions.replaced(copy.regions(), 0, region)));

    private RegionBreakers() {}

    static void define(Table t) {
        subresources(t);
        for (Axis axis : Axis.values()) {
            bounds(t, axis);
        }
        for (ImageType type : List.of(ImageType.TYPE_1D, ImageType.TYPE_3D)) {
            Table typed = t.whenImage(i -> i.imageType() == type);
            typed.side("an offset in a " + type + " image", (p, s) -> p.withOffset(s.other(Axis.X), 1));
            typed.side(
                    "an extent in a " + type + " image",
                    (p, s) -> p.withExtent(s.other(Axis.X), s.dice.oneIn(2) ? 2 : 0));
            LAYERS.add(
                    typed,
                    "layers in a " + type + " image",
                    (l, s) -> s.dice.oneIn(2) ? l.withBaseArrayLayer(1) : l.withLayerCount(2));
        }
        t.step("no regions", Step.class, (step, s) -> Regions.repeated(step, 0));
        // No rule keeps the regions of a blit or a resolve apart.
        t.given(!t.isAbout(Op.BLIT_IMAGE) && !t.isAbout(Op.RESOLVE_IMAGE))
                .step("a region twice", Step.class, (step, s) -> Regions.repeated(step, 2));
    }

    /** For the commands that take formats whose texels come in blocks. */
    static void blocks(Table any) {
        Table t = any.when(s -> block(s).width() > 1);
        for (Axis axis : List.of(Axis.X, Axis.Y)) {
            t.side("an offset within a block in " + axis, (p, s) -> p.withOffset(axis, axis.of(p.offset()) + 1));
            t.side("part of a block in " + axis, (p, s) -> p.withExtent(axis, axis.of(p.extent()) - 1));
        }
    }

    static void buffers(Table t) {
        COPY.add(
                t,
                "a buffer a byte short",
                (copy, s) -> copy.withBufferSize(Optional.of(Math.max(
                        1, s.justBelow(copy.withBufferSize(Optional.empty()).bufferSizeFor(s.image()))))));
        for (Table kind : List.of(t, t.whenFormat(format -> format.aspects().size() > 1))) {
            BUFFER.add(
                    kind, "a misaligned offset", (r, s) -> r.withBufferOffset(r.bufferOffset() + 1 + s.dice.below(2)));
        }
        BUFFER.add(
                t,
                "rows shorter than the region",
                (r, s) -> r.withBufferRowLength(s.justBelow(blocksOf(s, Axis.X)) * block(s).width()));
        BUFFER.add(
                t,
                "slices lower than the region",
                (r, s) -> r.withBufferImageHeight(s.justBelow(blocksOf(s, Axis.Y)) * block(s).height()));
        BUFFER.add(
                t,
                "a row of 2^31 bytes",
                (r, s) -> r.withImageExtent(r.imageExtent().min(block(s)))
                        .withImageSubresource(r.imageSubresource().withLayerCount(1))
                        .withBufferRowLength(Math.min(
                                Uint32.MAX,
                                s.justAbove(Integer.MAX_VALUE
                                                / r.formatIn(s.image()).blockSize())
                                        * block(s).width())));
        Table blocks = t.when(s -> block(s).width() > 1);
        BUFFER.add(
                blocks,
                "rows that end within a block",
                (r, s) -> r.withBufferRowLength(blocksOf(s, Axis.X) * block(s).width() + 1));
        BUFFER.add(
                blocks,
                "slices that end within a block",
                (r, s) -> r.withBufferImageHeight(blocksOf(s, Axis.Y) * block(s).height() + 1));
    }

    private static void subresources(Table any) {
        RangeBreakers.aspects(any, LAYERS.field(SubresourceLayers::aspectMask, SubresourceLayers::withAspectMask));
        LAYERS.add(
                any.with(Knob.MIPS),
                "a mip past the last",
                (l, s) -> l.withMipLevel(s.above(s.image().mipLevels() - 1)));
        Table t = any.with(Knob.LAYERS);
        LAYERS.add(
                t,
                "layers past the last",
                (l, s) -> l.withBaseArrayLayer(s.above(s.image().arrayLayers() - l.layersIn(s.image()))));
        LAYERS.add(
                t,
                "layers whose end wraps",
                (l, s) -> l.baseArrayLayer() < 2 ? null : l.withLayerCount(RangeBreakers.wrapping(l.baseArrayLayer())));
        LAYERS.add(
                t,
                "a layer more or less",
                (l, s) -> l.withLayerCount(l.layersIn(s.image()) + (s.dice.oneIn(2) ? 1 : -1)));
        LAYERS.add(t, "the remaining layers", (l, s) -> l.withLayerCount(Uint32.REMAINING));
    }

    private static void bounds(Table t, Axis axis) {
        t.side("moved past the end in " + axis, (p, s) -> {
            long block = axis.of(block(s));
            long room = axis.of(p.layers().extentIn(s.image())) - Math.max(0, axis.of(p.extent()));
            return p.withOffset(axis, s.above(Math.floorDiv(room, block)) * block);
        });
        t.side(
                "grown past the end in " + axis,
                (p, s) -> p.withExtent(axis, s.above(axis.of(p.layers().extentIn(s.image())) - axis.of(p.offset()))));
        t.side("before the start in " + axis, (p, s) -> p.withOffset(axis, s.justBelow(0) * axis.of(block(s))));
        t.side("empty in " + axis, (p, s) -> p.withExtent(axis, s.justBelow(1)));
    }

    private static Extent block(Site site) {
        return site.image().format().blockExtent();
    }

    private static long blocksOf(Site site, Axis axis) {
        return axis.of(site.side().extent().inBlocks(block(site)));
    }
}
