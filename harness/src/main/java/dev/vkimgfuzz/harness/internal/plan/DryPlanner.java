package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.oracles.internal.texels.ImageState;
import dev.vkimgfuzz.oracles.model.Binding;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Plans a case for the validation layer alone: its own calls, which are never submitted. It may be invalid. */
final class DryPlanner {
    final Case subject;
    private final List<HostBuffer> buffers = new ArrayList<>();
    private final List<List<Command>> stretches = new ArrayList<>();
    private final Set<Integer> used = new TreeSet<>();
    private boolean fits = true;

    private DryPlanner(Case subject) {
        this.subject = subject;
    }

    /** Empty if a buffer would pass the {@link Budget}. With {@code spoilt}, the last step gets a layout that it cannot have. */
    static Optional<Plan> plan(Case subject, boolean spoilt) {
        DryPlanner planner = new DryPlanner(subject);
        planner.prepareForHost();
        List<Command> commands = new ArrayList<>();
        List<Step> steps = subject.steps();
        for (int i = 0; i < steps.size() && planner.fits; i++) {
            if (i > 0) {
                // After an earlier use of the image in a command buffer, the layer walks all 2^32 mips of a range that
                // wraps.
                commands.add(scene -> scene.machine.dropCommands());
            }
            commands.add(Command.heading(Machine.Part.STEP, i));
            commands.add(StepPlan.of(steps.get(i))
                    .alone(planner, spoilt && i == steps.size() - 1 ? Layout.UNDEFINED : Layout.GENERAL));
        }
        planner.stretches.add(commands);
        return planner.fits
                ? Optional.of(new Plan(
                        subject.images(),
                        subject.views(),
                        steps,
                        planner.buffers,
                        planner.stretches,
                        planner.used,
                        new ImageState(subject)))
                : Optional.empty();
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
        List<Barrier.Transition> transitions = new ArrayList<>(0);
        for (int index : used) {
            Image image = subject.images().get(index);
            if (image.binding() != Binding.UNBOUND) {
                transitions.add(new Barrier.Transition(index, image.initialLayout(), Layout.GENERAL));
            }
        }
        if (!transitions.isEmpty()) {
            stretches.add(List.of(new Barrier(transitions)));
        }
    }

    int buffer(long size) {
        fits &= size > 0 && size <= Budget.BYTES;
        buffers.add(HostBuffer.output((int) size, List.of()));
        return buffers.size() - 1;
    }
}
