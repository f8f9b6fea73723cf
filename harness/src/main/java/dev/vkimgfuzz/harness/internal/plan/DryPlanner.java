package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.oracles.internal.sync.ImageUse;
import dev.vkimgfuzz.oracles.internal.sync.SubresourceMap;
import dev.vkimgfuzz.oracles.internal.sync.Subresources;
import dev.vkimgfuzz.oracles.internal.texels.ImageState;
import dev.vkimgfuzz.oracles.internal.traits.NamedLayouts;
import dev.vkimgfuzz.oracles.internal.traits.StepOutline;
import dev.vkimgfuzz.oracles.model.Binding;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.CommandBuffer;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageBarrier;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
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
    private final DeviceProfile profile;
    private List<Command> commands = new ArrayList<>();
    private CommandBuffer commandBuffer = CommandBuffer.FIRST;
    private boolean fits = true;

    private DryPlanner(Case subject, DeviceProfile profile) {
        this.profile = profile;
        this.subject = subject;
    }

    /** Empty if a buffer would pass the {@link Budget}. With {@code spoilt}, the last step gets a layout that it cannot have. */
    static Optional<Plan> plan(Case subject, DeviceProfile profile, boolean spoilt) {
        DryPlanner planner = new DryPlanner(subject, profile);
        List<Step> steps = subject.steps();
        for (int i = 0; i < steps.size() && planner.fits; i++) {
            planner.add(i, spoilt && i == steps.size() - 1);
        }
        planner.stretches.add(planner.commands);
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

    private void add(int index, boolean spoilt) {
        Step step = subject.steps().get(index);
        if (index > 0) {
            // After an earlier use of the image in a command buffer, the layer walks all 2^32 mips of a range that
            // wraps.
            commands.add(scene -> scene.machine.dropCommands());
        }
        if (step instanceof CommandBuffer next) {
            commandBuffer = next;
        } else if (StepPlan.of(step).isOnHost()) {
            prepareForHost(index);
        } else {
            if (!commandBuffer.equals(CommandBuffer.FIRST)) {
                commands.add(Command.next(commandBuffer));
            }
            restoreLayouts(index);
        }
        // An image with a range that wraps was given no layout.
        boolean bare = step instanceof ImageBarrier && wraps(step);
        commands.add(Command.heading(Machine.Part.STEP, index));
        commands.add(StepPlan.of(step)
                .alone(
                        this,
                        spoilt || bare
                                ? Layout.UNDEFINED
                                : NamedLayouts.of(step).source().orElse(Layout.GENERAL)));
    }

    /** Shows the layer the layouts that earlier barrier steps have set, where the step names its own. */
    private void restoreLayouts(int index) {
        Step step = subject.steps().get(index);

        if (NamedLayouts.of(step).isEmpty() || wraps(step)) {
            return;
        }
        SubresourceMap<Layout> bound = ImageUse.boundBefore(index, subject, profile);
        ImageUse.of(step, subject, profile).stream()
                .filter(use -> use.layout().isEmpty())
                .forEach(use -> bound.remove(use.where()));
        List<Transition> transitions = bound.entries().stream()
                .filter(entry -> subject.imagesOf(step).contains(entry.where().image()))
                .map(entry -> Transition.of(
                        entry.where(), subject.images().get(entry.where().image()), Layout.UNDEFINED, entry.value()))
                .toList();
        if (!transitions.isEmpty()) {
            commands.add(new Barrier(transitions));
        }
    }

    /** Whether the layer would walk 2^32 mips, or come round to other layers, were it to compare layouts. */
    private boolean wraps(Step step) {
        return StepOutline.of(step, subject).regions().stream()
                .flatMap(List::stream)
                .anyMatch(part -> {
                    Image image = subject.images().get(part.image());
                    return Math.max(part.range().levelsIn(image), part.range().layersIn(image)) > Integer.MAX_VALUE;
                });
    }

    /**
     * The host acts at once, so its images need their layout and memory of their own. The device changes the layout,
     * because vkTransitionImageLayout needs a usage that the case may lack, and crashes the layer on a disjoint image.
     */
    private void prepareForHost(int index) {
        Step step = subject.steps().get(index);
        if (!StepPlan.of(step).touchesTexels() || step.op() == Op.BIND_SPARSE) {
            return;
        }
        used.addAll(step.images());
        List<Transition> transitions = new ArrayList<>(0);
        for (int number : new TreeSet<>(step.images())) {
            Image image = subject.images().get(number);
            if (image.binding() != Binding.UNBOUND) {
                transitions.add(
                        Transition.of(Subresources.all(number, image), image, Layout.UNDEFINED, Layout.GENERAL));
            }
        }
        if (!transitions.isEmpty() && !wraps(step)) {
            commands.add(new Barrier(transitions));
            restoreLayouts(index);
            stretches.add(commands);
            commands = new ArrayList<>();
        }
    }

    int buffer(long size) {
        fits &= size > 0 && size <= Budget.BYTES;
        buffers.add(HostBuffer.output((int) size, List.of()));
        return buffers.size() - 1;
    }
}
