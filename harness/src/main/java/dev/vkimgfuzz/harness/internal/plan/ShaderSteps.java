package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.oracles.internal.texels.CompressedTwin;
import dev.vkimgfuzz.oracles.internal.texels.Expected;
import dev.vkimgfuzz.oracles.internal.texels.Rendering;
import dev.vkimgfuzz.oracles.internal.texels.ShaderWrites;
import dev.vkimgfuzz.oracles.internal.texels.ViewReads;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.BufferCopy;
import dev.vkimgfuzz.oracles.model.BufferRegion;
import dev.vkimgfuzz.oracles.model.Draw;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Render;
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

/** Plans the steps that run shaders: accesses to views, and render passes. */
final class ShaderSteps {
    private static final int TEXEL_BYTES = 16;

    private ShaderSteps() {}

    static void access(Script script, int index, ShaderAccess step) {
        View view = script.views.get(step.view());
        Image image = script.images.get(view.image());
        if (step.op() == Op.STORE) {
            int buffer = script.add(HostBuffer.input(ShaderWrites.store(script.state, index, view)));
            dispatch(script, step, buffer, List.of(level(ViewReads.extentOf(image, view, Op.STORE, 0), image, 0, 0)));
        } else if (step.op() == Op.TEXTURE_SIZE || step.op() == Op.IMAGE_SIZE) {
            List<Expected> expected = new ArrayList<>();
            List<Command.Level> levels = new ArrayList<>();
            for (int level = 0; level < ViewReads.levelsOf(image, view, step.op()); level++) {
                expected.add(ViewReads.size(image, step.view(), view, step.op(), level, level * TEXEL_BYTES));
                levels.add(new Command.Level(1, 1, 1, 1, level, level));
            }
            dispatch(script, step, script.add(HostBuffer.output(levels.size() * TEXEL_BYTES, expected)), levels);
        } else {
            read(script, step);
        }
    }

    /** Reads every level of a view, which may be a helper. */
    static void read(Script script, ShaderAccess step) {
        View view = script.views.get(step.view());
        Image image = script.images.get(view.image());
        int label = step.view() < script.subject.views().size() ? step.view() : -1;
        List<Expected.Box> boxes = new ArrayList<>();
        List<Command.Level> levels = new ArrayList<>();
        int texels = 0;
        for (int level = 0; level < ViewReads.levelsOf(image, view, step.op()); level++) {
            Expected.Box box =
                    ViewReads.read(script.state, script.profile, label, view, step.op(), level, texels * TEXEL_BYTES);
            boxes.add(box);
            levels.add(level(ViewReads.extentOf(image, view, step.op(), level), image, level, texels));
            texels += box.texels().count();
        }
        int buffer = view.format().isCompressed()
                ? readTwin(script, step, boxes, texels)
                : script.add(HostBuffer.output(texels * TEXEL_BYTES, List.copyOf(boxes)));
        dispatch(script, step, buffer, levels);
    }

    /** Reads the view's blocks from a plain image, into the end of the buffer that it returns. */
    private static int readTwin(Script script, ShaderAccess step, List<Expected.Box> boxes, int texels) {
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
        TransferSteps.copy(
                script,
                new BufferCopy(Op.COPY_BUFFER_TO_IMAGE, script.add(image), List.of(whole), Optional.empty()),
                HostBuffer.input(ByteBuffer.wrap(twin.bytes())));
        int buffer = script.add(HostBuffer.output((texels + (int) image.extent().volume()) * TEXEL_BYTES, expected));
        dispatch(
                script,
                new ShaderAccess(Op.FETCH, script.add(view)),
                buffer,
                List.of(level(image.extent(), image, 0, texels)));
        return buffer;
    }

    private static Command.Level level(Extent extent, Image image, int level, int first) {
        return new Command.Level(
                (int) extent.width(),
                (int) extent.height(),
                (int) extent.depth(),
                image.samples().value(),
                level,
                first);
    }

    private static void dispatch(Script script, ShaderAccess step, int buffer, List<Command.Level> levels) {
        View view = script.views.get(step.view());
        Layout layout = script.prepare(view.image(), step.op().usesStorageImage() ? Usage.STORAGE : Usage.SAMPLED);
        script.onDevice(new Command.Dispatch(
                ComputeShader.of(step.op(), script.images.get(view.image()), view),
                step.view(),
                layout,
                buffer,
                levels));
    }

    /** {@code index} is -1 for a draw that gives an image its starting content. */
    static void render(Script script, int index, Render step) {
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
        List<Command.Draw> draws = new ArrayList<>();
        long layers = step.draw() == Draw.NONE ? 0 : setup.layered() ? step.layerCount() : 1;
        for (int layer = 0; layer < layers; layer++) {
            for (int sample = 0; sample < setup.samples().value(); sample++) {
                draws.add(new Command.Draw(
                        layer,
                        sample,
                        rendering.stencils().isEmpty()
                                ? 0
                                : rendering.stencils().get(draws.size())));
            }
        }
        int buffer = draws.isEmpty() ? -1 : script.add(HostBuffer.input(rendering.input()));
        script.onDevice(new Command.Pass(step, setup, rendering.clear(), buffer, draws));
    }
}
