package dev.vkimgfuzz.generators.internal.build;

import dev.vkimgfuzz.generators.internal.choice.Dice;
import dev.vkimgfuzz.generators.internal.choice.Knob;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Blit;
import dev.vkimgfuzz.oracles.model.BlitRegion;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Filter;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.SubresourceLayers;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.profile.FormatFeature;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Cases that blit: mostly one to one and unfiltered, where the result is exact, and at times down a mip chain. */
final class Blits {
    private Blits() {}

    static boolean build(Draft draft) {
        Dice sticky = draft.sticky;
        Dice dice = draft.dice;
        Catalog catalog = draft.catalog;
        Format from = catalog.pick(sticky, Purpose.BLIT_SRC);
        boolean chain = sticky.maybe(Knob.SAME_IMAGE, 25) && from != null && Purpose.BLIT_DST.suits(from, catalog);
        Format to = from == null || chain ? from : target(sticky, catalog, from);
        if (from == null || to == null) {
            return false;
        }
        boolean linear = sticky.maybe(Knob.SCALE, chain ? 70 : 15)
                && !from.isDepthOrStencil()
                && FormatFeature.SAMPLED_IMAGE_FILTER_LINEAR.in(catalog.features(from));
        Sketch source = Sketch.ofAnyType(catalog, sticky, from, Usages.TRANSFER, Tiling.OPTIMAL);
        if (source == null) {
            return false;
        }
        Sketch target = sticky.oneIn(4)
                ? Sketch.ofAnyType(catalog, sticky, to, Usages.TRANSFER, Tiling.OPTIMAL)
                : Sketch.of(catalog, source.image().imageType(), to, Usages.TRANSFER);
        if (target == null) {
            return false;
        }
        boolean same = (dice.maybe(Knob.SAME_IMAGE, 25) || chain) && from == to;
        long filter = linear ? FormatFeature.SAMPLED_IMAGE_FILTER_LINEAR.bit() : 0;
        Extras.forSteps(
                dice, source, FormatFeature.BLIT_SRC.bit() | filter | (same ? FormatFeature.BLIT_DST.bit() : 0));
        int src = draft.add(Sizes.forSteps(dice, source));
        Op op = dice.pick(catalog.ops(Scenario.BLIT));
        if (same && draft.images.get(src).mipLevels() > 1 && (chain || linear || dice.oneIn(2))) {
            addMipChain(draft, op, src, linear ? Filter.LINEAR : Filter.NEAREST);
            return true;
        }
        // A linear filter reads beyond its region, which within one mip could be what the blit writes.
        if (same && !linear && add(draft, op, src, src, Filter.NEAREST)) {
            return true;
        }
        Extras.forSteps(dice, target, FormatFeature.BLIT_DST.bit());
        return add(draft, op, src, Transfers.addPartner(draft, target, src), linear ? Filter.LINEAR : Filter.NEAREST);
    }

    /** Fills each mip from the one before it, as applications do. */
    static void addMipChain(Draft draft, Op op, int index, Filter filter) {
        Image image = draft.images.get(index);
        for (long mip = 1; mip < image.mipLevels(); mip++) {
            BlitRegion region = new BlitRegion(
                    new SubresourceLayers(image.format().aspectMask(), mip - 1, 0, image.arrayLayers()),
                    List.of(Offset.ZERO, Offset.ZERO.plus(image.extent().mip(mip - 1))),
                    new SubresourceLayers(image.format().aspectMask(), mip, 0, image.arrayLayers()),
                    List.of(Offset.ZERO, Offset.ZERO.plus(image.extent().mip(mip))));
            draft.steps.add(new Blit(op, index, index, List.of(region), filter));
        }
    }

    private static @Nullable Format target(Dice sticky, Catalog catalog, Format from) {
        boolean itself = Purpose.BLIT_DST.suits(from, catalog);
        if (!from.isDepthOrStencil() && (sticky.maybe(Knob.OTHER_FORMAT, 60) || !itself)) {
            for (int attempt = 0; attempt < 6; attempt++) {
                Format to = catalog.pick(sticky, Purpose.BLIT_DST);
                if (to != null
                        && !to.isDepthOrStencil()
                        && (from.numeric() == to.numeric()
                                || !(from.numeric().isInteger() || to.numeric().isInteger()))) {
                    return to;
                }
            }
        }
        return itself ? from : null;
    }

    /** Adds the step, unless its regions overlap. */
    static boolean add(Draft draft, Op op, int src, int dst, Filter filter) {
        Dice dice = draft.dice;
        Image source = draft.images.get(src);
        Image target = draft.images.get(dst);
        boolean mixed = source.is3d() != target.is3d();
        List<BlitRegion> list = new ArrayList<>(4);
        Regions regions = new Regions(dice);
        while (regions.wantsMore()) {
            Aspect aspect = dice.pick(source.format().aspects());
            Box.Level from = Box.Level.pick(draft, src, aspect);
            Box.Level to = Box.Level.pick(draft, dst, aspect);
            if (source.format().isDepthOrStencil() && dice.oneIn(3)) {
                from = from.withAllAspects();
                to = to.withAllAspects();
            }
            boolean whole = regions.whole(dice);
            boolean scale = dice.maybe(Knob.SCALE, 20);
            Extent common = from.texels().min(to.texels());
            long slices = mixed ? 1 : Span.length(dice, Math.min(from.slices(), to.slices()), whole && src != dst);
            Extent size = new Extent(
                    Span.length(dice, common.width(), whole), Span.length(dice, common.height(), whole), slices);
            Box read = box(draft, from, size, mixed);
            if (scale) {
                size = new Extent(
                        Span.length(dice, to.texels().width(), whole),
                        Span.length(dice, to.texels().height(), whole),
                        target.is3d() && !mixed ? Span.length(dice, to.slices(), whole) : slices);
            }
            Box written = box(draft, to, size, mixed);
            if (regions.claim(read, written)) {
                list.add(new BlitRegion(
                        read.subresource(draft, !mixed),
                        corners(dice, read),
                        written.subresource(draft, !mixed),
                        corners(dice, written)));
            }
        }
        return !list.isEmpty() && draft.steps.add(new Blit(op, src, dst, list, filter));
    }

    /** A box in texels. Only maintenance8 lets a 3D image meet a layer other than the first. */
    private static Box box(Draft draft, Box.Level level, Extent size, boolean mixed) {
        boolean firstLayer = mixed && !level.image().is3d() && !draft.catalog.has(Feature.MAINTENANCE_8);
        return new Box(
                level,
                Span.place(draft.dice, size.width(), level.texels().width()),
                Span.place(draft.dice, size.height(), level.texels().height()),
                Span.place(draft.dice, size.depth(), firstLayer ? 1 : level.slices()));
    }

    private static List<Offset> corners(Dice dice, Box box) {
        Image image = box.level().image();
        int mirrored =
                dice.maybe(Knob.MIRROR, 30) ? dice.below(2 << image.imageType().value()) : 0;
        Span z = image.is3d() ? box.slices() : new Span(0, 1);
        return List.of(corner(box, z, mirrored), corner(box, z, ~mirrored));
    }

    /** The corner that is at the far end of each axis whose bit is set in {@code far}. */
    private static Offset corner(Box box, Span z, int far) {
        return new Offset(end(box.x(), far & 1), end(box.y(), far & 2), end(z, far & 4));
    }

    private static int end(Span span, int far) {
        return (int) (far == 0 ? span.start() : span.end());
    }
}
