package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.oracles.internal.texels.ClearWords;
import dev.vkimgfuzz.oracles.internal.texels.Rendering;
import dev.vkimgfuzz.oracles.model.Draw;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.View;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A render pass instance, with a render pass object or with dynamic rendering. */
record RenderPlan(Render step) implements StepPlan {
    @Override
    public void charge(Cost cost) {
        Image image = cost.subject.imageOf(cost.subject.views().get(step.view()));
        double area = (double) step.renderArea().width() * step.renderArea().height();
        boolean multiview = step.viewMask() != 0;
        long layers = multiview ? Long.SIZE - Long.numberOfLeadingZeros(step.viewMask()) : step.layerCount();
        cost.work(image, area, layers);
        if (step.draw() != Draw.NONE) {
            long layersDrawn = step.draw() == Draw.FIRST_LAYER && !multiview ? 1 : layers;
            cost.drawn += area * layersDrawn * image.samples().value();
            // Each sample of each layer takes a draw of its own.
            cost.subresources += (double) layersDrawn * image.samples().value();
        }
    }

    @Override
    public void add(Script script, int index) {
        View view = script.views.get(step.view());
        Optional<View> resolve = step.resolveView().map(script.views::get);
        Rendering rendering = Rendering.apply(script.state, index, step, view, resolve);
        Usage use = view.format().isDepthOrStencil() ? Usage.DEPTH_STENCIL_ATTACHMENT : Usage.COLOR_ATTACHMENT;
        PassSetup setup = PassSetup.of(
                step,
                script.images,
                script.views,
                script.prepare(view.image(), use),
                resolve.map(to -> script.prepare(to.image(), use)).orElse(Layout.GENERAL));
        List<Pass.Triangle> triangles = new ArrayList<>();
        long layers = step.draw() == Draw.NONE ? 0 : setup.layered() ? step.layerCount() : 1;
        for (int layer = 0; layer < layers; layer++) {
            for (int sample = 0; sample < setup.samples().value(); sample++) {
                triangles.add(new Pass.Triangle(
                        layer,
                        sample,
                        rendering.stencils().isEmpty()
                                ? 0
                                : rendering.stencils().get(triangles.size())));
            }
        }
        int buffer = triangles.isEmpty() ? -1 : script.add(HostBuffer.input(rendering.input()));
        script.add(step, buffer, new Pass(step, setup, rendering.clear(), buffer, triangles));
    }

    @Override
    public Command alone(DryPlanner planner, Layout layout) {
        boolean draws = step.draw() != Draw.NONE;
        return new Pass(
                step,
                PassSetup.of(step, planner.subject.images(), planner.subject.views(), layout, layout),
                ClearWords.ZERO,
                draws ? planner.buffer(16) : -1,
                draws ? List.of(new Pass.Triangle(0, 0, 0)) : List.of());
    }
}
