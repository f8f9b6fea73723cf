package dev.vkimgfuzz.oracles.internal.texels;

import dev.vkimgfuzz.oracles.internal.regions.Attachments;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.RenderArea;
import dev.vkimgfuzz.oracles.model.View;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Models the draw of a render step, and collects what the harness must give its shader. */
final class Draws {
    /** See {@link Rendering#input}. */
    final ByteBuffer values;

    final List<Integer> stencils = new ArrayList<>();

    private final ImageState state;
    private final int stepIndex;
    private final Render step;
    private final PassWindows windows;
    private final List<View> targets;
    private final Optional<View> input;
    private final RenderArea scissor;
    private final int samples;

    /** One more than the last layer that is drawn to. */
    private final int layers;

    Draws(ImageState state, int stepIndex, Render step, List<View> views, PassWindows windows) {
        this.state = state;
        this.stepIndex = stepIndex;
        this.step = step;
        this.windows = windows;
        targets =
                Attachments.of(step).stream().map(one -> views.get(one.view())).toList();
        input = step.inputView().map(views::get);
        scissor = step.scissor().orElse(step.renderArea());
        samples = state.image(targets.get(0).image()).samples().value();
        layers = (int) Attachments.layersDrawn(step);
        values = ShaderWrites.input(
                new Extent(scissor.width(), scissor.height(), (long) layers * targets.size()), samples);
    }

    /** Whether the draw leaves nothing of what the render area held in {@code layer}. */
    boolean replacesAll(int layer) {
        return layer < layers && step.skippedSamples() == 0 && scissor.equals(step.renderArea());
    }

    /** Draws to one aspect and layer of the attachment at {@code position}, if the draw reaches that layer. */
    void draw(int position, Aspect aspect, int layer) {
        if (layer >= layers) {
            return;
        }
        View view = targets.get(position);
        Format as = view.format().aspectFormat(aspect);
        Window target = windows.of(view, aspect, scissor, layer);
        Place place = stepIndex >= 0
                ? Place.ofStep(stepIndex)
                : new Place(Place.Kind.IMAGE, view.image(), aspect, 0, target.origin(), false);
        Texels before = step.skippedSamples() == 0 ? null : target.snapshot();
        if (aspect == Aspect.STENCIL) {
            replaceStencil(place, target, as);
        } else if (input.isPresent() && isFirstColor(position)) {
            copy(input.get(), layer, target, as);
        } else {
            int layerBytes = values.capacity() / targets.size() / layers;
            ShaderWrites.write(state, place, target, as, values.position((position * layers + layer) * layerBytes));
        }
        if (before != null) {
            restoreSkipped(target, before);
        }
    }

    private boolean isFirstColor(int position) {
        return IntStream.rangeClosed(0, position)
                .allMatch(i -> targets.get(i).format().isDepthOrStencil() == (i < position));
    }

    private void replaceStencil(Place place, Window target, Format as) {
        // The views of a multiview draw share its references.
        if (step.viewMask() == 0 || stencils.isEmpty()) {
            for (byte reference :
                    state.content().fresh(place, as, Extent.ONE, samples).bytes()) {
                stencils.add(reference & 0xFF);
            }
        }
        List<Integer> own = stencils.subList(stencils.size() - samples, stencils.size());
        target.forEachTexel(texel ->
                target.box().put(texel, new byte[] {own.get(texel % samples).byteValue()}, 0, 1));
    }

    /** Sample n takes sample n of the input attachment, counted round if that has fewer. */
    private void copy(View from, int layer, Window target, Format as) {
        Window source = windows.of(from, from.aspects().first(), scissor, layer);
        Format read = ViewReads.formatOf(from);
        Interval value = new Interval();
        target.forEachRow((y, slice) -> {
            for (int i = 0; i < target.width() * samples; i++) {
                int texel = source.index(i / samples, y, slice)
                        + i % samples % source.box().samples();
                if (source.box().read(texel, read, value) && fits(value, as)) {
                    target.box().write(target.index(y, slice) + i, as, value);
                } else {
                    target.box().forget(target.index(y, slice) + i, 1);
                }
            }
        });
    }

    /** An integer that an attachment cannot hold leaves an undefined value. */
    private static boolean fits(Interval value, Format as) {
        for (Field field : Encoding.of(as).array) {
            double low = value.low[field.channel()];
            double high = value.high[field.channel()];
            if (as.numeric().isInteger()
                    && (field.value(field.writeBound(low, -1)) != low
                            || field.value(field.writeBound(high, 1)) != high)) {
                return false;
            }
        }
        return true;
    }

    private void restoreSkipped(Window target, Texels before) {
        int[] next = {0};
        target.forEachTexel(texel -> {
            if (!Attachments.covers(step, texel % samples)) {
                target.box().copy(texel, before, next[0], 1);
            }
            next[0]++;
        });
    }
}
