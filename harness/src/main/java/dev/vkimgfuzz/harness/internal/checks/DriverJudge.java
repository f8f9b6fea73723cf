package dev.vkimgfuzz.harness.internal.checks;

import dev.vkimgfuzz.corpus.internal.run.Omission;
import dev.vkimgfuzz.harness.internal.plan.Budget;
import dev.vkimgfuzz.harness.internal.vulkan.Device;
import dev.vkimgfuzz.harness.internal.vulkan.ExecutionProbe;
import dev.vkimgfuzz.harness.internal.vulkan.VulkanException;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.model.Case;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;

/** Runs valid cases on a driver, many to a submit. A lost device ends it with a {@link VulkanException}. */
public final class DriverJudge {
    /** The texels that may be alive at once. */
    private static final double BATCH_TEXELS = Budget.TEXELS / 2.0;

    private final Devices devices;
    private final Tracker tracker;

    private Gpu gpu;

    /** With {@code noGpu}, only what the host does is judged. */
    public DriverJudge(Devices devices, Tracker tracker, boolean noGpu) {
        this(devices, tracker, noGpu ? Gpu.NONE : Gpu.UNTRIED);
    }

    DriverJudge(Devices devices, Tracker tracker, Gpu gpu) {
        this.gpu = gpu;
        this.devices = devices;
        this.tracker = tracker;
    }

    /** Runs one case with every check, after its history and as if nothing had run before that. */
    public Outcome run(Case subject) {
        devices.forgetDraws();
        return runAfterHistory(subject);
    }

    /** Keeps the pipelines of earlier cases, as a batch does. */
    Outcome runAfterHistory(Case subject) {
        // The supervisor has applied the user's limit.
        if (Budget.whyNot(subject, Budget.MOST_TEXELS).isPresent()) {
            return Outcome.notRun(Omission.TOO_LARGE);
        }
        subject.before().forEach(this::runAfterHistory);
        return run(List.of(subject), slot -> Check.ofDrivers(), slot -> true).get(0);
    }

    /**
     * Runs cases that fit the {@link Budget}.
     *
     * @param checks those of each slot
     * @param siblings the slots whose memory requirements are also compared with other images', if they have no steps
     */
    public List<Outcome> run(List<Case> cases, IntFunction<Set<Check>> checks, IntPredicate siblings) {
        List<Outcome> outcomes = new ArrayList<>(cases.size());
        while (outcomes.size() < cases.size()) {
            int first = outcomes.size();
            int end = first + 1;
            for (double texels = weight(cases.get(first));
                    end < cases.size()
                            && cases.get(end)
                                    .disabledFeatures()
                                    .equals(cases.get(first).disabledFeatures());
                    end++) {
                texels += weight(cases.get(end));
                if (texels > BATCH_TEXELS) {
                    break;
                }
            }
            if (!runTogether(cases, first, end, checks, siblings, outcomes)) {
                for (int slot = first; slot < end; slot++) {
                    runTogether(cases, slot, slot + 1, checks, siblings, outcomes);
                }
            }
        }
        tracker.mark(Tracker.WHOLE_BATCH, Stage.BETWEEN);
        return outcomes;
    }

    private static double weight(Case subject) {
        double texels = 0;
        for (int i = 0; i < subject.images().size() && !subject.steps().isEmpty(); i++) {
            texels += Budget.texels(subject.images().get(i));
        }
        return texels;
    }

    /** False, with no outcome added, if a call failed that several cases share. */
    private boolean runTogether(
            List<Case> cases,
            int first,
            int end,
            IntFunction<Set<Check>> checks,
            IntPredicate siblings,
            List<Outcome> outcomes) {
        Device device = devices.of(cases.get(first));

        List<CaseRun> runs = new ArrayList<>(end - first);
        for (int i = first; i < end; i++) {
            int slot = i;
            CaseRun run =
                    new CaseRun(cases.get(slot), device, checks.apply(slot), gpu, stage -> tracker.mark(slot, stage));
            runs.add(run);
            run.create(cases.get(slot).steps().isEmpty() && siblings.test(slot));
        }
        boolean done = true;
        try {
            execute(device, runs, runs.size() == 1 ? first : Tracker.WHOLE_BATCH);
        } catch (VulkanException e) {
            if (e.isDeviceLost()) {
                throw e;
            }
            device.discard();
            done = runs.size() == 1;
            runs.get(0).abandon(e);
        }
        for (CaseRun run : runs) {
            if (done) {
                outcomes.add(run.finish());
            }
            run.close();
        }
        device.recycle();
        List<Outcome> added = outcomes.subList(first, outcomes.size());
        if (gpu == Gpu.UNTRIED && added.stream().anyMatch(Outcome::hasWrongTexels)) {
            tracker.mark(runs.size() == 1 ? first : Tracker.WHOLE_BATCH, Stage.COMMANDS);
            gpu = ExecutionProbe.isIdle(device) ? Gpu.IDLE : Gpu.EXECUTES;
            if (gpu == Gpu.IDLE) {
                added.clear();
                return runTogether(cases, first, end, checks, siblings, outcomes);
            }
        }
        return done;
    }

    private void execute(Device device, List<CaseRun> runs, int slot) {
        for (boolean waiting = true; waiting; ) {
            waiting = false;
            for (CaseRun run : runs) {
                waiting |= run.advance();
            }
            tracker.mark(slot, Stage.COMMANDS);
            device.submit();
        }
    }
}
