package dev.vkimgfuzz.oracles.internal.traits;

import dev.vkimgfuzz.oracles.internal.regions.Attachments;
import dev.vkimgfuzz.oracles.internal.traits.StepOutline.Part;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Attachment;
import dev.vkimgfuzz.oracles.model.AttachmentClear;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.ClearRect;
import dev.vkimgfuzz.oracles.model.Draw;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.LoadOp;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.RenderArea;
import dev.vkimgfuzz.oracles.model.ResolveMode;
import dev.vkimgfuzz.oracles.model.StoreOp;
import dev.vkimgfuzz.oracles.model.View;
import java.util.ArrayList;
import java.util.List;

/** The regions and traits of a render step. Each attachment is a region, with its resolve view as the second part. */
final class PassOutline {
    final List<List<Part>> regions = new ArrayList<>(1);
    Traits traits = Traits.NONE;

    private final Render render;
    private final Case subject;

    PassOutline(Render render, Case subject) {
        this.render = render;
        this.subject = subject;
        Attachments.of(render).forEach(this::attachment);
        render.inputView().ifPresent(input -> regions.add(List.of(area(input))));
        render.clears().forEach(this::clear);
        long rendered = Math.max(render.layerCount(), Long.bitCount(render.viewMask()));
        for (int index : render.views()) {
            View view = subject.views().get(index);
            add(Trait.SPARE_LAYERS, view.layersIn(subject.imageOf(view)) > rendered);
        }
        boolean draws = render.draw() != Draw.NONE;
        add(Trait.DYNAMIC_RENDERING, render.op() == Op.DYNAMIC_RENDERING);
        add(Trait.LAYERED, render.layerCount() > 1);
        add(Trait.MULTIVIEW, render.viewMask() != 0);
        add(Trait.DRAW, draws);
        add(
                Trait.SCISSOR,
                draws && !render.scissor().orElse(render.renderArea()).equals(render.renderArea()));
        add(Trait.SKIPPED_SAMPLES, draws && render.skippedSamples() != 0);
        add(Trait.SEVERAL_ATTACHMENTS, !render.attachments().isEmpty());
        add(Trait.INPUT_ATTACHMENT, render.inputView().isPresent());
        add(Trait.IMAGELESS, render.imageless() && render.op() == Op.RENDER_PASS);
        add(Trait.SEVERAL_RECTS, render.clears().size() > 1);
    }

    private void attachment(Attachment attachment) {
        Part drawn = area(attachment.view());
        regions.add(attachment
                .resolveView()
                .map(target -> List.of(drawn, part(target, Offset.ZERO, Extent.ONE)))
                .orElse(List.of(drawn)));
        Format format = subject.views().get(attachment.view()).format();
        boolean resolves = attachment.resolveView().isPresent();
        add(Trait.RESOLVE_ATTACHMENT, resolves);
        for (Aspect aspect : format.aspects()) {
            LoadOp load = Attachments.loadOp(render, attachment, aspect);
            StoreOp store = Attachments.storeOp(render, attachment, aspect);
            add(Trait.LOAD_CLEAR, load == LoadOp.CLEAR);
            add(Trait.LOAD_DONT_CARE, load == LoadOp.DONT_CARE);
            add(Trait.LOAD_NONE, load == LoadOp.NONE);
            add(Trait.STORE_DONT_CARE, store == StoreOp.DONT_CARE);
            add(Trait.STORE_NONE, store == StoreOp.NONE);
            add(Trait.STENCIL_OPS, format.hasDepth() && (load != attachment.loadOp() || store != attachment.storeOp()));
            if (resolves && format.isDepthOrStencil()) {
                Format into =
                        subject.views().get(attachment.resolveView().get()).format();
                ResolveMode mode = into.aspectMask().has(aspect)
                        ? Attachments.resolveMode(render, format, aspect)
                        : ResolveMode.NONE;
                add(
                        mode == ResolveMode.NONE ? Trait.RESOLVE_NONE : Trait.RESOLVE_MODE,
                        mode != ResolveMode.SAMPLE_ZERO);
            }
        }
    }

    private void clear(AttachmentClear clear) {
        add(Trait.CLEAR_ATTACHMENTS, true);
        add(Trait.SEVERAL_RECTS, clear.rects().size() > 1);
        for (ClearRect rect : clear.rects()) {
            add(Trait.CLEAR_RECT, !rect.rect().equals(render.renderArea()));
            add(Trait.CLEAR_LAYER, rect.baseArrayLayer() > 0);
        }
    }

    /** The render area within a view. */
    private Part area(int view) {
        RenderArea area = render.renderArea();
        Part part = part(view, new Offset(area.x(), area.y(), 0), new Extent(area.width(), area.height(), 1));
        Extent whole =
                subject.images().get(part.image()).extent().mip(part.range().baseMipLevel());
        add(Trait.PARTIAL_BOX, area.width() < whole.width() || area.height() < whole.height());
        return part;
    }

    private Part part(int index, Offset offset, Extent extent) {
        View view = subject.views().get(index);
        return new Part(view.image(), view, view.subresourceRange(), offset, extent);
    }

    private void add(Trait trait, boolean present) {
        traits = present ? traits.with(trait) : traits;
    }
}
