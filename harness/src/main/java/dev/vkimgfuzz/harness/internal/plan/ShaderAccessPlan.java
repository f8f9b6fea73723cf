package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.oracles.internal.rules.Sampling;
import dev.vkimgfuzz.oracles.internal.texels.DepthComparisons;
import dev.vkimgfuzz.oracles.internal.texels.Expected;
import dev.vkimgfuzz.oracles.internal.texels.ShaderWrites;
import dev.vkimgfuzz.oracles.internal.texels.ViewReads;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.ShaderAccess;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.View;
import java.util.ArrayList;
import java.util.List;

/** A shader that reads, writes or measures a view. */
record ShaderAccessPlan(ShaderAccess step) implements StepPlan {
    private static final int TEXEL_BYTES = 16;

    @Override
    public boolean keepsCopyOfImage() {
        return true;
    }

    @Override
    public void charge(Cost cost) {
        View view = cost.subject.views().get(step.view());
        cost.work(cost.image(view.image()), view.subresourceRange());
    }

    @Override
    public Command alone(DryPlanner planner, Layout layout) {
        View view = planner.subject.views().get(step.view());
        Image image = planner.subject.imageOf(view);
        ShaderAccess issued = issued(image, view);
        return new Dispatch(
                AccessShader.of(issued, image, view).madeInert(),
                issued,
                view,
                layout,
                planner.buffer(TEXEL_BYTES),
                List.of(new Dispatch.Level(1, 1, 1, 1, 0, 0)));
    }

    @Override
    public void add(Script script, int index) {
        View view = script.views.get(step.view());
        Image image = script.images.get(view.image());
        if (step.op() == Op.STORE) {
            int buffer = script.add(HostBuffer.input(ShaderWrites.store(script.state, index, view)));
            dispatch(script, buffer, List.of(level(ViewReads.extentOf(image, view, Op.STORE, 0), image, 0, 0)));
        } else if (step.op() == Op.TEXTURE_SIZE || step.op() == Op.IMAGE_SIZE) {
            List<Expected> expected = new ArrayList<>();
            List<Dispatch.Level> levels = new ArrayList<>();
            for (int level = 0; level < ViewReads.levelsOf(image, view, step.op()); level++) {
                expected.add(ViewReads.size(image, step.view(), view, step.op(), level, level * TEXEL_BYTES));
                levels.add(new Dispatch.Level(1, 1, 1, 1, level, level));
            }
            dispatch(script, script.add(HostBuffer.output(levels.size() * TEXEL_BYTES, expected)), levels);
        } else {
            read(script);
        }
    }

    /** Reads every level of a view, which may be a helper. */
    void read(Script script) {
        View view = script.views.get(step.view());
        Image image = script.images.get(view.image());
        int label = step.view() < script.subject.views().size() ? step.view() : -1;
        List<Expected.Box> boxes = new ArrayList<>();
        List<Dispatch.Level> levels = new ArrayList<>();
        int texels = 0;
        for (int level = 0; level < ViewReads.levelsOf(image, view, step.op()); level++) {
            Expected.Box box = ViewReads.read(
                    script.state, script.profile, label, view, step.effective(), level, texels * TEXEL_BYTES);
            boxes.add(box);
            levels.add(level(ViewReads.extentOf(image, view, step.op(), level), image, level, texels));
            texels += box.texels().count();
        }
        int size = texels * TEXEL_BYTES;
        HostBuffer buffer = step.effective().compareOp().isPresent()
                ? new HostBuffer(
                        size, Integer.BYTES, DepthComparisons.references(boxes, size), List.copyOf(boxes), false)
                : HostBuffer.output(size, List.copyOf(boxes));
        dispatch(script, script.add(buffer), levels);
    }

    private static Dispatch.Level level(Extent extent, Image image, int level, int first) {
        return new Dispatch.Level(
                (int) extent.width(),
                (int) extent.height(),
                (int) extent.depth(),
                image.samples().value(),
                level,
                first);
    }

    private void dispatch(Script script, int buffer, List<Dispatch.Level> levels) {
        View view = script.views.get(step.view());
        Layout layout = script.prepare(view.image(), step.op().usesStorageImage() ? Usage.STORAGE : Usage.SAMPLED);
        Image image = script.images.get(view.image());
        ShaderAccess issued = issued(image, view);
        script.add(
                issued,
                buffer,
                new Dispatch(AccessShader.of(issued, image, view), issued, view, layout, buffer, levels));
    }

    /** What the shader does. Where there is no shader for the step, the layer still judges its descriptor with a plain one. */
    private ShaderAccess issued(Image image, View view) {
        ShaderAccess wanted = step.effective();
        ShaderAccess possible = Sampling.whyNot(wanted, image, view).isEmpty()
                ? wanted
                : new ShaderAccess(image.isMultisampled() ? Op.FETCH : Op.SAMPLE, step.view()).withStage(step.stage());
        return possible.withOp(possible.op().on(view.viewType()));
    }
}
