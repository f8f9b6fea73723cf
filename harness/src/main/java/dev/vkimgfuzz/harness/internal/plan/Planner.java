package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.internal.memory.Sharing;
import dev.vkimgfuzz.oracles.internal.texels.SparseContent;
import dev.vkimgfuzz.oracles.internal.traits.NamedLayouts;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.CommandBuffer;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Peer;
import dev.vkimgfuzz.oracles.model.Placement;
import dev.vkimgfuzz.oracles.model.QueueKind;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.Synchronization;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;

/** Plans a valid case: fill the images, run the steps, read everything back. It never adds usage to an image. */
public final class Planner {
    private Planner() {}

    /** Whether the plan's own barriers cover just the subresources of each step, since the case chooses layouts or exact barriers. */
    public static boolean goesBySubresource(Case subject) {
        return subject.steps().stream()
                .anyMatch(step ->
                        asksForExactBarriers(step) || !NamedLayouts.of(step).isEmpty());
    }

    /** The queues that the plan of {@code subject} uses. */
    public static Set<QueueKind> queuesOf(Case subject) {
        Set<QueueKind> kinds = EnumSet.of(QueueKind.UNIVERSAL);
        for (Step step : subject.steps()) {
            if (step instanceof CommandBuffer buffer) {
                kinds.add(buffer.queue());
            }
        }
        return kinds;
    }

    static boolean asksForExactBarriers(Step step) {
        return step instanceof CommandBuffer buffer && buffer.synchronization() != Synchronization.FULL;
    }

    /**
     * Plans {@code subject}, which is valid on {@code profile} and fits the {@link Budget}.
     *
     * @param profile without the case's disabled features
     * @param gpu if false, the device gets the same commands, but nothing is expected of them; the host then also fills
     *     and reads back each image that it can copy
     */
    public static Plan plan(Case subject, DeviceProfile profile, Set<Check> checks, boolean gpu) {
        return plan(subject, profile, checks, gpu, image -> true);
    }

    /** The same, but of the images that it would read back, the plan leaves out those without a placement that are not {@code wanted}. */
    public static Plan plan(Case subject, DeviceProfile profile, Set<Check> checks, boolean gpu, IntPredicate wanted) {
        Script script = new Script(subject, profile, gpu);
        Set<Integer> stepped = new TreeSet<>();
        for (Step step : subject.steps()) {
            if (StepPlan.of(step).touchesTexels()) {
                stepped.addAll(subject.imagesOf(step));
            }
        }
        List<Integer> watched = new ArrayList<>();
        List<Integer> proved = new ArrayList<>();
        List<Integer> placed = new ArrayList<>();
        for (int i = 0; i < subject.images().size(); i++) {
            Image image = subject.images().get(i);
            boolean bystander = !stepped.contains(i) && Contents.canWatch(image, profile);
            Optional<Placement> placement = image.placement();
            boolean proves = bystander
                    && stepped.isEmpty()
                    && checks.contains(Check.LAYOUT)
                    && placement.map(one -> one.peer() != Peer.NONE).orElseGet(() -> Contents.isMappable(image));
            if (proves && placement.isEmpty()) {
                proved.add(i);
            }
            if (stepped.contains(i)
                    || proves
                    || (bystander && checks.contains(image.isMultisampled() ? Check.ATTACHMENT : Check.TRANSFER))) {
                (placement.isPresent() ? placed : watched).add(i);
            }
        }
        script.heading(Machine.Part.FILL, 0);
        watched.forEach(image -> Contents.fill(script, image));
        if (!gpu) {
            watched.forEach(image -> Contents.fillOnHost(script, image));
        }
        Turns turns = new Turns(script, Sharing.of(subject.images()), placed, stepped);
        turns.fill();
        SparseContent sparse = new SparseContent(script.state, profile);
        script.state.settle();
        for (int i = 0; i < subject.steps().size(); i++) {
            StepPlan step = StepPlan.of(subject.steps().get(i));
            if (step.touchesTexels() && !placed.isEmpty()) {
                subject.imagesOf(step.step()).forEach(turns::turnTo);
            }
            script.heading(Machine.Part.STEP, i);
            step.add(script, i);
            sparse.follow(step.step());
        }
        script.heading(Machine.Part.READ_BACK, 0);
        watched.removeIf(image -> !wanted.test(image));
        if (!gpu) {
            watched.forEach(image -> Contents.readBackOnHost(script, image, proved.contains(image)));
        }
        watched.forEach(image -> Contents.readBack(script, image));
        proved.forEach(image -> Contents.proveLayout(script, image, Op.COPY_IMAGE_TO_BUFFER));
        turns.readBack(checks.contains(Check.LAYOUT));
        return script.finish();
    }
}
