package dev.vkimgfuzz.generators.internal.shrink;

import dev.vkimgfuzz.oracles.internal.extent.FaultExtent;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.ImageCopy;
import dev.vkimgfuzz.oracles.model.ImageRegion;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.SubresourceLayers;
import dev.vkimgfuzz.oracles.model.Uint32;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Passes that change the formats of images, their views and their copy partners together. */
final class FormatPasses {
    private static final Selector FORMATS = Selector.named("format", "viewFormats");

    private static final Extent DOUBLE = new Extent(2, 2, 1);
    private static final Extent LARGEST = new Extent(Uint32.MAX, Uint32.MAX, Uint32.MAX);

    private FormatPasses() {}

    static Case everywhere(Case subject, Format format) {
        return map(subject, any -> format);
    }

    /** One format for everything: a simpler one, or one that the case has. */
    static Stream<Case> uniform(Case current) {
        List<Format> used = FaultExtent.formatsOf(current);
        return Stream.concat(used.stream().flatMap(FormatOrder::simplerThan), used.stream())
                .distinct()
                .sorted(Comparator.comparingInt(FormatOrder::rank))
                .map(format -> everywhere(current, format));
    }

    /** A simpler Y'CbCr format can need larger images; doubling keeps their proportions. */
    static Stream<Case> uniformAndDoubled(Case current) {
        return FaultExtent.formatsOf(current).stream().allMatch(format -> format.chroma() == 0)
                ? Stream.empty()
                : uniform(Refit.images(image ->
                                image.withExtent(image.extent().times(DOUBLE).min(LARGEST)))
                        .apply(current));
    }

    /** One format gives way wherever it appears, and the others follow only if they must. */
    static Stream<Case> oneAtATime(Case current) {
        List<Format> used = FaultExtent.formatsOf(current);
        return used.size() == 1
                ? Stream.empty()
                : used.stream()
                        .flatMap(old -> FormatOrder.simplerThan(old)
                                .map(format -> partnersFollow(map(current, any -> any == old ? format : any), format)));
    }

    /** Two formats change places, or the simpler takes the place of the other and gets a simpler one still. */
    static Stream<Case> exchanged(Case current) {
        List<Format> used = FaultExtent.formatsOf(current);
        return used.stream()
                .flatMap(a -> used.stream()
                        .filter(b -> FormatOrder.rank(b) < FormatOrder.rank(a))
                        .map(b -> map(current, any -> any == a ? b : any == b ? a : any)));
    }

    static Case map(Case subject, UnaryOperator<Format> change) {
        return Tree.rewrite(
                subject,
                FORMATS,
                field -> field.value() instanceof Format format ? change.apply(format) : field.value());
    }

    /** Gives an image that is copied to or from one of format {@code lead} texel blocks of the same size. */
    static Case partnersFollow(Case subject, Format lead) {
        for (Step step : subject.steps()) {
            if (step instanceof ImageCopy copy && !copy.regions().isEmpty()) {
                ImageRegion region = copy.regions().get(0);
                Format src = subject.images().get(copy.srcImage()).format();
                Format dst = subject.images().get(copy.dstImage()).format();
                int srcSize = size(src, region.srcSubresource());
                int dstSize = size(dst, region.dstSubresource());
                if (srcSize != dstSize && (src == lead) != (dst == lead)) {
                    Format old = src == lead ? dst : src;
                    SubresourceLayers side = src == lead ? region.dstSubresource() : region.srcSubresource();
                    int size = src == lead ? srcSize : dstSize;
                    Format partner = FormatOrder.replacing(old, format -> format != lead && size(format, side) == size)
                            .orElse(lead);
                    return map(subject, any -> any == old ? partner : any);
                }
            }
        }
        return subject;
    }

    private static int size(Format format, SubresourceLayers layers) {
        return (layers.aspectMask().size() == 1
                        ? format.aspectFormat(layers.aspectMask().first())
                        : format)
                .blockSize();
    }
}
