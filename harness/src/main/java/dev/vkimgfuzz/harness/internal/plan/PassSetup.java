package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.oracles.model.Draw;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.LoadOp;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.SampleCount;
import dev.vkimgfuzz.oracles.model.Uint32;
import dev.vkimgfuzz.oracles.model.View;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * All that a render pass object and a graphics pipeline depend on.
 *
 * @param resolveFormat UNDEFINED without a resolve attachment
 * @param layered whether the vertex shader selects the layer
 */
record PassSetup(
        boolean dynamic,
        Format format,
        SampleCount samples,
        Layout layout,
        Format resolveFormat,
        SampleCount resolveSamples,
        Layout resolveLayout,
        LoadOp loadOp,
        int viewMask,
        boolean layered) {
    static PassSetup of(Render step, List<Image> images, List<View> views, Layout layout, Layout resolveLayout) {
        View view = views.get(step.view());
        Optional<View> resolve = step.resolveView().map(views::get);
        return new PassSetup(
                step.op() == Op.DYNAMIC_RENDERING,
                view.format(),
                images.get(view.image()).samples(),
                layout,
                resolve.map(View::format).orElse(Format.UNDEFINED),
                resolve.map(to -> images.get(to.image()).samples()).orElse(SampleCount.X1),
                resolveLayout,
                step.loadOp(),
                Uint32.bits(step.viewMask()),
                step.draw() == Draw.EVERY_LAYER && step.viewMask() == 0);
    }

    boolean resolves() {
        return resolveFormat != Format.UNDEFINED;
    }

    /** This setup without what leaves render passes compatible, so that they share a pipeline. */
    PassSetup forPipeline() {
        return new PassSetup(
                dynamic,
                format,
                samples,
                Layout.GENERAL,
                dynamic ? Format.UNDEFINED : resolveFormat,
                resolveSamples,
                Layout.GENERAL,
                LoadOp.LOAD,
                viewMask,
                layered);
    }

    /** The push constants are the render area's x, y, width and height, then the samples, the layer and the sample. */
    String vertexShader() {
        return Glsl.render("draw.vert", Map.of("layered", layered));
    }

    String fragmentShader() {
        Map<String, Object> values = new HashMap<>(Glsl.typeOf(format));
        values.putAll(Map.of(
                "multiview",
                viewMask != 0,
                "color",
                !format.isDepthOrStencil(),
                "depth",
                format.hasDepth(),
                "multisampled",
                samples != SampleCount.X1));
        return Glsl.render("draw.frag", values);
    }
}
