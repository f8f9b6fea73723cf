package dev.vkimgfuzz.generators.internal.shrink;

import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.Uint32;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/** Cuts images down to what their views and steps address: the opposite direction to {@link Refit}. */
final class Tighten {
    private Tighten() {}

    static Case all(Case subject) {
        return width(height(slices(levels(subject))));
    }

    static Case levels(Case subject) {
        return each(
                subject,
                (image, boxes) ->
                        image.withMipLevels(most(boxes, box -> box.levels().need())));
    }

    /** Layers, or the depth of a 3D image. */
    static Case slices(Case subject) {
        return each(subject, (image, boxes) -> {
            if (image.is3d()) {
                return withExtent(image, image.extent().withDepth(most(boxes, box -> atTop(box.z(), box))));
            }
            boolean cube = image.has(ImageFlag.CUBE_COMPATIBLE);
            return image.withArrayLayers(most(
                    boxes,
                    box -> cube && box.z().count() >= 6
                            ? box.z().base()
                                    + 6
                                            * (box.z().kind() == Span.Kind.TO_END
                                                    ? 1
                                                    : box.z().blocks(6))
                            : box.z().need()));
        });
    }

    static Case height(Case subject) {
        return each(
                subject,
                (image, boxes) -> withExtent(
                        image, image.extent().withHeight(need(image, boxes).height())));
    }

    static Case width(Case subject) {
        return each(subject, (image, boxes) -> {
            Extent need = need(image, boxes);
            return withExtent(
                    image,
                    image.has(ImageFlag.CUBE_COMPATIBLE) ? need : image.extent().withWidth(need.width()));
        });
    }

    /** Widens {@code extent} as far as the image's mips and squareness need. */
    static Image withExtent(Image image, Extent extent) {
        boolean chainFits = extent.fullMipChain() >= image.mipLevels() || image.mipLevels() > Integer.SIZE;
        Extent wide = chainFits ? extent : extent.withWidth(1L << (image.mipLevels() - 1));
        long side = Math.max(wide.width(), wide.height());
        return image.withExtent(image.has(ImageFlag.CUBE_COMPATIBLE) ? new Extent(side, side, 1) : wide);
    }

    private static Extent need(Image image, List<Box> boxes) {
        Image probe = image.withExtent(new Extent(2, 2, 1));
        // A chroma plane has one texel of the probe's two.
        Function<Box, Extent> plane = box -> box.withLevels(Span.of(0, 1)).room(probe);
        return new Extent(
                most(boxes, box -> atTop(box.x(), box) * 2 / plane.apply(box).width()),
                most(boxes, box -> atTop(box.y(), box) * 2 / plane.apply(box).height()),
                1);
    }

    /** What {@code span} needs of the first mip. */
    private static long atTop(Span span, Box box) {
        return span.need() <= 1 ? 1 : span.need() << Math.min(box.levels().base(), 16);
    }

    private static long most(List<Box> boxes, ToLongFunction<Box> need) {
        return Math.min(Uint32.MAX, boxes.stream().mapToLong(need).reduce(1, Math::max));
    }

    private static Case each(Case subject, BiFunction<Image, List<Box>, Image> cut) {
        List<Box> boxes = Boxes.of(subject);
        return subject.withImages(IntStream.range(0, subject.images().size())
                .mapToObj(i -> cut.apply(
                        subject.images().get(i),
                        boxes.stream().filter(box -> box.image() == i).toList()))
                .toList());
    }
}
