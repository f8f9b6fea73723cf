package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.oracles.internal.texels.ClearWords;
import dev.vkimgfuzz.oracles.internal.texels.ImageState;
import dev.vkimgfuzz.oracles.model.Binding;
import dev.vkimgfuzz.oracles.model.BufferCopy;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Draw;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.ShaderAccess;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.View;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * Plans a case for the validation layer alone: its own calls, which are never submitted. It may be invalid.
 */
public final class DryPlanner {
    /**
     * The driver runs a host copy at once, so an invalid one must never get past the layer. It is given a layout that no
     * host copy may have, and these are the objections to that.
     */
    public static final Set<String> PROVOKED = Set.of(
            "VUID-VkCopyMemoryToImageInfo-dstImageLayout-09059",
            "VUID-VkCopyMemoryToImageInfo-dstImageLayout-09060",
            "VUID-VkCopyImageToMemoryInfo-srcImageLayout-09064",
            "VUID-VkCopyImageToMemoryInfo-srcImageLayout-09065",
            "VUID-VkCopyImageToImageInfo-srcImageLayout-09070",
            "VUID-VkCopyImageToImageInfo-dstImageLayout-09071",
            "VUID-VkCopyImageToImageInfo-srcImageLayout-09072",
            "VUID-VkCopyImageToImageInfo-dstImageLayout-09073");

    private final Case subject;
    private final List<HostBuffer> buffers = new ArrayList<>();
    private final List<Command> commands = new ArrayList<>();
    private final Set<Integer> used = new TreeSet<>();

    private DryPlanner(Case subject) {
        this.subject = subject;
    }

    /** Empty if a buffer would pass the {@link Budget}. Only the last call may be invalid. */
    public static Optional<Plan> plan(Case subject, boolean invalid) {
        DryPlanner planner = new DryPlanner(subject);
        planner.prepareForHost();
        for (int i = 0; i < subject.steps().size(); i++) {
            Step step = subject.steps().get(i);
            long bytes = step instanceof BufferCopy copy ? planner.bytesFor(copy) : 1;
            if (bytes <= 0 || bytes > Budget.BYTES) {
                return Optional.empty();
            }
            if (i > 0) {
                // After an earlier use of the image in a command buffer, the layer walks all 2^32 mips of a range that
                // wraps.
                planner.commands.add(new Command.Drop());
            }
            boolean spoilt = i == subject.steps().size() - 1 && provokes(subject, invalid);
            planner.add(step, (int) bytes, spoilt ? Layout.UNDEFINED : Layout.GENERAL);
        }
        return Optional.of(new Plan(
                subject.images(),
                subject.views(),
                planner.buffers,
                planner.commands,
                planner.used,
                new ImageState(subject)));
    }

    /** Whether the last call is an invalid host copy, and so draws the {@link #PROVOKED} objections. */
    public static boolean provokes(Case subject, boolean invalid) {
        List<Step> steps = subject.steps();
        return invalid && !steps.isEmpty() && steps.get(steps.size() - 1).op().isHostCopy();
    }

    /** The layer cannot see where host memory ends, so that always holds the regions. */
    private long bytesFor(BufferCopy copy) {
        return (copy.op().isHostCopy() ? copy.withBufferSize(Optional.empty()) : copy)
                .bufferSizeFor(subject.images().get(copy.image()));
    }

    private void add(Step step, int bytes, Layout layout) {
        if (step instanceof ShaderAccess access) {
            View view = subject.views().get(access.view());
            commands.add(new Command.Dispatch(
                    ComputeShader.of(step.op(), subject.imageOf(view), view).madeInert(),
                    access.view(),
                    layout,
                    buffer(16),
                    List.of(new Command.Level(1, 1, 1, 1, 0, 0))));
        } else if (step instanceof Render render) {
            boolean draws = render.draw() != Draw.NONE;
            commands.add(new Command.Pass(
                    render,
                    PassSetup.of(render, subject.images(), subject.views(), layout, layout),
                    ClearWords.ZERO,
                    draws ? buffer(16) : -1,
                    draws ? List.of(new Command.Draw(0, 0, 0)) : List.of()));
        } else {
            int buffer = step instanceof BufferCopy ? buffer(bytes) : -1;
            commands.add(new Command.Transfer(step, buffer, layout, layout, ClearWords.ZERO));
        }
    }

    /**
     * A host copy acts at once, so its images need their layout and memory of their own. The device changes the layout,
     * because vkTransitionImageLayout needs a usage that the case may lack, and crashes the layer on a disjoint image.
     */
    private void prepareForHost() {
        for (Step step : subject.steps()) {
            if (step.op().isHostCopy()) {
                used.addAll(step.images());
            }
        }
        List<Command.Transition> transitions = new ArrayList<>(0);
        for (int index : used) {
            Image image = subject.images().get(index);
            if (image.binding() != Binding.UNBOUND) {
                transitions.add(new Command.Transition(index, image.initialLayout(), Layout.GENERAL));
            }
        }
        if (!transitions.isEmpty()) {
            commands.add(new Command.Barrier(transitions));
            commands.add(new Command.Wait());
        }
    }

    private int buffer(int size) {
        buffers.add(HostBuffer.output(size, List.of()));
        return buffers.size() - 1;
    }
}
