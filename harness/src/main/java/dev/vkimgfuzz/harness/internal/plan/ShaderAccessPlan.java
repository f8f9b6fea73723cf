package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.oracles.internal.texels.CompressedTwin;
import dev.vkimgfuzz.oracles.internal.texels.Expected;
import dev.vkimgfuzz.oracles.internal.texels.ShaderWrites;
import dev.vkimgfuzz.oracles.internal.texels.ViewReads;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.BufferCopy;
import dev.vkimgfuzz.oracles.model.BufferRegion;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.ShaderAccess;
import dev.vkimgfuzz.oracles.model.SubresourceLayers;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.model.ViewType;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A compute shader that reads, writes or measures a view. */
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
        return new Dispatch(
                ComputeShader.of(step.op(), planner.subject.imageOf(view), view).madeInert(),
                step.view(),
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
            Expected.Box box =
                    ViewReads.read(script.state, script.profile, label, view, step.op(), level, texels * TEXEL_BYTES);
            boxes.add(box);
            levels.add(level(ViewReads.extentOf(image, view, step.op(), level), image, level, texels));
            texels += box.texels().count();
        }
        int buffer = view.format().isCompressed()
                ? readTwin(script, boxes, texels)
                : script.add(HostBuffer.output(texels * TEXEL_BYTES, List.copyOf(boxes)));
        dispatch(script, buffer, levels);
    }

    /** Reads the view's blocks from a plain image, into the end of the buffer that it returns. */
    private int readTwin(Script script, List<Expected.Box> boxes, int texels) {
        CompressedTwin twin = new CompressedTwin(script.state, script.views.get(step.view()), step.op());
        Image image = twin.image();
        Flags<Aspect> color = Flags.of(Aspect.COLOR);
        View view = View.of(script.images.size(), ViewType.TYPE_2D, image.format(), SubresourceRange.first(color));
        if (Budget.texels(image) > Budget.TEXELS / 2.0 || !script.allows(image, view, new ShaderAccess(Op.FETCH, 0))) {
            return script.add(HostBuffer.output(texels * TEXEL_BYTES, List.of()));
        }
        List<Expected> expected = boxes.stream()
                .<Expected>map(box -> twin.expect(box, script.profile, texels * TEXEL_BYTES))
                .toList();
        BufferRegion whole =
                new BufferRegion(0, 0, 0, new SubresourceLayers(color, 0, 0, 1), Offset.ZERO, image.extent());
        new BufferCopyPlan(new BufferCopy(Op.COPY_BUFFER_TO_IMAGE, script.add(image), List.of(whole), Optional.empty()))
                .addCommand(script, HostBuffer.input(ByteBuffer.wrap(twin.bytes())));
        int buffer = script.add(HostBuffer.output((texels + (int) image.extent().volume()) * TEXEL_BYTES, expected));
        new ShaderAccessPlan(new ShaderAccess(Op.FETCH, script.add(view)))
                .dispatch(script, buffer, List.of(level(image.extent(), image, 0, texels)));
        return buffer;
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
        ComputeShader shader = ComputeShader.of(step.op(), script.images.get(view.image()), view);
        script.add(step.withOp(shader.op()), buffer, new Dispatch(shader, step.view(), view, layout, buffer, levels));
    }
}
