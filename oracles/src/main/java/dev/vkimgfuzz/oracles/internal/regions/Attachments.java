package dev.vkimgfuzz.oracles.internal.regions;

import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Attachment;
import dev.vkimgfuzz.oracles.model.AttachmentClear;
import dev.vkimgfuzz.oracles.model.ClearRect;
import dev.vkimgfuzz.oracles.model.Draw;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.LoadOp;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.RenderArea;
import dev.vkimgfuzz.oracles.model.ResolveMode;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.StoreOp;
import dev.vkimgfuzz.oracles.model.View;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Reads a render step as a list of attachments, and says what it does with each of their aspects. */
public final class Attachments {
    private Attachments() {}

    /** All but the input attachment, in their order. */
    public static List<Attachment> of(Render step) {
        List<Attachment> all = new ArrayList<>(1 + step.attachments().size());
        all.add(new Attachment(step.view(), step.resolveView(), step.loadOp(), step.value(), step.storeOp()));
        all.addAll(step.attachments());
        return all;
    }

    /** The reverse of {@link #of}. The list is not empty. */
    public static Render putInto(Render step, List<Attachment> all) {
        Attachment first = all.get(0);
        return step.with(next -> next.view(first.view())
                .resolveView(first.resolveView())
                .loadOp(first.loadOp())
                .value(first.value())
                .storeOp(first.storeOp())
                .attachments(all.subList(1, all.size())));
    }

    /** The step with {@code edit} applied to its scissor and to each rectangle that it clears. */
    public static Render withRects(Render step, UnaryOperator<RenderArea> edit) {
        return withClearRects(step, rect -> rect.withRect(edit.apply(rect.rect())))
                .withScissor(step.scissor().map(edit));
    }

    public static Render withClearRects(Render step, UnaryOperator<ClearRect> edit) {
        return step.withClears(step.clears().stream()
                .map(clear -> clear.withRects(clear.rects().stream().map(edit).toList()))
                .toList());
    }

    /** The format of each attachment. */
    public static List<Format> formats(Render step, List<View> views) {
        return of(step).stream().map(one -> views.get(one.view()).format()).toList();
    }

    /** Whether the view at {@code position} among those of {@code step} is an input attachment. */
    public static boolean isInput(Step step, int position) {
        return step instanceof Render render
                && render.inputView().isPresent()
                && position == render.views().size() - 1;
    }

    public static LoadOp loadOp(Render step, Attachment attachment, Aspect aspect) {
        return aspect == Aspect.STENCIL ? step.stencilLoadOp().orElse(attachment.loadOp()) : attachment.loadOp();
    }

    public static StoreOp storeOp(Render step, Attachment attachment, Aspect aspect) {
        return aspect == Aspect.STENCIL ? step.stencilStoreOp().orElse(attachment.storeOp()) : attachment.storeOp();
    }

    /** The mode that resolves {@code aspect} of {@code format}. For colour, only dynamic rendering states it. */
    public static ResolveMode resolveMode(Render step, Format format, Aspect aspect) {
        if (format.isDepthOrStencil()) {
            return aspect == Aspect.STENCIL ? step.stencilResolveMode() : step.depthResolveMode();
        }
        return format.numeric().isInteger() ? ResolveMode.SAMPLE_ZERO : ResolveMode.AVERAGE;
    }

    /** The position among attachments of these {@code formats} of the one that {@code clear} names; -1 if none. */
    public static int clearedBy(AttachmentClear clear, List<Format> formats) {
        boolean color = clear.aspectMask().has(Aspect.COLOR);
        long before = color ? clear.colorAttachment() : 0;
        for (int i = 0; i < formats.size(); i++) {
            if (formats.get(i).isDepthOrStencil() != color && before-- == 0) {
                return i;
            }
        }
        return -1;
    }

    /** The number that a clear has for the attachment at {@code position}. */
    public static long colorAttachment(int position, List<Format> formats) {
        return formats.get(position).isDepthOrStencil()
                ? 0
                : formats.stream()
                        .limit(position)
                        .filter(format -> !format.isDepthOrStencil())
                        .count();
    }

    /** Whether a shader has one type for what it reads from {@code input} and writes to {@code color}. */
    public static boolean canCopy(Format input, Format color) {
        return input.numeric().isInteger()
                ? input.numeric() == color.numeric()
                : !color.numeric().isInteger();
    }

    public static boolean contains(RenderArea outer, RenderArea inner) {
        return inner.x() >= outer.x()
                && inner.y() >= outer.y()
                && inner.x() + inner.width() <= outer.x() + outer.width()
                && inner.y() + inner.height() <= outer.y() + outer.height();
    }

    /** One more than the last layer of the pass. */
    public static long layers(Render step) {
        return step.viewMask() == 0 ? step.layerCount() : Long.SIZE - Long.numberOfLeadingZeros(step.viewMask());
    }

    /** One more than the last layer that its draw reaches. */
    public static long layersDrawn(Render step) {
        return step.draw() == Draw.NONE
                ? 0
                : step.draw() == Draw.FIRST_LAYER && step.viewMask() == 0 ? 1 : layers(step);
    }

    /** Whether the draw covers {@code sample}. */
    public static boolean covers(Render step, int sample) {
        return (step.skippedSamples() >>> sample & 1) == 0;
    }
}
