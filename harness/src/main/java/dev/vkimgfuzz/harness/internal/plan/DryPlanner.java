package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.oracles.internal.texels.ClearWords;
import dev.vkimgfuzz.oracles.internal.texels.ImageState;
import dev.vkimgfuzz.oracles.model.BufferCopy;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Draw;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.ShaderAccess;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.View;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Plans a case for the validation layer alone: its own calls and no others, never submitted. It may be invalid. */
public final class DryPlanner {
    private final Case subject;
    private final List<HostBuffer> buffers = new ArrayList<>();
    private final List<Command> commands = new ArrayList<>();
    private final Set<Integer> used = new TreeSet<>();
    private final Set<Integer> transitioned = new HashSet<>();

    private DryPlanner(Case subject) {
        this.subject = subject;
    }

    /** Empty if a buffer would pass the {@link Budget}. */
    public static Optional<Plan> plan(Case subject) {
        DryPlanner planner = new DryPlanner(subject);
        for (Step step : subject.steps()) {
            if (step instanceof BufferCopy copy
                    && Long.compareUnsigned(copy.bufferSizeFor(subject.images().get(copy.image())) - 1, Budget.BYTES)
                            >= 0) {
                return Optional.empty();
            }
            planner.add(step);
        }
        return Optional.of(new Plan(
                subject.images(),
                subject.views(),
                planner.buffers,
                planner.commands,
                planner.used,
                new ImageState(subject)));
    }

    private void add(Step step) {
        if (step.op().isHostCopy()) {
            step.images().forEach(this::prepareForHost);
        }
        if (step instanceof ShaderAccess access) {
            View view = subject.views().get(access.view());
            commands.add(new Command.Dispatch(
                    ComputeShader.of(step.op(), subject.imageOf(view), view),
                    access.view(),
                    Layout.GENERAL,
                    buffer(16),
                    List.of(new Command.Level(1, 1, 1, 1, 0, 0))));
        } else if (step instanceof Render render) {
            boolean draws = render.draw() != Draw.NONE;
            commands.add(new Command.Pass(
                    render,
                    PassSetup.of(render, subject.images(), subject.views(), Layout.GENERAL, Layout.GENERAL),
                    ClearWords.ZERO,
                    draws ? buffer(16) : -1,
                    draws ? List.of(new Command.Draw(0, 0, 0)) : List.of()));
        } else {
            int buffer = step instanceof BufferCopy copy
                    ? buffer((int) copy.bufferSizeFor(subject.images().get(copy.image())))
                    : -1;
            commands.add(new Command.Transfer(step, buffer, Layout.GENERAL, Layout.GENERAL, ClearWords.ZERO));
        }
        // Nothing runs, but the layer would still report two recorded commands as a hazard.
        commands.add(new Command.Barrier(List.of()));
    }

    /** A host copy acts at once, so its images need their layout and memory of their own. */
    private void prepareForHost(int index) {
        Image image = subject.images().get(index);
        used.add(index);
        if (image.has(Usage.HOST_TRANSFER) && transitioned.add(index)) {
            commands.add(
                    new Command.HostTransition(new Command.Transition(index, image.initialLayout(), Layout.GENERAL)));
        }
    }

    private int buffer(int size) {
        buffers.add(HostBuffer.output(size, List.of()));
        return buffers.size() - 1;
    }
}
