package dev.vkimgfuzz.generators.internal.build;

import dev.vkimgfuzz.generators.internal.choice.Dice;
import dev.vkimgfuzz.oracles.internal.rules.Formats;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageCopy;
import dev.vkimgfuzz.oracles.model.ImageRegion;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Op;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Steps that copy or resolve from image to image. */
final class ImageCopies {

    private ImageCopies() {}

    /** Another format of the focus that suits {@code purpose} and that {@code format} can be copied to and from. */
    static @Nullable Format partner(Dice dice, Catalog catalog, Format format, Purpose purpose) {
        Aspect aspect = dice.pick(format.aspects());
        Format seen = format.aspectFormat(aspect);
        // Half of the time look for blocks or planes, which the many plain formats would drown.
        boolean special = dice.oneIn(2);
        List<Format> candidates =
                format.isDepthOrStencil() ? Formats.colorsLike(seen) : catalog.ofSize(seen.blockSize());
        Predicate<Format> fits = other -> other != format
                && catalog.focus.formats().contains(other)
                && purpose.suits(other, catalog)
                && counterpart(catalog, format, aspect, other, 0) != null;
        Format found = special
                ? dice.find(candidates, other -> (other.isCompressed() || other.chroma() != 0) && fits.test(other))
                : null;
        return found != null ? found : dice.find(candidates, fits);
    }

    static boolean typesMatch(Catalog catalog, ImageType a, ImageType b) {
        return a == b || (a != ImageType.TYPE_1D && b != ImageType.TYPE_1D) || catalog.has(Feature.MAINTENANCE_5);
    }

    /** Adds the step, unless the images have no regions that match. */
    static boolean add(Draft draft, Op op, int src, int dst) {
        Dice dice = draft.dice;
        Image source = draft.images.get(src);
        Image target = draft.images.get(dst);
        boolean resolve = op.original() == Op.RESOLVE_IMAGE;
        boolean volume = source.is3d() || target.is3d();
        boolean oneSlice = volume
                && (resolve || source.imageType() == ImageType.TYPE_1D || target.imageType() == ImageType.TYPE_1D);
        List<ImageRegion> list = new ArrayList<>(4);
        Regions regions = new Regions(dice);
        while (regions.wantsMore()) {
            Aspect aspect = dice.pick(source.format().aspects());
            Aspect other = op.isHostCopy()
                    ? aspect
                    : counterpart(draft.catalog, source.format(), aspect, target.format(), dice.below(3));
            if (other == null) {
                continue;
            }
            Box.Level from = Box.Level.pick(draft, src, aspect);
            Box.Level to = dice.oneIn(3)
                    ? Box.Level.of(draft, dst, other, Math.min(from.mip(), target.mipLevels() - 1))
                    : Box.Level.pick(draft, dst, other);
            if (source.format() == target.format() && source.format().isDepthOrStencil() && dice.oneIn(3)) {
                from = from.withAllAspects();
                to = to.withAllAspects();
            }
            boolean whole = regions.whole(dice);
            Pair x = pair(
                    dice,
                    from.texels().width(),
                    from.block().width(),
                    to.texels().width(),
                    to.block().width(),
                    whole);
            Pair y = pair(
                    dice,
                    from.texels().height(),
                    from.block().height(),
                    to.texels().height(),
                    to.block().height(),
                    whole);
            if (x == null || y == null) {
                continue;
            }
            long slices = oneSlice ? 1 : Span.length(dice, Math.min(from.slices(), to.slices()), whole && src != dst);
            Box read = new Box(from, x.source, y.source, Span.place(dice, slices, from.slices()));
            Box written = new Box(to, x.target, y.target, Span.place(dice, slices, to.slices()));
            if (regions.claim(read, written)) {
                list.add(new ImageRegion(
                        read.subresource(draft, !oneSlice),
                        read.offset(),
                        written.subresource(draft, true),
                        written.offset(),
                        read.extent(volume ? slices : 1)));
            }
        }
        return !list.isEmpty() && draft.steps.add(new ImageCopy(op, src, dst, list));
    }

    private record Pair(Span source, Span target) {}

    /** Equally many blocks on one axis of each side. Between equal blocks a partial one must meet its like. */
    private static @Nullable Pair pair(Dice dice, long from, long fromBlock, long to, long toBlock, boolean whole) {
        boolean alike = fromBlock == toBlock;
        if (alike
                && from % fromBlock != 0
                && from % fromBlock == to % toBlock
                && (whole || dice.oneIn(2) || Math.min(from, to) < fromBlock)) {
            long count = Span.length(dice, Math.min(from, to) / fromBlock + 1, whole);
            return new Pair(new Span(from / fromBlock + 1 - count, count), new Span(to / toBlock + 1 - count, count));
        }
        long sources = (from + (alike ? 0 : fromBlock - 1)) / fromBlock;
        long targets = (to + (alike ? 0 : toBlock - 1)) / toBlock;
        if (sources == 0 || targets == 0) {
            return null;
        }
        long count = Span.length(dice, Math.min(sources, targets), whole);
        return new Pair(Span.place(dice, count, sources), Span.place(dice, count, targets));
    }

    /** An aspect of {@code to}, from the one at {@code start} on, that {@code aspect} of {@code from} is copied to. */
    private static @Nullable Aspect counterpart(Catalog catalog, Format from, Aspect aspect, Format to, int start) {
        if (from.isDepthOrStencil() && to.isDepthOrStencil()) {
            return from == to ? aspect : null;
        }
        Format a = from.aspectFormat(aspect);
        List<Aspect> aspects = to.aspects();
        for (int i = 0; i < aspects.size(); i++) {
            Aspect other = aspects.get((start + i) % aspects.size());
            Format b = to.aspectFormat(other);
            boolean planes = from.isMultiPlanar() || to.isMultiPlanar();
            if (planes ? a.isCompatibleWith(b) : sizeCompatible(catalog, a, b)) {
                return other;
            }
        }
        return null;
    }

    private static boolean sizeCompatible(Catalog catalog, Format a, Format b) {
        if (a.isDepthOrStencil() || b.isDepthOrStencil()) {
            return catalog.has(Feature.MAINTENANCE_8)
                    && (Formats.colorsLike(a).contains(b)
                            || Formats.colorsLike(b).contains(a));
        }
        return Formats.sizeCompatible(a, b)
                && (a.blockExtent().width() == 1
                        || b.blockExtent().width() == 1
                        || a.blockExtent().equals(b.blockExtent()));
    }
}
