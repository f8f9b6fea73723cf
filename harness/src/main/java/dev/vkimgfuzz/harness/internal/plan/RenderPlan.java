package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.harness.internal.calls.Struct;
import dev.vkimgfuzz.oracles.internal.regions.Attachments;
import dev.vkimgfuzz.oracles.internal.texels.ClearWords;
import dev.vkimgfuzz.oracles.internal.texels.Rendering;
import dev.vkimgfuzz.oracles.model.Attachment;
import dev.vkimgfuzz.oracles.model.Draw;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.View;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A render pass instance, with a render pass object or with dynamic rendering. */
record RenderPlan(Render step) implements StepPlan {
    @Override
    public void charge(Cost cost) {
        double area = (double) step.renderArea().width() * step.renderArea().height();
        long layers = Attachments.layers(step);
        long drawn = Attachments.layersDrawn(step);
        long rects =
                step.clears().stream().mapToLong(clear -> clear.rects().size()).sum();
        for (Attachment attachment : Attachments.of(step)) {
            Image image = imageOf(cost, attachment.view());
            cost.work(image, area, layers);
            cost.drawn += area * drawn * image.samples().value();
        }
        step.inputView().ifPresent(input -> cost.work(imageOf(cost, input), area, layers));
        Image first = imageOf(cost, step.view());
        cost.work(first, area, layers * rects);
        // Each sample of each layer takes a draw of its own.
        cost.subresources += (double) drawn * first.samples().value();
    }

    private static Image imageOf(Cost cost, int view) {
        return cost.subject.imageOf(cost.subject.views().get(view));
    }

    @Override
    public void add(Script script, int index) {
        Rendering rendering = Rendering.apply(script.state, index, step, script.views);
        PassSetup setup = PassSetup.of(step, script.images, script.views, script::prepare);
        List<Integer> stencils = rendering.stencils();
        List<Pass.Triangle> triangles = new ArrayList<>();
        int samples = setup.samples().value();
        long layers = step.draw() == Draw.NONE ? 0 : setup.layered() ? step.layerCount() : 1;
        for (int i = 0; i < layers * samples; i++) {
            if (Attachments.covers(step, i % samples)) {
                triangles.add(Pass.Triangle.of(i / samples, i % samples, stencils.isEmpty() ? 0 : stencils.get(i)));
            }
        }
        int buffer = triangles.isEmpty() ? -1 : script.add(HostBuffer.input(rendering.input()));
        script.add(
                step,
                buffer,
                new Pass(
                        step,
                        setup,
                        described(script.images, script.views),
                        rendering.loadValues(),
                        rendering.clearValues(),
                        buffer,
                        triangles));
    }

    @Override
    public Command alone(DryPlanner planner, Layout layout) {
        boolean draws = step.draw() != Draw.NONE;
        List<Image> images = planner.subject.images();
        List<View> views = planner.subject.views();
        // A layout that the step names is only that of its first view's image.
        int first = views.get(step.view()).image();
        Layout others = layout == Layout.UNDEFINED ? layout : Layout.GENERAL;
        return new Pass(
                step,
                PassSetup.of(step, images, views, (image, usage) -> image == first ? layout : others),
                described(images, views),
                Collections.nCopies(1 + step.attachments().size(), ClearWords.ZERO),
                Collections.nCopies(step.clears().size(), ClearWords.ZERO),
                draws ? planner.buffer(16) : -1,
                draws ? List.of(Pass.Triangle.of(0, 0, 0)) : List.of());
    }

    private List<Struct> described(List<Image> images, List<View> views) {
        return step.imageless()
                ? step.views().stream()
                        .map(views::get)
                        .map(view -> Framebuffers.describe(images.get(view.image()), view))
                        .toList()
                : List.of();
    }
}
