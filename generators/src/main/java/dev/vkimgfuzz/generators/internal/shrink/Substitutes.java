package dev.vkimgfuzz.generators.internal.shrink;

import dev.vkimgfuzz.oracles.internal.subcases.Subcases;
import dev.vkimgfuzz.oracles.internal.traits.StepOutline;
import dev.vkimgfuzz.oracles.model.BufferCopy;
import dev.vkimgfuzz.oracles.model.BufferRegion;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Clear;
import dev.vkimgfuzz.oracles.model.ClearValue;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Image;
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
