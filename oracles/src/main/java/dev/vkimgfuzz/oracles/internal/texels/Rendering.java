package dev.vkimgfuzz.oracles.internal.texels;

import dev.vkimgfuzz.oracles.internal.regions.Attachments;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Attachment;
import dev.vkimgfuzz.oracles.model.AttachmentClear;
import dev.vkimgfuzz.oracles.model.ClearRect;
import dev.vkimgfuzz.oracles.model.ClearValue;
import dev.vkimgfuzz.oracles.model.Draw;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.LoadOp;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.ResolveMode;
import dev.vkimgfuzz.oracles.model.StoreOp;
import dev.vkimgfuzz.oracles.model.View;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * Models a render step, and holds what the harness must give the driver for it.
 *
 * @param loadValues the clear value of each attachment
 * @param clearValues the value of each of the step's clears
 * @param input the fragment shader's values, by attachment, drawn layer, y, x and sample within the scissor
 * @param stencils the stencil reference of each drawn layer and sample; empty without a stencil aspect
 */
public record Rendering(
        List<ClearWords> loadValues, List<ClearWords> clearValues, ByteBuffer input, List<Integer> stencils) {

    /**
     * Applies {@code step} to its attachments, which are among {@code views}.
     *
     * @param stepIndex the step's place in the case, or -1 for a draw that gives an image its starting content
     */
    public static Rendering apply(ImageState state, int stepIndex, Render step, List<View> views) {
        PassWindows windows = new PassWindows(state, step);
        Draws draws = new Draws(state, stepIndex, step, views, windows);
        List<Attachment> attachments = Attachments.of(step);
        List<Format> formats = Attachments.formats(step, views);
        List<ClearWords> loadValues = new ArrayList<>(attachments.size());
        List<ClearWords> clearValues =
                new ArrayList<>(Collections.nCopies(step.clears().size(), ClearWords.ZERO));
        for (int position = 0; position < attachments.size(); position++) {
            Attachment attachment = attachments.get(position);
            Format format = formats.get(position);
            boolean cleared = format.aspects().stream()
                    .anyMatch(aspect -> Attachments.loadOp(step, attachment, aspect) == LoadOp.CLEAR);
            Clears loaded = new Clears(state, stepIndex, format, cleared ? attachment.value() : ClearValue.ZERO);
            loadValues.add(loaded.words());
            List<Cleared> clears = new ArrayList<>(0);
            for (int i = 0; i < step.clears().size(); i++) {
                AttachmentClear clear = step.clears().get(i);
                if (Attachments.clearedBy(clear, formats) == position) {
                    Clears values = new Clears(state, stepIndex, format, clear.value());
                    clears.add(new Cleared(clear, values));
                    clearValues.set(i, values.words());
                }
            }
            Target target = new Target(
                    step,
                    windows,
                    attachment,
                    views.get(attachment.view()),
                    attachment.resolveView().map(views::get),
                    loaded,
                    clears);
            // A depth/stencil attachment uses both aspects, whatever the view's mask says.
            for (Aspect aspect : format.aspects()) {
                for (int layer : windows.layers) {
                    target.load(aspect, layer, draws.replacesAll(layer));
                    target.clear(aspect, layer, false);
                    draws.draw(position, aspect, layer);
                    target.clear(aspect, layer, true);
                    target.resolve(aspect, layer);
                    target.store(aspect, layer);
                }
            }
        }
        step.inputView().map(views::get).ifPresent(windows::loadAndStore);
        return new Rendering(loadValues, clearValues, draws.values, draws.stencils);
    }

    private record Cleared(AttachmentClear call, Clears values) {}

    /** What happens to one attachment beside the draw. */
    private record Target(
            Render step,
            PassWindows windows,
            Attachment attachment,
            View view,
            Optional<View> resolveView,
            Clears loaded,
            List<Cleared> clears) {

        void load(Aspect aspect, int layer, boolean overdrawn) {
            Window area = windows.area(view, aspect, layer);
            Format as = view.format().aspectFormat(aspect);
            windows.passThroughTiles(view, area, as);
            LoadOp op = Attachments.loadOp(step, attachment, aspect);
            if (overdrawn) {
                return;
            }
            if (op == LoadOp.CLEAR) {
                loaded.clear(area, aspect);
            } else if (op == LoadOp.LOAD || staysInMemory(aspect)) {
                PassWindows.loadAndStore(area, as);
            } else {
                area.forget();
            }
        }

        void clear(Aspect aspect, int layer, boolean afterDraw) {
            for (Cleared clear : clears) {
                if (clear.call.afterDraw() == afterDraw
                        && clear.call.aspectMask().has(aspect)) {
                    for (ClearRect rect : clear.call.rects()) {
                        // Under multiview, a clear goes to every view.
                        long within = step.viewMask() == 0 ? layer - rect.baseArrayLayer() : 0;
                        if (within >= 0 && within < rect.layerCount()) {
                            clear.values.clear(windows.of(view, aspect, rect.rect(), layer), aspect);
                        }
                    }
                }
            }
        }

        void resolve(Aspect aspect, int layer) {
            ResolveMode mode = Attachments.resolveMode(step, view.format(), aspect);
            if (resolveView.isEmpty()
                    || mode == ResolveMode.NONE
                    || !resolveView.get().format().aspectMask().has(aspect)) {
                return;
            }
            Format as = view.format().aspectFormat(aspect);
            Window source = windows.area(view, aspect, layer);
            Window target = windows.area(resolveView.get(), aspect, layer);
            windows.passThroughTiles(resolveView.get(), target, as);
            // A render pass object has no mode for colour, so it may take any sample of an integer attachment.
            boolean hasMode = step.op() == Op.DYNAMIC_RENDERING || as.isDepthOrStencil();
            if (Attachments.loadOp(step, attachment, aspect) == LoadOp.NONE && staysInMemory(aspect)) {
                target.forget();
            } else if (!hasMode || mode == ResolveMode.AVERAGE) {
                Resolves.combine(source, target, as);
            } else if (mode == ResolveMode.SAMPLE_ZERO) {
                Resolves.takeSampleZero(source, target);
            } else {
                Resolves.takeExtreme(source, target, as, mode == ResolveMode.MIN ? Math::min : Math::max);
            }
        }

        void store(Aspect aspect, int layer) {
            if (Attachments.storeOp(step, attachment, aspect) != StoreOp.STORE && !staysInMemory(aspect)) {
                windows.area(view, aspect, layer).forget();
            }
        }

        /**
         * The store operation NONE keeps what memory holds only if nothing is written to the attachment. In a render
         * pass object, depth and stencil are one attachment.
         */
        private boolean staysInMemory(Aspect aspect) {
            return Attachments.storeOp(step, attachment, aspect) == StoreOp.NONE
                    && (step.op() == Op.DYNAMIC_RENDERING
                            ? !isWritten(aspect)
                            : view.format().aspects().stream().noneMatch(this::isWritten));
        }

        private boolean isWritten(Aspect aspect) {
            LoadOp op = Attachments.loadOp(step, attachment, aspect);
            return op == LoadOp.CLEAR
                    || op == LoadOp.DONT_CARE
                    || step.draw() != Draw.NONE
                    || clears.stream().anyMatch(clear -> clear.call.aspectMask().has(aspect));
        }
    }
}
