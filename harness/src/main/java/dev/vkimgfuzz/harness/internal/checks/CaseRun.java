package dev.vkimgfuzz.harness.internal.checks;

import dev.vkimgfuzz.corpus.internal.run.Omission;
import dev.vkimgfuzz.harness.internal.plan.Budget;
import dev.vkimgfuzz.harness.internal.plan.Plan;
import dev.vkimgfuzz.harness.internal.plan.Planner;
import dev.vkimgfuzz.harness.internal.plan.ValidRun;
import dev.vkimgfuzz.harness.internal.vulkan.Device;
import dev.vkimgfuzz.harness.internal.vulkan.Executor;
import dev.vkimgfuzz.harness.internal.vulkan.VulkanException;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Disagreement;
import dev.vkimgfuzz.oracles.internal.claims.Evidence;
import dev.vkimgfuzz.oracles.internal.claims.Signature;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.internal.subcases.Subcases;
import dev.vkimgfuzz.oracles.model.Case;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One valid case on a driver, and what its end means. */
final class CaseRun implements ValidRun.Listener, AutoCloseable {
    private final Case subject;
    private final Device device;
    private final Gpu gpu;
    private final Consumer<Stage> stage;
    private final Executor executor;
    private final ValidRun run;
    private final List<Observation> observations = new ArrayList<>(0);
    private @Nullable Omission omission;
    private boolean executing;

    CaseRun(Case subject, Device device, Set<Check> checks, Gpu gpu, Consumer<Stage> stage) {
        this.subject = subject;
        this.device = device;
        this.gpu = gpu;
        this.stage = stage;
        executor = new Executor(device);
        boolean texels =
                checks.contains(Check.LAYOUT) || checks.contains(Check.TRANSFER) || checks.contains(Check.ATTACHMENT);
        Plan plan = texels || !subject.steps().isEmpty()
                ? Planner.plan(subject, device.profile(), checks, gpu.isJudged())
                : null;
        run = new ValidRun(subject, plan, checks, executor, device.facts(), this);
    }

    /** Creates and checks the objects. With {@code siblings}, it also compares memory requirements with other images'. */
    void create(boolean siblings) {
        try {
            if (run.create(siblings, gpu.isJudged())) {
                stage.accept(Stage.COMMANDS);
                run.prepare();
                executing = true;
            }
        } catch (VulkanException e) {
            OptionalInt view = run.refusedView();
            Claim claim = view.isPresent()
                    ? Claim.VIEW_REFUSED
                    : e.call().equals("vkCreateImage") ? Claim.IMAGE_REFUSED : Claim.CALL_FAILED;
            failed(
                    e,
                    Symptom.of(Check.CREATE, claim),
                    view.isPresent() ? Subcases.ofView(subject, view.getAsInt()) : subject);
        }
    }

    @Override
    public void begin(Check check) {
        stage.accept(
                switch (check) {
                    case CREATE -> Stage.CREATE;
                    case MEMORY -> Stage.MEMORY;
                    case LAYOUT -> Stage.LAYOUT;
                    case SUPPORT -> Stage.SUPPORT;
                    case LIFETIME -> Stage.LIFETIME;
                    case TRANSFER, VIEW, ATTACHMENT -> Stage.COMMANDS;
                    case VALIDITY -> Stage.LAYER;
                });
    }

    @Override
    public void found(Check check, Case part, Disagreement broken) {
        observations.add(Observation.of(Symptom.of(check, broken.claim()), part, broken));
    }

    @Override
    public void unusable() {
        giveUp(Omission.UNUSABLE);
    }

    /** True if this case now waits for a submit. A failed call may leave the recording unfit, so it throws. */
    boolean advance() {
        if (!executing) {
            return false;
        }
        stage.accept(Stage.COMMANDS);
        return run.advance();
    }

    /** Ends the case because recording or submitting its commands failed. */
    void abandon(VulkanException cause) {
        executing = false;
        failed(cause, Symptom.ofCommands(subject, Claim.CALL_FAILED), subject);
    }

    /** Compares what came back, once the last submit is done. */
    Outcome finish() {
        if (executing) {
            run.compare(gpu.isJudged()).map(this::observation).ifPresent(observations::add);
            if (gpu == Gpu.IDLE) {
                observations.add(IdleDevice.observation());
            }
        }
        if (observations.isEmpty()) {
            return omission == null ? Outcome.PASSED : Outcome.notRun(omission);
        }
        return Outcome.of(observations, List.of());
    }

    private Observation observation(ValidRun.WrongTexels wrong) {
        Disagreement worst = wrong.worst();
        return wrong.byAddress()
                ? new Observation(Symptom.of(Check.LAYOUT, Claim.WRONG_ADDRESS), subject, worst.evidence())
                : Observation.of(Symptom.ofCommands(subject, worst.claim()), subject, worst);
    }

    private void failed(VulkanException cause, Symptom symptom, Case part) {
        if (cause.isDeviceLost()) {
            throw cause;
        }

        if (!cause.isOutOfMemory()) {
            refused(cause, symptom, part, "");
        } else if (!cause.claimsExhaustion() || !Budget.isSmall(part)) {
            giveUp(Omission.TOO_LARGE);
        } else if (device.hasMemoryFree()) {
            refused(
                    cause,
                    new Symptom(symptom.check(), symptom.activity(), Claim.OUT_OF_MEMORY),
                    part,
                    ", though " + (Budget.BYTES >> 20) + " MiB could be allocated right after");
        } else {
            omission = Omission.NO_MEMORY;
        }
    }

    private void refused(VulkanException cause, Symptom symptom, Case part, String remark) {
        String answer = String.valueOf(cause.getMessage());
        observations.add(new Observation(
                symptom,
                part,
                () -> Evidence.of("expected VK_SUCCESS, but " + answer + remark),
                () -> Signature.of(answer)));
    }

    /** A case without steps has done its work with the creation, whatever is left of it. */
    private void giveUp(Omission why) {

        omission = subject.steps().isEmpty() ? null : why;
    }

    @Override
    public void close() {
        stage.accept(Stage.CREATE);
        executor.close();
    }
}
