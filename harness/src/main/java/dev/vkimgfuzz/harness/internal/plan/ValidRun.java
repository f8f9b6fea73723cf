package dev.vkimgfuzz.harness.internal.plan;

import static java.util.Objects.requireNonNull;

import dev.vkimgfuzz.oracles.internal.claims.Authority;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Disagreement;
import dev.vkimgfuzz.oracles.internal.formula.Cond;
import dev.vkimgfuzz.oracles.internal.formula.Judge;
import dev.vkimgfuzz.oracles.internal.layout.LayoutOracle;
import dev.vkimgfuzz.oracles.internal.layout.SubresourceLayout;
import dev.vkimgfuzz.oracles.internal.memory.Sharing;
import dev.vkimgfuzz.oracles.internal.sparse.SparseBlocks;
import dev.vkimgfuzz.oracles.internal.subcases.Subcases;
import dev.vkimgfuzz.oracles.internal.support.ModifierOracle;
import dev.vkimgfuzz.oracles.model.Binding;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.SharingMode;
import dev.vkimgfuzz.oracles.model.SparseBind;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.View;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A valid case on its way through a machine: creation and its checks, commands, comparison. */
public final class ValidRun {
    /** Hears how the case goes. */
    public interface Listener {
        /** The next calls belong to {@code check}. */
        default void begin(Check check) {}

        /** {@code part} is the least of the case that can be responsible. */
        default void found(Check check, Case part, Disagreement broken) {}

        /** The case needs an image that cannot be given memory, or that the queue may not use. */
        default void unusable() {}
    }

    /** The worst of what came back wrong. With {@code byAddress}, only the address formula is refuted. */
    public record WrongTexels(Disagreement worst, boolean byAddress) {}

    private final Case subject;
    private final Set<Check> checks;
    private final Listener listener;
    private final Machine machine;
    private final DeviceFacts device;
    private final Scene scene;
    private final @Nullable Plan plan;
    private boolean stopped;
    private boolean refuted;
    private boolean fetched;
    private int viewInCreation = -1;

    /** Without a {@code plan}, it only creates. */
    public ValidRun(
            Case subject,
            @Nullable Plan plan,
            Set<Check> checks,
            Machine machine,
            DeviceFacts device,
            Listener listener) {
        this.subject = subject;
        this.plan = plan;
        this.checks = checks;
        this.machine = machine;
        this.device = device;
        this.listener = listener;
        scene = new Scene(machine, device);
    }

    /**
     * Creates and checks the case's own objects. True if there are commands, and they can follow.
     *
     * @param siblings whether memory requirements are also compared with other images'
     * @param gpu false under a kernel shim, which can neither export memory nor import it
     */
    public boolean create(boolean siblings, boolean gpu) {
        for (int i = 0; i < subject.images().size() && !stopped; i++) {
            createImage(i, siblings);
        }
        listener.begin(Check.CREATE);
        if (!stopped && !gpu) {
            goesOn(Cond.of(!Sharing.of(subject.images()).hasExternalMemory()), "without a GPU, no memory is external");
        }
        if (!stopped && !scene.bindPlaced(subject)) {
            giveUp();
        }
        for (int i = 0; i < subject.views().size() && !stopped; i++) {
            View view = subject.views().get(i);
            machine.begin(Machine.Part.VIEW, i);
            if (goesOn(
                    Cond.of(scene.images.get(view.image()).isBound()
                            || subject.imageOf(view).isSparse()),
                    "a view's image cannot be given memory")) {
                viewInCreation = i;
                scene.add(view);
                viewInCreation = -1;
            }
        }
        // It may end the process, and with that what the other checks have found.
        if (checks.contains(Check.LIFETIME) && Check.LIFETIME.judges(subject) && !stopped && !refuted) {
            checkLifetimes();
        }
        if (plan == null || (plan.used.isEmpty() && subject.steps().isEmpty())) {
            return false;
        }
        for (int image : plan.used) {
            if (image < subject.images().size() && !stopped) {
                goesOn(
                        isReached(subject.images().get(image))
                                .and(scene.images.get(image).isBound()),
                        "an image has no memory, or is not shared with the queue");
            }
        }
        return !stopped;
    }

    /** The view of the case whose creation has failed, if one has. */
    public OptionalInt refusedView() {
        return viewInCreation < 0 ? OptionalInt.empty() : OptionalInt.of(viewInCreation);
    }

    private void createImage(int index, boolean siblings) {
        Image image = subject.images().get(index);
        listener.begin(Check.CREATE);
        machine.begin(Machine.Part.IMAGE, index);
        CreatedImage created = scene.add(image).orElse(null);
        if (created == null) {
            giveUp();
            return;
        }
        if (image.externalFormat() != 0) {
            return;
        }
        List<SubresourceLayout> given = created.creation.planes();
        if (!given.isEmpty()) {
            listener.begin(Check.SUPPORT);
            stopped = !judge(Check.SUPPORT, index, judge -> ModifierOracle.checkHonoured(judge, given, created.queries))
                    .isEmpty();
            if (stopped) {
                return;
            }
        }
        listener.begin(Check.MEMORY);
        ImageChecks its = new ImageChecks(device, created);
        // Commands on memory that may be too small would damage the cases beside this one.
        stopped = !judge(Check.CREATE, index, its::resourceSize).isEmpty()
                || !judge(Check.MEMORY, index, its::requirements).isEmpty();
        if (stopped) {
            return;
        }
        if (image.has(ImageFlag.SPARSE_RESIDENCY) && checks.contains(Check.MEMORY)) {
            // An opaque bind of the whole image does not rely on these answers.
            stopped = !judge(Check.MEMORY, index, its::residency).isEmpty() && SparseBlocks.goesByBlock(image);
            if (stopped) {
                return;
            }
        }
        if (siblings && checks.contains(Check.MEMORY)) {
            judge(Check.MEMORY, index, its::siblings);
        }
        if (subject.steps().isEmpty() && checks.contains(Check.SUPPORT) && given.isEmpty()) {
            listener.begin(Check.SUPPORT);
            judge(Check.SUPPORT, index, judge -> device.support().check(judge, image, created.queries));
        }
        listener.begin(Check.LAYOUT);
        List<SubresourceLayout> layouts = checks.contains(Check.LAYOUT) ? its.layouts() : List.of();
        if (!layouts.isEmpty()) {
            for (Disagreement found : judge(
                    Check.LAYOUT,
                    index,
                    judge -> LayoutOracle.check(judge, image, created.needs().planes(), layouts))) {
                scene.mapped &= found.claim().authority() == Authority.IMPLIED;
                stopped |= found.claim() == Claim.TEXELS_OUTSIDE_MEMORY;
            }
        }
        listener.begin(Check.CREATE);
        boolean used = plan != null && plan.used.contains(index);
        if (image.binding() == Binding.UNBOUND
                || (image.isSparse() && !used)
                || image.placement().isPresent()
                || (created.exceeds(Budget.BYTES) && created.exceeds(Budget.bytes(subject)))) {
            return;
        }
        if (image.isSparse()) {
            bindSparse(index);
        } else {
            created.bind(used);
        }
        if (!layouts.isEmpty()) {
            listener.begin(Check.LAYOUT);
            scene.mapped &= judge(
                            Check.LAYOUT,
                            index,
                            judge -> LayoutOracle.checkUnchanged(judge, image, layouts, its.layouts()))
                    .isEmpty();
        }
    }

    /** The memory of later binds counts as the image's from the start, so that it gets poison and guards. */
    private void bindSparse(int index) {
        SparseBinder binder = new SparseBinder(scene, index);
        if (!goesOn(binder.isPossible(), "an image has other sparse blocks than the case was written for")) {
            return;
        }
        List<Backing> memory = scene.images.get(index).memory;
        memory.add(binder.bindFirst());
        for (Step step : subject.steps()) {
            if (step instanceof SparseBind bind && bind.image() == index) {
                memory.addAll(binder.reserve(bind));
            }
        }
    }

    private void checkLifetimes() {
        Runnable begin = () -> listener.begin(Check.LIFETIME);
        begin.run();
        machine.begin(Machine.Part.LIFETIME, 0);
        Lifetimes lifetimes = new Lifetimes(subject, scene);
        IntStream.range(0, subject.images().size())
                .forEach(i -> judge(Check.LIFETIME, i, judge -> lifetimes.image(judge, i)));
        IntStream.range(0, subject.views().size())
                .forEach(i ->
                        judge(Check.LIFETIME, () -> Subcases.ofView(subject, i), judge -> lifetimes.view(judge, i)));
        if (!refuted) {
            judge(Check.LIFETIME, () -> subject, judge -> lifetimes.heap(judge, begin));
        }
    }

    private List<Disagreement> judge(Check check, int image, Consumer<Judge> claims) {
        return judge(check, () -> Subcases.ofImage(subject, image), claims);
    }

    private List<Disagreement> judge(Check check, Supplier<Case> part, Consumer<Judge> claims) {
        Judge judge = new Judge(device.asker);
        claims.accept(judge);
        if (!judge.found().isEmpty() && checks.contains(check)) {
            refuted = true;
            judge.found().forEach(found -> listener.found(check, part.get(), found));
        }
        return judge.found();
    }

    private Cond isReached(Image image) {
        return image.sharingMode() == SharingMode.EXCLUSIVE
                ? Cond.TRUE
                : Planner.queuesOf(subject).stream()
                        .map(kind -> image.queueFamilyIndices().stream()
                                .map(machine.queueFamily(kind)::eq)
                                .reduce(Cond.FALSE, Cond::or))
                        .reduce(Cond.TRUE, Cond::and);
    }

    private boolean goesOn(Cond possible, String otherwise) {
        if (!machine.proceeds(possible, otherwise)) {
            giveUp();
        }
        return !stopped;
    }

    private void giveUp() {
        stopped = true;
        listener.unusable();
    }

    /** Creates the helpers and the buffers, poisons the memory and gives the buffers their content. */
    public void prepare() {
        Plan planned = requireNonNull(plan);
        scene.complete(planned);
        for (int i = 0; i < planned.buffers.size(); i++) {
            scene.buffers.get(i).memory().poison();
            machine.write(scene.buffers.get(i).address(), planned.buffers.get(i));
        }
        planned.used.forEach(image -> scene.images.get(image).memory.forEach(Backing::poison));
    }

    /** Goes on to the next wait, so that many cases can share a submit. True if the device must then run what was recorded. */
    public boolean advance() {
        if (scene.advance()) {
            return true;
        }
        if (fetched || !machine.fetchGuards()) {
            return false;
        }
        fetched = true;
        Barrier.PLAIN.issue(scene);
        return true;
    }

    /** Compares what came back, once the last submit is done. Without a {@code gpu}, only what the host did. */
    public Optional<WrongTexels> compare(boolean gpu) {
        Plan planned = requireNonNull(plan);
        machine.begin(Machine.Part.COMPARISON, 0);
        Judge guards = new Judge(device.asker);
        for (int i = 0; i < scene.buffers.size(); i++) {
            checkGuards(guards, "buffers", i, scene.buffers.get(i).memory(), gpu);
        }
        planned.used.forEach(
                i -> scene.images.get(i).memory.forEach(memory -> checkGuards(guards, "images", i, memory, gpu)));
        List<Disagreement> wrong = new ArrayList<>(guards.found());
        compareBuffers(planned, false, wrong);
        if (!wrong.isEmpty()) {
            return Optional.of(new WrongTexels(
                    wrong.stream()
                            .reduce((a, b) -> b.claim().tellsMoreThan(a.claim()) ? b : a)
                            .orElseThrow(),
                    false));
        }
        // The address formula is refuted only if the copies themselves are right.
        if (scene.mapped) {
            compareBuffers(planned, true, wrong);
        }
        return wrong.isEmpty() ? Optional.empty() : Optional.of(new WrongTexels(wrong.get(0), true));
    }

    private static void checkGuards(Judge judge, String list, int index, Backing memory, boolean gpu) {
        judge.report(
                memory.isGuardChanged(true, gpu),
                () -> Disagreement.of(
                        Claim.GUARD_OVERWRITTEN,
                        "the bytes just after the %s bytes of %s[%d] changed",
                        memory.size(),
                        list,
                        index));
        judge.report(
                memory.isGuardChanged(false, gpu),
                () -> Disagreement.of(
                        Claim.GUARD_OVERWRITTEN, "the bytes just before the memory of %s[%d] changed", list, index));
    }

    private void compareBuffers(Plan planned, boolean provingLayout, List<Disagreement> wrong) {
        for (int i = 0; i < planned.buffers.size(); i++) {
            HostBuffer buffer = planned.buffers.get(i);
            if (buffer.provesLayout() == provingLayout && !buffer.expected().isEmpty()) {
                machine.compare(planned, i, scene.buffers.get(i).address()).ifPresent(wrong::add);
            }
        }
    }
}
