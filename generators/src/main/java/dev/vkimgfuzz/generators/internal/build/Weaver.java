package dev.vkimgfuzz.generators.internal.build;

import dev.vkimgfuzz.generators.internal.choice.Dice;
import dev.vkimgfuzz.generators.internal.choice.Knob;
import dev.vkimgfuzz.oracles.internal.sync.Access;
import dev.vkimgfuzz.oracles.internal.sync.ImageUse;
import dev.vkimgfuzz.oracles.internal.sync.Layouts;
import dev.vkimgfuzz.oracles.internal.sync.SubresourceMap;
import dev.vkimgfuzz.oracles.internal.traits.NamedLayouts;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.CommandBuffer;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.ImageBarrier;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.LayoutQuery;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.QueueKind;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.Synchronization;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import java.util.List;

/** Weaves barriers, named layouts, command buffers and queues between the steps of a finished valid case. */
final class Weaver {
    private static final int BARRIERS_PERCENT = 16;
    private static final int COMMAND_BUFFERS_PERCENT = 16;

    /** A transfer queue has code of its own for every copy, and its granularity refuses most regions. */
    private static final int FOR_TRANSFER_QUEUE_PERCENT = 60;

    /** Few enough for a case file, which holds 256 steps, whatever the ranges come to. */
    private static final int MOST_STEPS = 64;

    private final Draft draft;
    private final Dice dice;
    private final DeviceProfile device;
    private final Transitions transitions;
    private final List<Op> ops;

    private Weaver(Draft draft) {
        this.draft = draft;
        dice = draft.dice;
        device = draft.catalog.profile;
        transitions = new Transitions(draft);
        ops = Transitions.barrierOps(draft);
    }

    /** Most of the time {@code plain}, which is the case of {@code draft}, as it is. */
    static Case weave(Draft draft, Case plain) {
        if (plain.steps().isEmpty() || plain.steps().stream().anyMatch(LayoutQuery.class::isInstance)) {
            return plain;
        }
        // The barriers of a case that has some rely on the layouts between them.
        boolean barriers = draft.dice.maybe(Knob.BARRIERS, BARRIERS_PERCENT)
                && plain.steps().stream().noneMatch(ImageBarrier.class::isInstance);
        boolean buffers = draft.dice.maybe(
                        Knob.COMMAND_BUFFERS,
                        suitsTransferQueue(draft) ? FOR_TRANSFER_QUEUE_PERCENT : COMMAND_BUFFERS_PERCENT)
                && draft.catalog.ops(Scenario.BARRIER).contains(Op.BEGIN_COMMAND_BUFFER);
        if (!barriers && !buffers) {
            return plain;
        }
        Weaver weaver = new Weaver(draft);
        if (barriers && !weaver.ops.isEmpty()) {
            weaver.addBarriers(plain);
        }
        if (buffers) {
            weaver.addCommandBuffers();
        }
        return draft.steps.size() <= MOST_STEPS && draft.isValid() ? draft.toCase() : plain;
    }

    private static boolean suitsTransferQueue(Draft draft) {
        return draft.catalog.profile.queues().containsKey(QueueKind.TRANSFER)
                && draft.steps.stream()
                        .allMatch(step -> Transfers.COPIES.contains(Scenario.of(step.op()))
                                && !step.op().isHostCopy());
    }

    private void addBarriers(Case plain) {
        draft.steps.clear();
        for (Step step : plain.steps()) {
            if (dice.oneIn(3)) {
                addAnyBarrier(plain.imagesOf(step));
            }
            Step added = dice.oneIn(4) ? step : withLayouts(step, ImageUse.of(step, plain, device));
            draft.steps.add(added);
        }
        if (dice.oneIn(2)) {
            addAnyBarrier(plain.imagesOf(plain.steps().get(plain.steps().size() - 1)));
        }
    }

    private void addAnyBarrier(List<Integer> images) {
        if (!images.isEmpty()) {
            transitions.addAny(dice.pick(ops), dice.pick(images));
        }
    }

    /** Names a layout for each side of the step, and most of the time adds the barriers that lead there. */
    private Step withLayouts(Step step, List<ImageUse> uses) {
        boolean shares = uses.stream()
                .anyMatch(one -> uses.stream()
                        .anyMatch(other -> one.side() != other.side()
                                && one.where()
                                        .withAllAspectsOf(
                                                draft.images.get(one.where().image()))
                                        .meets(other.where())));
        NamedLayouts named = NamedLayouts.NONE;
        for (int side = 0; side < (step.views().isEmpty() ? 2 : 1); side++) {
            int own = side;
            List<ImageUse> parts =
                    uses.stream().filter(use -> use.side() == own).toList();
            if (parts.isEmpty()) {
                continue;
            }
            Layout layout = shares
                    ? Layout.GENERAL
                    : transitions.layoutFor(
                            parts.get(0).where(),
                            one -> parts.stream()
                                    .allMatch(use -> Layouts.allows(one, use)
                                            && Layouts.suits(
                                                    one,
                                                    draft.images.get(use.where().image()),
                                                    use.where().aspects(),
                                                    device)));
            named = named.with(side, layout);
            parts.forEach(part -> lead(step, part, layout));
        }
        return named.putInto(step);
    }

    private void lead(Step step, ImageUse use, Layout layout) {
        List<SubresourceMap.Entry<Layout>> bound = transitions.bound().within(use.where());
        boolean differs = bound.stream().anyMatch(entry -> entry.value() != layout);
        if (differs || (bound.isEmpty() && !dice.oneIn(4))) {
            Op op = dice.find(
                    ops, one -> one != Op.HOST_TRANSITION || (step.op().isHostCopy() && !differs));
            // Discarding what is only read would leave the step nothing to show.
            boolean writes = Access.of(step, use.usage().first()).stream()
                    .anyMatch(access -> access.writes() && access != Access.HOST);
            if (op != null) {
                transitions.add(op, use.where(), layout, writes ? 15 : 0);
            }
        }
    }

    /** From the last step back, so that the oracle judges each new command buffer by its own steps. */
    private void addCommandBuffers() {
        int count = draft.steps.size();
        int certain = dice.oneIn(2) ? 0 : dice.below(count);
        for (int at = count - 1; at >= 0; at--) {
            if (at == certain || dice.oneIn(4)) {
                addCommandBuffer(at);
            }
        }
    }

    private void addCommandBuffer(int at) {
        Synchronization exact = device.has(Feature.SYNCHRONIZATION_2) && dice.oneIn(2)
                ? Synchronization.EXACT_2
                : Synchronization.EXACT;
        QueueKind queue = suitsTransferQueue(draft) && dice.oneIn(2)
                ? QueueKind.TRANSFER
                : dice.pick(List.of(QueueKind.values()));
        CommandBuffer wanted = new CommandBuffer(
                Op.BEGIN_COMMAND_BUFFER,
                device.queues().containsKey(queue) ? queue : QueueKind.UNIVERSAL,
                dice.oneIn(3),
                dice.oneIn(3),
                dice.percent(60) ? exact : Synchronization.FULL);
        CommandBuffer universal = wanted.withQueue(QueueKind.UNIVERSAL);
        CommandBuffer plain = universal.withSecondary(false);
        draft.steps.add(at, wanted);
        for (CommandBuffer milder : List.of(universal, plain)) {
            if (!draft.steps.get(at).equals(milder) && !draft.isValid()) {
                draft.steps.set(at, milder);
            }
        }
    }
}
