package dev.vkimgfuzz.oracles.internal.texels;

import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Numeric;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.RenderArea;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.View;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** The texels that a render step addresses, and what passing through a tiler may do to them. */
final class PassWindows {
    /** The layers of the framebuffer that loads, stores and resolves act on. */
    final List<Integer> layers;

    private final ImageState state;
    private final RenderArea area;

    PassWindows(ImageState state, Render step) {
        this.state = state;
        area = step.renderArea();
        layers = (step.viewMask() != 0
                        ? BitSet.valueOf(new long[] {step.viewMask()}).stream()
                        : IntStream.range(0, (int) step.layerCount()))
                .boxed()
                .toList();
    }

    Window area(View view, Aspect aspect, int layer) {
        return of(view, aspect, area, layer);
    }

    Window of(View view, Aspect aspect, RenderArea rect, int layer) {
        SubresourceRange range = view.subresourceRange();
        Texels box =
                state.box(view.image(), aspect == Aspect.COLOR ? view.aspects().first() : aspect, range.baseMipLevel());
        return new Window(
                box,
                new Offset(rect.x(), rect.y(), (int) range.baseArrayLayer() + layer),
                (int) rect.width(),
                (int) rect.height(),
                1);
    }

    /** What happens to an attachment that is only read. */
    void loadAndStore(View view) {
        for (Aspect aspect : view.format().aspects()) {
            Format as = view.format().aspectFormat(aspect);
            for (int layer : layers) {
                passThroughTiles(view, area(view, aspect, layer), as);
                loadAndStore(area(view, aspect, layer), as);
            }
        }
    }

    /** A trip through tile memory may change NaNs, denormals and the most negative SNORM value. */
    static void loadAndStore(Window window, Format as) {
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
    void passThroughTiles(View view, Window area, Format as) {
        // In an image's own float format, they come from a view of another.
        boolean foreign = as.numeric().isFloat()
                && state.subject().views().stream()
                        .anyMatch(other -> other.image() == view.image() && other.format() != view.format());
        if (!mayHoldFragile(area, as) && !foreign) {
            return;
        }
        Texels box = area.box();
        Window layer = new Window(box, new Offset(0, 0, area.origin().z()), box.width(), box.height(), 1);
        BitSet inside = new BitSet();
        if (mayHoldFragile(area, as)) {
            area.forEachTexel(inside::set);
        }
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
}
