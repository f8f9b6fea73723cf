package dev.vkimgfuzz.oracles.internal.texels;

import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.ClearValue;
import dev.vkimgfuzz.oracles.model.Draw;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.LoadOp;
import dev.vkimgfuzz.oracles.model.Numeric;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.RenderArea;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.View;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Models a render step, and holds what the harness must give the driver for it.
 *
 * @param input the fragment shader's values, by drawn layer, y, x and sample within the render area
 * @param stencils the stencil reference of each drawn layer and sample; empty without a stencil aspect
 */
public record Rendering(ClearWords clear, ByteBuffer input, List<Integer> stencils) {

    /** The layers of the framebuffer that load operations and resolves act on. */
    private static List<Integer> activeLayers(Render step) {
        if (step.viewMask() != 0) {
            return BitSet.valueOf(new long[] {step.viewMask()}).stream().boxed().toList();
        }
        return IntStream.range(0, (int) step.layerCount()).boxed().toList();
    }

    /**
     * Applies {@code step} to its attachment {@code view}.
     *
     * @param stepIndex the step's place in the case, or -1 for a draw that gives an image its starting content
     */
    public static Rendering apply(ImageState state, int stepIndex, Render step, View view, Optional<View> resolve) {
        Format format = view.format();
        int samples = state.image(view.image()).samples().value();
        List<Integer> active = activeLayers(step);
        List<Integer> drawn = step.draw() == Draw.NONE
                ? List.of()
                : step.draw() == Draw.FIRST_LAYER && step.viewMask() == 0 ? List.of(0) : active;
        RenderArea area = step.renderArea();
        int inputLayers = drawn.isEmpty() ? 0 : drawn.get(drawn.size() - 1) + 1;
        ByteBuffer input = ShaderWrites.input(new Extent(area.width(), area.height(), inputLayers), samples);
        Clears clears =
                new Clears(state, stepIndex, format, step.loadOp() == LoadOp.CLEAR ? step.value() : ClearValue.ZERO);
        List<Integer> stencils = new ArrayList<>();
        // A depth/stencil attachment uses both aspects, whatever the view's mask says.
        for (Aspect aspect : format.aspects()) {
            Format as = format.aspectFormat(aspect);
            for (int layer : active) {
                Window target = window(state, view, aspect, area, layer);
                passThroughTiles(target, as);
                Place place = stepIndex >= 0
                        ? Place.ofStep(stepIndex)
                        : new Place(Place.Kind.IMAGE, view.image(), aspect, 0, target.origin(), false);
                if (!drawn.contains(layer)) {
                    if (step.loadOp() == LoadOp.CLEAR) {
                        clears.clear(target, aspect);
                    } else {
                        loadAndStore(target, as);
                    }
                } else if (aspect != Aspect.STENCIL) {
                    ShaderWrites.write(
                            state, place, target, as, input.position(layer * (input.capacity() / inputLayers)));
                } else {
                    // The views of a multiview draw share its references.
                    if (step.viewMask() == 0 || stencils.isEmpty()) {
                        for (byte reference : state.content()
                                .fresh(place, as, Extent.ONE, samples)
                                .bytes()) {
                            stencils.add(reference & 0xFF);
                        }
                    }
                    List<Integer> own = stencils.subList(stencils.size() - samples, stencils.size());
                    target.forEachTexel(texel -> target.box()
                            .put(texel, new byte[] {own.get(texel % samples).byteValue()}, 0, 1));
                }
                resolve.filter(to -> to.format().aspectMask().has(aspect))
                        .ifPresent(to -> resolve(step, target, window(state, to, aspect, area, layer), as));
            }
        }
        return new Rendering(clears.words(), input, stencils);
    }

    private static Window window(ImageState state, View view, Aspect aspect, RenderArea area, int layer) {
        SubresourceRange range = view.subresourceRange();
        Texels box =
                state.box(view.image(), aspect == Aspect.COLOR ? view.aspects().first() : aspect, range.baseMipLevel());
        return new Window(
                box,
                new Offset(area.x(), area.y(), (int) range.baseArrayLayer() + layer),
                (int) area.width(),
                (int) area.height(),
                1);
    }

    /** A trip through tile memory may change NaNs, denormals and the most negative SNORM value. */
    private static void loadAndStore(Window window, Format as) {
        if (mayHoldFragile(window, as)) {
            Interval value = new Interval();
            window.forEachTexel(texel -> {
                if (window.box().read(texel, as, value)) {
                    window.box().write(texel, as, value);
                } else {
                    window.box().forget(texel, 1);
                }
            });
        }
    }

    /** Whole tiles make that trip, so such values may change around the render area too. All others must stay. */
    private static void passThroughTiles(Window area, Format as) {
        if (!mayHoldFragile(area, as)) {
            return;
        }
        Texels box = area.box();
        Window layer = new Window(box, new Offset(0, 0, area.origin().z()), box.width(), box.height(), 1);
        BitSet inside = new BitSet();
        area.forEachTexel(inside::set);
        layer.forEachTexel(texel -> {
            if (!inside.get(texel) && box.isFragile(texel, as)) {
                box.forget(texel, 1);
            }
        });
    }

    private static boolean mayHoldFragile(Window window, Format as) {
        return as.numeric() == Numeric.SNORM
                || (as.numeric().isFloat() && as != window.box().format());
    }

    /** Whether the resolve mode for an attachment of {@code format} is sample zero instead of the average. */
    public static boolean resolvesSampleZero(Format format) {
        return format.isDepthOrStencil() || format.numeric().isInteger();
    }

    private static void resolve(Render step, Window source, Window target, Format as) {
        passThroughTiles(target, as);
        // A render pass object has no mode for colour, so it may take any sample of an integer attachment.
        boolean hasMode = step.op() == Op.DYNAMIC_RENDERING || as.isDepthOrStencil();
        if (hasMode && resolvesSampleZero(as)) {
            Resolves.takeSampleZero(source, target);
        } else {
            Resolves.combine(source, target, as);
        }
    }
}
