package dev.vkimgfuzz.generators.internal.shrink;

import dev.vkimgfuzz.oracles.model.BufferCopy;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Uint32;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Passes that trade one dimension of an image for a simpler one and take its boxes along. */
final class Shapes {
    private Shapes() {}

    /** Every image as a 2D one, with depth turned into layers. */
    static Case flattened(Case subject) {
        return retyped(subject, ImageType.TYPE_2D, i -> true);
    }

    static Stream<Case> oneFlattened(Case current) {
        return Pass.each(current.images(), only -> Stream.of(retyped(current, ImageType.TYPE_2D, i -> i == only)));
    }

    static Case withoutRemaining(Case subject) {
        return Boxes.map(subject, box -> box.withLevels(plain(box.levels())).withZ(plain(box.z())));
    }

    /** One REMAINING at a time becomes the count it stands for, which is what some box has. */
    static Stream<Case> explicitCount(Case current) {
        List<Long> counts = Boxes.of(current).stream()
                .flatMap(box -> Stream.of(box.levels().count(), box.z().count()))
                .distinct()
                .sorted()
                .toList();
        return Tree.fields(current, Selector.COUNTS).stream()
                .filter(field -> field.value().equals(Uint32.REMAINING))
                .flatMap(field -> counts.stream().map(count -> Tree.set(current, field, count)));
    }

    /** Height or depth changes places with width, or depth with height. */
    static Stream<Case> transposed(Case current) {
        Case xy = Boxes.map(
                current,
                extents(current, e -> new Extent(e.height(), e.width(), e.depth())),
                box -> box.withSpans(box.y(), box.x(), box.z()));
        xy = Refit.steps(
                        BufferCopy.class,
                        (copy, subject) -> copy.withRegions(copy.regions().stream()
                                .map(r -> r.withBufferRowLength(r.bufferImageHeight())
                                        .withBufferImageHeight(r.bufferRowLength()))
                                .toList()))
                .apply(xy);
        Case xz = turned(
                current,
                e -> new Extent(e.depth(), e.height(), e.width()),
                box -> box.withSpans(plain(box.z()), box.y(), box.x()));
        Case yz = turned(
                current,
                e -> new Extent(e.width(), e.depth(), e.height()),
                box -> box.withSpans(box.x(), plain(box.z()), box.y()));
        return Stream.of(flattened(xz), xz, xy, yz);
    }

    /** An image starts at a later mip, which keeps the extents of the mips in use. */
    static Stream<Case> withoutLeadingMips(Case current) {
        return Pass.each(current.images(), i -> {
            Image image = current.images().get(i);
            return LongStream.iterate(
                            image.mipLevels() > image.extent().fullMipChain() ? 0 : image.mipLevels() - 1,
                            n -> n > 0,
                            n -> n - 1)
                    .mapToObj(n -> {
                        Image rest = image.withExtent(image.extent().mip(n)).withMipLevels(image.mipLevels() - n);
                        return Boxes.map(
                                current,
                                current.withImage(i, rest).images(),
                                box -> box.image() == i
                                        ? box.withLevels(box.levels()
                                                .withBase(
                                                        Math.max(0, box.levels().base() - n)))
                                        : box);
                    });
        });
    }

    /** Mips become layers, for a fault that any second subresource shows. */
    static Stream<Case> levelsAsLayers(Case current) {
        IntPredicate chosen = i -> current.images().get(i).mipLevels() > 1
                && !current.images().get(i).is3d();
        List<Image> images = edited(
                current,
                chosen,
                image -> image.withMipLevels(1).withArrayLayers(Math.max(image.mipLevels(), image.arrayLayers())));
        return Stream.of(Boxes.map(
                current,
                images,
                box -> chosen.test(box.image()) ? box.withLevels(Span.of(0, 1)).withZ(box.levels()) : box));
    }

    private static Span plain(Span span) {
        return span.kind() == Span.Kind.TO_END ? Span.of(span.base(), span.count()) : span;
    }

    private static Case turned(Case subject, UnaryOperator<Extent> extent, UnaryOperator<Box> edit) {
        IntPredicate deep = i -> subject.images().get(i).is3d();
        return Boxes.map(
                subject,
                edited(subject, deep, image -> image.withExtent(extent.apply(image.extent()))),
                box -> deep.test(box.image()) ? edit.apply(box) : box);
    }

    private static Case retyped(Case subject, ImageType type, IntPredicate chosen) {
        List<Image> images = edited(
                subject,
                i -> chosen.test(i) && subject.images().get(i).imageType() != type,
                image -> Tighten.withExtent(
                        image.withImageType(type)
                                .withArrayLayers(Math.max(
                                        image.arrayLayers(), image.extent().depth())),
                        image.extent().withDepth(1)));
        return images.equals(subject.images()) ? subject : Boxes.map(subject, images, box -> box);
    }

    private static List<Image> extents(Case subject, UnaryOperator<Extent> edit) {
        return edited(subject, i -> true, image -> image.withExtent(edit.apply(image.extent())));
    }

    private static List<Image> edited(Case subject, IntPredicate chosen, UnaryOperator<Image> edit) {
        return IntStream.range(0, subject.images().size())
                .mapToObj(i -> chosen.test(i)
                        ? edit.apply(subject.images().get(i))
                        : subject.images().get(i))
                .toList();
    }
}
