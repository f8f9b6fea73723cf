package dev.vkimgfuzz.generators.internal.shrink;

import dev.vkimgfuzz.oracles.model.BufferCopy;
import dev.vkimgfuzz.oracles.model.BufferRegion;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Passes that move boxes to simpler places, where no single field can get there. */
final class Placements {
    private Placements() {}

    /** Boxes that must not overlap become single blocks side by side in the first row. */
    static Stream<Case> linedUp(Case current) {
        boolean severalRegions = Tree.fields(current, Selector.REGIONS).stream()
                .anyMatch(field -> field.value() instanceof List<?> list && list.size() > 1);
        if (!severalRegions && current.steps().stream().noneMatch(Structure::staysInOneImage)) {
            return Stream.empty();
        }
        long[] next = new long[current.images().size()];
        Case lined = Boxes.map(current, box -> {
            long block =
                    current.images().get(box.image()).format().blockExtent().width();
            return box.x().kind() == Span.Kind.WHOLE
                    ? box
                    : box.withLevels(Span.of(0, 1))
                            .withSpans(Span.of(block * next[box.image()]++, block), Span.of(0, 1), Span.of(0, 1));
        });
        // Boxes that were apart by aspect alone no longer need their format.
        return Stream.of(FormatPasses.everywhere(lined, Format.R8G8B8A8_UNORM), lined)
                .map(Refit.steps(BufferCopy.class, Placements::packed))
                .flatMap(Placements::fitted);
    }

    /** What is peculiar about one axis of the boxes moves to a simpler axis, for a fault that any axis shows. */
    static Stream<Case> onSimplerAxes(Case current) {
        Span first = Span.of(0, 1);
        return Stream.<UnaryOperator<Box>>of(
                        box -> box.withLevels(box.levels().withBase(0))
                                .withSpans(shifted(box.x(), box.levels()), box.y(), box.z()),
                        box -> box.withSpans(
                                shifted(box.x(), box.z()), box.y(), box.z().withBase(0)),
                        box -> box.withSpans(shifted(box.x(), box.y()), box.y().withBase(0), box.z()),
                        box -> box.z().equals(first) ? box.withLevels(first).withZ(box.levels()) : box,
                        box -> box.levels().kind() == Span.Kind.TO_END
                                ? box.withLevels(box.levels().withKind(Span.Kind.PLAIN))
                                        .withZ(box.z().withKind(Span.Kind.TO_END))
                                : box)
                .map(edit -> Boxes.map(current, edit))
                .filter(moved -> !moved.equals(current))
                .flatMap(Placements::fitted);
    }

    /** Boxes keep only their last texel, layer or level along one axis, for a fault at the end of an image. */
    static Stream<Case> ends(Case current) {
        return Stream.<UnaryOperator<Box>>of(
                        box -> box.withLevels(box.levels().last()),
                        box -> box.withZ(box.z().last()),
                        box -> box.withSpans(box.x(), box.y().last(), box.z()),
                        box -> box.withSpans(box.x().last(), box.y(), box.z()))
                .map(edit -> Boxes.map(current, edit));
    }

    /** With the images made to measure, or changed in one dimension only. */
    private static Stream<Case> fitted(Case moved) {
        return Stream.of(Tighten.all(moved), Tighten.width(Tighten.slices(moved)), Tighten.slices(moved), moved);
    }

    private static Span shifted(Span span, Span by) {
        return by.base() > 0 ? span.withBase(Math.max(1, span.base())) : span;
    }

    private static Step packed(BufferCopy copy, Case subject) {
        Image image = subject.images().get(copy.image());
        List<BufferRegion> regions = new ArrayList<>();
        for (BufferRegion region : copy.regions()) {
            regions.add(StepRepairs.aligned(
                    region.withBufferOffset(
                            regions.isEmpty()
                                    ? 0
                                    : regions.get(regions.size() - 1).end(image)),
                    image));
        }
        return copy.withRegions(regions);
    }
}
