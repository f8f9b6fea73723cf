package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.harness.internal.calls.Struct;
import dev.vkimgfuzz.oracles.internal.sync.Access;
import dev.vkimgfuzz.oracles.internal.sync.ImageUse;
import dev.vkimgfuzz.oracles.internal.sync.Layouts;
import dev.vkimgfuzz.oracles.internal.sync.Subresources;
import dev.vkimgfuzz.oracles.internal.texels.Discards;
import dev.vkimgfuzz.oracles.model.CommandBuffer;
import dev.vkimgfuzz.oracles.model.ImageBarrier;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Step;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A barrier step, or a transition on the host. */
record ImageBarrierPlan(ImageBarrier step) implements StepPlan {
    static Transition transition(ImageBarrier step) {
        return new Transition(step.image(), step.subresourceRange(), step.oldLayout(), step.newLayout());
    }

    @Override
    public boolean isOnHost() {
        return step.op() == Op.HOST_TRANSITION;
    }

    @Override
    public void charge(Cost cost) {
        cost.work(cost.image(step.image()), step.subresourceRange());
    }

    @Override
    public void add(Script script, int index) {
        Subresources where =
                ImageUse.of(step, script.subject, script.profile).get(0).where();
        boolean changes = !Layouts.areIgnored(step, script.profile);
        script.touch(step.image());
        if (changes && step.oldLayout() == Layout.UNDEFINED) {
            Discards.apply(script.state, where);
        } else if (changes) {
            script.barriers.want(where, step.oldLayout(), Optional.empty());
        }
        if (isOnHost()) {
            script.add(step, -1, onHost());
        } else {
            script.add(step, where, nextAccesses(script, index, where));
        }
        if (changes) {
            script.barriers.moved(where, step.newLayout());
        }
    }

    /** What the next step of this command buffer that uses any of {@code where} does with it; anything, if there is none. */
    private static Set<Access> nextAccesses(Script script, int index, Subresources where) {
        Set<Access> accesses = EnumSet.noneOf(Access.class);
        List<Step> steps = script.subject.steps();
        for (int i = index + 1;
                i < steps.size() && accesses.isEmpty() && !(steps.get(i) instanceof CommandBuffer);
                i++) {
            Step next = steps.get(i);
            ImageUse.of(next, script.subject, script.profile).stream()
                    .filter(use -> use.where().meets(where))
                    .flatMap(use -> use.usage().list().stream())
                    .forEach(usage -> accesses.addAll(Access.toOrder(next, usage)));
        }
        return accesses.isEmpty() || accesses.contains(Access.HOST) ? Dependency.ANY : accesses;
    }

    @Override
    public Command alone(DryPlanner planner, Layout layout) {
        ImageBarrier shown = step.withOldLayout(layout);
        return isOnHost()
                ? new ImageBarrierPlan(shown).onHost()
                : new Dependency(
                        step.op().isVersion2(),
                        Dependency.ANY,
                        Dependency.ANY,
                        false,
                        List.of(transition(shown)),
                        List.of());
    }

    private Command onHost() {
        return scene -> scene.machine.call(Struct.of("vkTransitionImageLayout")
                .set("pTransitions", transition(step).fill(Struct.of("VkHostImageLayoutTransitionInfo"), scene)));
    }
}
