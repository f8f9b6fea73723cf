package dev.vkimgfuzz.generators.internal.shrink;

import dev.vkimgfuzz.oracles.internal.regions.Axis;
import dev.vkimgfuzz.oracles.internal.sparse.SparseBlocks;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.SparseBind;
import dev.vkimgfuzz.oracles.model.SparseMemory;
import dev.vkimgfuzz.oracles.model.SparseRegion;
import dev.vkimgfuzz.oracles.model.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Keeps the binds of sparse images on whole blocks, whose shape changes with the format and the type. */
final class SparseRepairs {
    private static final int MOST_MIP = 16;

    private SparseRepairs() {}

    /** An image goes back to its plainest binding once it lacks the flags for another. */
    static Image binding(Image image) {
        boolean possible = SparseBlocks.goesByBlock(image) ? image.has(ImageFlag.SPARSE_RESIDENCY) : image.isSparse();
        return possible ? image : image.withoutChained(SparseMemory.class);
    }

    /** Grows each image until the mips of its binds lie outside the tail. */
    static Case room(Case subject) {
        Case result = subject;
        for (Step step : subject.steps()) {
            if (step instanceof SparseBind bind) {
                Image image = result.images().get(bind.image());
                for (SparseRegion region : bind.regions()) {
                    image = withRoom(image, region);
                }
                result = result.withImage(bind.image(), image);
            }
        }
        return result;
    }

    private static Image withRoom(Image image, SparseRegion region) {
        long mip = region.subresource().mipLevel();
        Optional<Extent> block = SparseBlocks.shapeOf(image);
        if (block.isEmpty() || mip >= Math.min(image.mipLevels(), MOST_MIP)) {
            return image;
        }
        Extent extent = image.extent();
        for (Axis axis : image.is3d() ? List.of(Axis.values()) : List.of(Axis.X, Axis.Y)) {
            long least = axis.of(block.get()) + (axis.of(region.offset()) > 0 ? 1 : 0);
            extent = axis.set(extent, Math.max(axis.of(extent), least << mip));
        }
        return image.withExtent(extent);
    }

    /** A region that does not start at 0 keeps to a later block. */
    static Step wholeBlocks(SparseBind bind, Case subject) {
        Image image = subject.images().get(bind.image());
        return SparseBlocks.shapeOf(image)
                .map(block -> bind.withRegions(bind.regions().stream()
                        .map(region -> aligned(
                                region,
                                block,
                                image.extent().mip(Math.min(region.subresource().mipLevel(), MOST_MIP))))
                        .toList()))
                .orElse(bind);
    }

    /** In place of two images that share memory, one that is bound to it again at the end. */
    static Stream<Case> boundLast(Case subject) {
        return Pass.each(subject.steps(), i -> {
            List<Step> steps = new ArrayList<>(subject.steps());
            steps.add(steps.remove(i));
            return subject.steps().get(i) instanceof SparseBind
                    ? Structure.merged(subject.withSteps(steps))
                    : Stream.empty();
        });
    }

    /** The memories get their numbers in order of first use. */
    static Stream<Case> renumbered(Case subject) {
        Map<Long, Long> numbers = new HashMap<>();
        return Stream.of(Refit.steps(
                        SparseBind.class,
                        (bind, unused) -> bind.withRegions(bind.regions().stream()
                                .map(region -> region.withMemory(region.memory()
                                        .map(old -> numbers.computeIfAbsent(old, any -> (long) numbers.size()))))
                                .toList()))
                .apply(subject));
    }

    private static SparseRegion aligned(SparseRegion region, Extent block, Extent mip) {
        SparseRegion result = region;
        for (Axis axis : Axis.values()) {
            long unit = axis.of(block);
            long start = Math.min(
                    Refit.roundUp(Math.max(0, axis.of(region.offset())), unit), (axis.of(mip) - 1) / unit * unit);
            long length = Math.min(Refit.roundUp(axis.of(region.extent()), unit), axis.of(mip) - start);
            result = result.withOffset(axis.set(result.offset(), start)).withExtent(axis.set(result.extent(), length));
        }
        return result;
    }
}
