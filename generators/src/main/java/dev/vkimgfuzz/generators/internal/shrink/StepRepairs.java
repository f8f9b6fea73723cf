package dev.vkimgfuzz.generators.internal.shrink;

import dev.vkimgfuzz.oracles.internal.regions.Attachments;
import dev.vkimgfuzz.oracles.internal.rules.Formats;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.BufferCopy;
import dev.vkimgfuzz.oracles.model.BufferRegion;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Clear;
import dev.vkimgfuzz.oracles.model.ClearRect;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.RenderArea;
import dev.vkimgfuzz.oracles.model.SparseBind;
import dev.vkimgfuzz.oracles.model.Step;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/** Makes the rest of a step agree with its boxes, views and images. */
final class StepRepairs {
    static final List<UnaryOperator<Case>> ALL = List.of(
            Refit.steps(BufferCopy.class, (copy, subject) -> regions(copy, subject, StepRepairs::pitches)),
            Refit.steps(
                    BufferCopy.class,
                    (copy, subject) -> regions(
                            copy, subject, copy.op().isHostCopy() ? (region, image) -> region : StepRepairs::aligned)),
            Refit.steps(BufferCopy.class, StepRepairs::bufferSize),
            Refit.steps(
                    Clear.class,
                    (clear, subject) -> clear.withOp(
                            subject.images().get(clear.image()).format().isDepthOrStencil()
                                    ? Op.CLEAR_DEPTH_STENCIL_IMAGE
                                    : Op.CLEAR_COLOR_IMAGE)),
            Refit.steps(SparseBind.class, SparseRepairs::wholeBlocks),
            Refit.steps(Render.class, StepRepairs::layers),
            Refit.steps(Render.class, StepRepairs::rects),
            Refit.steps(Render.class, StepRepairs::clearedAspects));

    private StepRepairs() {}

    private static BufferCopy regions(
            BufferCopy copy, Case subject, BiFunction<BufferRegion, Image, BufferRegion> repair) {
        return copy.withRegions(copy.regions().stream()
                .map(region -> repair.apply(region, subject.images().get(copy.image())))
                .toList());
    }

    private static BufferRegion pitches(BufferRegion region, Image image) {
        Extent block = image.format().blockExtent();
        return region.withBufferRowLength(
                        pitch(region.bufferRowLength(), region.imageExtent().width(), block.width()))
                .withBufferImageHeight(
                        pitch(region.bufferImageHeight(), region.imageExtent().height(), block.height()));
    }

    private static long pitch(long stated, long least, long block) {
        return stated == 0 ? 0 : Refit.roundUp(Math.max(stated, least), block);
    }

    static BufferRegion aligned(BufferRegion region, Image image) {
        return region.withBufferOffset(
                Refit.roundUp(region.bufferOffset(), Formats.bufferAlignment(image.format(), region.formatIn(image))));
    }

    private static Step bufferSize(BufferCopy copy, Case subject) {
        long needed = copy.withBufferSize(Optional.empty())
                .bufferSizeFor(subject.images().get(copy.image()));
        return copy.withBufferSize(copy.bufferSize().map(size -> Math.max(size, needed)));
    }

    private static Step layers(Render render, Case subject) {
        long layers = render.views().stream()
                .map(subject.views()::get)
                .mapToLong(view -> view.layersIn(subject.imageOf(view)))
                .min()
                .orElseThrow();
        long mask = layers >= Integer.SIZE ? render.viewMask() : render.viewMask() & ((1L << layers) - 1);
        return render.withLayerCount(Math.min(render.layerCount(), layers))
                .withViewMask(mask == 0 && render.viewMask() != 0 ? 1L << Math.max(0, layers - 1) : mask);
    }

    /** Moves the scissor and the cleared rectangles into the pass, and cuts them only if they are larger. */
    private static Step rects(Render render, Case subject) {
        long layers = render.viewMask() == 0 ? render.layerCount() : 1;
        return Attachments.withClearRects(
                Attachments.withRects(render, rect -> within(rect, render.renderArea())), rect -> {
                    long count = Math.min(rect.layerCount(), layers);
                    return new ClearRect(rect.rect(), Math.min(rect.baseArrayLayer(), layers - count), count);
                });
    }

    private static RenderArea within(RenderArea rect, RenderArea area) {
        long width = Math.min(rect.width(), area.width());
        long height = Math.min(rect.height(), area.height());
        return new RenderArea(
                (int) Math.max(area.x(), Math.min(rect.x(), area.x() + area.width() - width)),
                (int) Math.max(area.y(), Math.min(rect.y(), area.y() + area.height() - height)),
                width,
                height);
    }

    /** A clear whose attachment or aspects went with a change of format turns to what the pass now has. */
    private static Step clearedAspects(Render render, Case subject) {
        List<Format> formats = Attachments.formats(render, subject.views());
        return render.withClears(render.clears().stream()
                .map(clear -> {
                    int position = Math.max(0, Attachments.clearedBy(clear, formats));
                    Format format = formats.get(position);
                    Flags<Aspect> present = format.isDepthOrStencil() ? format.aspectMask() : Flags.of(Aspect.COLOR);
                    return clear.withAspectMask(
                                    clear.aspectMask().hasAny(present)
                                            ? clear.aspectMask().only(present)
                                            : present)
                            .withColorAttachment(Attachments.colorAttachment(position, formats));
                })
                .toList());
    }
}
