package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.oracles.internal.texels.Expected;
import dev.vkimgfuzz.oracles.internal.texels.ImageState;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageBarrier;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.View;
import java.util.List;
import java.util.Set;

/** The objects and commands of one case. */
public final class Plan {
    final List<Image> images;
    final List<View> views;
    final List<HostBuffer> buffers;

    /** Between two of these, the device runs what was recorded. */
    final List<List<Command>> stretches;

    /** The images that commands touch. Each needs memory of its own, poisoned and between guards. */
    final Set<Integer> used;

    private final List<Step> steps;
    private final ImageState state;

    /** The lists have what the case has, and then the helpers. */
    Plan(
            List<Image> images,
            List<View> views,
            List<Step> steps,
            List<HostBuffer> buffers,
            List<List<Command>> stretches,
            Set<Integer> used,
            ImageState state) {
        this.images = images;
        this.views = views;
        this.steps = steps;
        this.buffers = buffers;
        this.stretches = stretches;
        this.used = used;
        this.state = state;
    }

    /** All that it does, its helpers included, as a case that the oracle can judge. */
    public Case asCase() {
        return Case.of(images, views, steps);
    }

    /** Its image barriers in their order, those of the harness included. */
    public List<ImageBarrier> barriers() {
        return stretches.stream()
                .flatMap(List::stream)
                .flatMap(Command::barriers)
                .toList();
    }

    /** All that its buffers must hold in the end. */
    public List<Expected> expected() {
        return buffers.stream().flatMap(buffer -> buffer.expected().stream()).toList();
    }

    public HostBuffer buffer(int index) {
        return buffers.get(index);
    }

    /** The model after the last step, which explains wrong texels. */
    public ImageState state() {
        return state;
    }
}
