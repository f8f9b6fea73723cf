package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.oracles.internal.texels.ClearWords;
import dev.vkimgfuzz.oracles.model.BufferRegion;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.Step;
import java.util.List;

/** One thing to record, or to do on the host. Numbers refer to the images, views and buffers of the {@link Plan}. */
public sealed interface Command {
    /** Makes all earlier writes visible to all later commands and to the host, and changes layouts. */
    record Barrier(List<Transition> transitions) implements Command {}

    /** A change of layout for a whole image. */
    record Transition(int image, Layout from, Layout to) {}

    /** Submits what was recorded and waits for it. */
    record Wait() implements Command {}

    /** Drops what was recorded. */
    record Drop() implements Command {}

    /**
     * A copy, blit, resolve, clear or layout query. A host copy acts at once.
     *
     * @param buffer for a {@link BufferCopy}, otherwise -1
     * @param source the layout of the image that is read, like {@code target} for the one that is written
     */
    record Transfer(Step step, int buffer, Layout source, Layout target, ClearWords clear) implements Command {}

    /** Runs a compute shader on a view, once for each level. */
    record Dispatch(ComputeShader shader, int view, Layout layout, int buffer, List<Level> levels) implements Command {}

    /**
     * The push constants of one dispatch, in their order in the shader.
     *
     * @param slices the depth, or the layers
     * @param first the index in the buffer of the first texel; each takes 16 bytes
     */
    record Level(int width, int height, int slices, int samples, int level, int first) {
        public int groups() {
            return (width * height * slices * samples + ComputeShader.GROUP_SIZE - 1) / ComputeShader.GROUP_SIZE;
        }
    }

    /**
     * One render pass instance, with a draw for each of {@code draws}.
     *
     * @param buffer the fragment shader's values; -1 without draws
     */
    record Pass(Render step, PassSetup setup, ClearWords clear, int buffer, List<Draw> draws) implements Command {}

    /** A triangle over the render area that writes one sample of one layer. */
    record Draw(int layer, int sample, int stencilReference) {}

    /**
     * Moves every texel between a linear image's mapped memory and a buffer, by the address formula.
     *
     * @param regions one for each subresource; tightly packed in the buffer
     */
    record Mapped(int image, int buffer, List<BufferRegion> regions, boolean writesImage) implements Command {}
}
