package dev.vkimgfuzz.harness.internal.checks;

import dev.vkimgfuzz.corpus.internal.run.Omission;
import dev.vkimgfuzz.harness.internal.plan.Budget;
import dev.vkimgfuzz.harness.internal.plan.HostBuffer;
import dev.vkimgfuzz.harness.internal.plan.Plan;
import dev.vkimgfuzz.harness.internal.plan.Planner;
import dev.vkimgfuzz.harness.internal.vulkan.Device;
import dev.vkimgfuzz.harness.internal.vulkan.Execution;
import dev.vkimgfuzz.harness.internal.vulkan.ImageHandle;
import dev.vkimgfuzz.harness.internal.vulkan.Resources;
import dev.vkimgfuzz.harness.internal.vulkan.VulkanException;
import dev.vkimgfuzz.oracles.internal.claims.Authority;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Disagreement;
import dev.vkimgfuzz.oracles.internal.claims.Evidence;
import dev.vkimgfuzz.oracles.internal.claims.Signature;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.internal.layout.LayoutOracle;
import dev.vkimgfuzz.oracles.internal.layout.Requirements;
import dev.vkimgfuzz.oracles.internal.layout.SubresourceLayout;
import dev.vkimgfuzz.oracles.internal.subcases.Subcases;
import dev.vkimgfuzz.oracles.internal.texels.Comparison;
import dev.vkimgfuzz.oracles.model.Binding;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.View;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One valid case on its way through the driver: creation, commands, comparison. */
final class CaseRun implements AutoCloseable {
    private final Case subject;
    private final Device device;
    private final Set<Check> checks;
    private final Gpu gpu;
    private final Consumer<Stage> stage;
    private final Resources resources;
    private final List<Observation> observations = new ArrayList<>(0);
    private @Nullable Plan plan;
    private @Nullable Execution execution;
    private @Nullable Omission omission;
    private boolean stopped;
    private boolean mappable = true;

    CaseRun(Case subject, Device device, Set<Check> checks, Gpu gpu, Consumer<Stage> stage) {
        this.subject = subject;
        this.device = device;
        this.checks = checks;
        this.gpu = gpu;
        this.stage = stage;
        resources = new Resources(device);
    }

    /** Creates and checks the objects. With {@code siblings}, it also compares memory requirements with other images'. */
    void begin(ImageChecks imageChecks, boolean siblings) {
        boolean texels =
                checks.contains(Check.LAYOUT) || checks.contains(Check.TRANSFER) || checks.contains(Check.ATTACHMENT);
        plan = texels || !subject.steps().isEmpty()
                ? Planner.plan(subject, device.profile(), checks, gpu.isJudged())
                : null;
        try {
            for (int i = 0; i < subject.images().size() && !stopped; i++) {
                createImage(i, imageChecks, siblings);
            }
            stage.accept(Stage.CREATE);
            for (int i = 0; i < subject.views().size() && !stopped; i++) {
                createView(i);
            }
            if (!stopped && plan != null && !plan.commands().isEmpty()) {
                start(plan);
            }
        } catch (VulkanException e) {
            failed(
                    e,
                    Symptom.of(
                            Check.CREATE, e.call().equals("vkCreateImage") ? Claim.IMAGE_REFUSED : Claim.CALL_FAILED),
                    subject);
        }
    }

    private void createImage(int index, ImageChecks imageChecks, boolean siblings) {
        Image image = subject.images().get(index);
        stage.accept(Stage.CREATE);
        ImageHandle handle = resources.add(image);
        if (image.externalFormat() != 0) {
            return;
        }
        stage.accept(Stage.MEMORY);
        List<Requirements> needs = handle.requirements();
        // Commands on memory that may be too small would damage the cases beside this one.
        Consumer<Disagreement> fatal = found -> {
            observe(found.claim() == Claim.EXCEEDS_MAX_RESOURCE_SIZE ? Check.CREATE : Check.MEMORY, index, found);
            stopped = true;
        };
        imageChecks.resourceSize(image, needs).ifPresent(fatal);
        if (!stopped) {
            imageChecks.requirements(image, needs, fatal);
        }
        if (stopped) {
            return;
        }
        if (siblings && checks.contains(Check.MEMORY)) {
            imageChecks.siblings(image, needs, found -> observe(Check.MEMORY, index, found));
        }

        if (subject.steps().isEmpty() && checks.contains(Check.SUPPORT)) {
            stage.accept(Stage.SUPPORT);
            imageChecks.support(image, handle).forEach(found -> observe(Check.SUPPORT, index, found));
        }
        stage.accept(Stage.LAYOUT);
        List<SubresourceLayout> layouts =
                checks.contains(Check.LAYOUT) ? imageChecks.layouts(image, handle) : List.of();
        if (!layouts.isEmpty()) {
            for (Disagreement found : LayoutOracle.check(image, needs, layouts)) {
                observe(Check.LAYOUT, index, found);
                mappable &= found.claim().authority() == Authority.IMPLIED;
                stopped |= found.claim() == Claim.TEXELS_OUTSIDE_MEMORY;
            }
        }
        stage.accept(Stage.CREATE);
        if (image.binding() == Binding.UNBOUND || image.isSparse() || !handle.isWithinBudget()) {
            return;
        }
        handle.bind(plan != null && plan.used().contains(index));
        if (!layouts.isEmpty()) {
            stage.accept(Stage.LAYOUT);
            LayoutOracle.checkUnchanged(image, layouts, imageChecks.layouts(image, handle))
                    .ifPresent(found -> {
                        observe(Check.LAYOUT, index, found);
                        mappable = false;
                    });
        }
    }

    private void createView(int index) {
        View view = subject.views().get(index);
        if (!resources.image(view.image()).isBound() && !subject.imageOf(view).isSparse()) {
            giveUp(Omission.UNUSABLE);
            return;
        }
        try {
            resources.add(view);
        } catch (VulkanException e) {
            failed(e, Symptom.of(Check.CREATE, Claim.VIEW_REFUSED), Subcases.ofView(subject, index));
        }
    }

    private void start(Plan planned) {
        for (int image : planned.used()) {
            if (image < subject.images().size()
                    && !(resources.image(image).isBound()
                            && device.reaches(subject.images().get(image)))) {
                giveUp(Omission.UNUSABLE);
                return;
            }
        }
        stage.accept(Stage.COMMANDS);
        execution = new Execution(planned, resources);
        if (!mappable) {
            execution.forgoMapping();
        }
        execution.prepare();
    }

    /** True if this case now waits for a submit. A failed call may leave the recording unfit, so it throws. */
    boolean advance() {
        if (execution == null) {
            return false;
        }
        stage.accept(Stage.COMMANDS);
        return execution.advance();
    }

    /** Ends the case because recording or submitting its commands failed. */
    void abandon(VulkanException cause) {
        execution = null;
        failed(cause, Symptom.ofCommands(subject, Claim.CALL_FAILED), subject);
    }

    /** Compares what came back, once the last submit is done. */
    Outcome finish() {
        if (execution != null && plan != null) {
            compare(execution, plan);
            if (gpu == Gpu.IDLE) {
                observations.add(IdleDevice.observation());
            }
        }
        if (observations.isEmpty()) {
            return omission == null ? Outcome.PASSED : Outcome.notRun(omission);
        }
        return Outcome.of(observations, List.of());
    }

    private void compare(Execution done, Plan planned) {
        Disagreement worst = done.breach(gpu.isJudged())
                .map(text -> Disagreement.of(Claim.GUARD_OVERWRITTEN, "%s", text))
                .orElse(null);
        Disagreement address = null;
        for (int i = 0; i < planned.buffers().size(); i++) {
            HostBuffer buffer = planned.buffers().get(i);
            if (buffer.expected().isEmpty() || (buffer.provesLayout() && !done.wasMapped())) {
                continue;
            }
            Disagreement found = Comparison.compare(planned.state(), buffer.expected(), done.read(i))
                    .orElse(null);
            if (found != null && buffer.provesLayout()) {
                address = address == null ? found : address;
            } else if (found != null && (worst == null || found.claim().tellsMoreThan(worst.claim()))) {
                worst = found;
            }
        }
        // The address formula is refuted only if the copies themselves are right.
        if (worst != null) {
            observations.add(Observation.of(Symptom.ofCommands(subject, worst.claim()), subject, worst));
        } else if (address != null) {
            observations.add(
                    new Observation(Symptom.of(Check.LAYOUT, Claim.WRONG_ADDRESS), subject, address.evidence()));
        }
    }

    private void observe(Check check, int image, Disagreement found) {
        if (checks.contains(check)) {
            observations.add(Observation.of(Symptom.of(check, found.claim()), Subcases.ofImage(subject, image), found));
        }
    }

    private void failed(VulkanException cause, Symptom symptom, Case part) {
        if (cause.isDeviceLost()) {
            throw cause;
        }
        stopped = true;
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
        stopped = true;
        omission = subject.steps().isEmpty() ? null : why;
    }

    @Override
    public void close() {
        stage.accept(Stage.CREATE);
        resources.close();
    }
}
