package dev.vkimgfuzz.generators.internal.shrink;

import dev.vkimgfuzz.oracles.internal.subcases.Subcases;
import dev.vkimgfuzz.oracles.internal.traits.StepOutline;
import dev.vkimgfuzz.oracles.internal.traits.Trait;
import dev.vkimgfuzz.oracles.internal.traits.Traits;
import dev.vkimgfuzz.oracles.model.Blit;
import dev.vkimgfuzz.oracles.model.BufferCopy;
import dev.vkimgfuzz.oracles.model.BufferRegion;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Clear;
import dev.vkimgfuzz.oracles.model.ClearValue;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageBarrier;
import dev.vkimgfuzz.oracles.model.ImageCopy;
import dev.vkimgfuzz.oracles.model.ImageRegion;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.SubresourceLayers;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Puts a plainer kind of step in the place of one step of a sequence. A fault often needs only that some step has written
 * or read a subresource, and would otherwise have a minimal case for each kind.
 */
final class Substitutes {
    private static final Selector LAYOUTS = Selector.named("imageLayout", "srcImageLayout", "dstImageLayout");

    private Substitutes() {}

    static Stream<Case> plainer(Case current) {
        return current.steps().size() < 2
                ? Stream.empty()
                : Pass.each(
                        current.steps(),
                        i -> StepOutline.of(current.steps().get(i), current).regions().stream()
                                .limit(1)
                                .flatMap(List::stream)
                                .flatMap(part -> on(part, current.images().get(part.image())))
                                .map(step -> Usages.replace(
                                        Subcases.pruned(current.withStep(i, step)),
                                        image -> image.usage().with(Usages.TRANSFERS))));
    }

    /** In a sequence, a blit becomes a copy of the first texel of each side. */
    static Stream<Case> blitAsCopy(Case current) {
        return Pass.each(
                current.steps(),
                i -> current.steps().size() > 1 && current.steps().get(i) instanceof Blit blit
                        ? Stream.of(current.withStep(
                                i,
                                new ImageCopy(
                                        Op.COPY_IMAGE,
                                        blit.srcImage(),
                                        blit.dstImage(),
                                        blit.regions().stream()
                                                .map(region -> new ImageRegion(
                                                        region.srcSubresource(),
                                                        Offset.ZERO,
                                                        region.dstSubresource(),
                                                        Offset.ZERO,
                                                        Extent.ONE))
                                                .toList())))
                        : Stream.empty());
    }

    /**
     * Where a case names layouts or asks for exact barriers, the harness makes transitions of single subresources. A fault of
     * those shows beside any step, and should end as a barrier alone.
     */
    static Stream<Case> asBarrier(Case current) {
        Traits traits = Traits.of(current);
        if (Stream.of(Trait.NAMED_LAYOUT, Trait.EXACT_BARRIERS, Trait.TRANSITION, Trait.DISCARD)
                .noneMatch(traits::has)) {
            return Stream.empty();
        }
        List<Layout> layouts = Stream.concat(
                        traits.has(Trait.EXACT_BARRIERS)
                                ? Stream.of(
                                        Layout.GENERAL, Layout.SHADER_READ_ONLY_OPTIMAL, Layout.TRANSFER_DST_OPTIMAL)
                                : Stream.of(Layout.GENERAL),
                        Tree.fields(current, LAYOUTS).stream()
                                .map(Tree.Field::value)
                                .filter(Layout.class::isInstance)
                                .map(Layout.class::cast))
                .distinct()
                .toList();
        return Pass.each(
                current.steps(),
                i -> current.steps().get(i) instanceof ImageBarrier
                        ? Stream.empty()
                        : StepOutline.of(current.steps().get(i), current).regions().stream()
                                .flatMap(List::stream)
                                .flatMap(part -> layouts.stream().flatMap(layout -> toAndFrom(layout, part)))
                                .distinct()
                                .map(barrier -> Usages.replace(
                                        Subcases.pruned(current.withStep(i, barrier)),
                                        image -> image.usage().with(Usages.TRANSFERS))));
    }

    /** The harness leads into and out of a lone barrier's layouts, so its fault may show with any of them, and on either aspect. */
    static Stream<Case> plainerBarrier(Case current) {
        if (current.steps().size() != 1 || !(current.steps().get(0) instanceof ImageBarrier barrier)) {
            return Stream.empty();
        }
        SubresourceRange range = barrier.subresourceRange();
        Case leastUsage = Usages.replace(current, image -> Usages.TRANSFERS);
        return current.images().get(barrier.image()).format().aspects().stream()
                .map(aspect -> barrier.withSubresourceRange(range.withAspectMask(Flags.of(aspect))))
                .flatMap(one -> Stream.of(
                        leastUsage.withStep(
                                0, one.withOldLayout(Layout.UNDEFINED).withNewLayout(Layout.GENERAL)),
                        leastUsage.withStep(
                                0, one.withOldLayout(Layout.GENERAL).withNewLayout(Layout.TRANSFER_SRC_OPTIMAL)),
                        current.withStep(0, one.withOldLayout(one.newLayout()).withNewLayout(one.oldLayout()))));
    }

    private static Stream<Step> toAndFrom(Layout layout, StepOutline.Part part) {
        Layout other = layout == Layout.GENERAL ? Layout.TRANSFER_SRC_OPTIMAL : Layout.GENERAL;
        return Stream.of(
                new ImageBarrier(Op.PIPELINE_BARRIER, part.image(), layout, other, part.range()),
                new ImageBarrier(Op.PIPELINE_BARRIER, part.image(), other, layout, part.range()));
    }

    /** An upload and a download of the first texel of {@code part}, and a clear of all its subresources. */
    private static Stream<Step> on(StepOutline.Part part, Image image) {
        SubresourceRange range = part.range();
        List<BufferRegion> texel = List.of(new BufferRegion(
                0,
                0,
                0,
                new SubresourceLayers(range.aspectMask(), range.baseMipLevel(), range.baseArrayLayer(), 1),
                Offset.ZERO,
                Extent.ONE));
        Op clear = image.format().isDepthOrStencil() ? Op.CLEAR_DEPTH_STENCIL_IMAGE : Op.CLEAR_COLOR_IMAGE;
        return Stream.concat(
                Stream.of(Op.COPY_BUFFER_TO_IMAGE, Op.COPY_IMAGE_TO_BUFFER)
                        .map(op -> new BufferCopy(op, part.image(), texel, Optional.empty())),
                Stream.of(ClearValue.values()).map(value -> new Clear(clear, part.image(), List.of(range), value)));
    }
}
