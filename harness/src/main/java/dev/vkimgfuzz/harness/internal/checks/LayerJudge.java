package dev.vkimgfuzz.harness.internal.checks;

import static java.util.stream.Collectors.joining;

import dev.vkimgfuzz.corpus.internal.run.Omission;
import dev.vkimgfuzz.harness.internal.plan.DryRun;
import dev.vkimgfuzz.harness.internal.plan.FirstInvalid;
import dev.vkimgfuzz.harness.internal.vulkan.Device;
import dev.vkimgfuzz.harness.internal.vulkan.Executor;
import dev.vkimgfuzz.harness.internal.vulkan.Objection;
import dev.vkimgfuzz.harness.internal.vulkan.VulkanException;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Evidence;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.internal.memory.Sharing;
import dev.vkimgfuzz.oracles.internal.rules.Rules;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.validity.Violation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Sets the oracle's verdict against the validation layer. */
public final class LayerJudge {
    private static final Pattern SUBRESOURCE =
            Pattern.compile(".*\\.(aspectMask|mipLevel|baseMipLevel|baseArrayLayer)");
    private static final int LONGEST_MESSAGE = 1200;

    /** Opens the driver under the layer. */
    @FunctionalInterface
    public interface Opener {
        Devices open(boolean inFull);
    }

    private final Opener opener;
    private final Tracker tracker;

    /** For dry runs and for full ones, each opened when it is first needed. */
    private final Map<Boolean, Devices> opened = new HashMap<>();

    private final Gpu gpu;

    public LayerJudge(Opener opener, Tracker tracker, boolean noGpu) {
        gpu = noGpu ? Gpu.NONE : Gpu.EXECUTES;
        this.opener = opener;
        this.tracker = tracker;
    }

    /** Makes the case's own calls, up to the first that the oracle finds invalid. None is submitted. */
    public Outcome run(int slot, Case subject, FirstInvalid invalid) {
        Devices devices = opened.computeIfAbsent(false, opener::open);
        // A kernel shim may export a file descriptor of -1.
        if (devices.deny(subject)
                || (gpu == Gpu.NONE && Sharing.of(subject.images()).hasExternalMemory())) {
            return Outcome.notRun(Omission.NOT_REACHED);
        }
        Device device = device(devices, subject);

        tracker.mark(slot, Stage.LAYER);
        Executor executor = new Executor(device);
        boolean reached = show(
                new DryRun(invalid.through(), invalid.exists(), executor, device.facts()), invalid.exists(), device);
        List<Objection> objections = devices.takeObjections();
        device.discard();
        executor.close();
        device.recycle();
        devices.takeObjections();
        tracker.mark(slot, Stage.BETWEEN);
        if (!reached && objections.isEmpty()) {
            return Outcome.notRun(Omission.NOT_REACHED);
        }
        // The layer saw no later call, so a rule that only such a call breaks cannot explain an objection.
        List<Violation> seen = invalid.violations();
        return compare(subject, seen, seen.isEmpty() ? objections : unprovoked(objections));
    }

    private static List<Objection> unprovoked(List<Objection> objections) {
        return objections.stream()
                .filter(objection -> !DryRun.PROVOKED.contains(objection.vuid()))
                .toList();
    }

    /** Runs a valid case in full, with all that the harness adds to it, and returns only what the layer says. */
    public Outcome runInFull(Case subject) {
        Devices devices = opened.computeIfAbsent(true, opener::open);
        device(devices, subject);
        boolean ran = new DriverJudge(devices, tracker, gpu).run(subject).ran();
        List<Objection> objections = devices.takeObjections();
        return ran ? compare(subject, List.of(), objections) : Outcome.notRun(Omission.NOT_REACHED);
    }

    private static Device device(Devices devices, Case subject) {
        Device device = devices.of(subject);
        // What the layer thinks of the driver's own answers at device creation says nothing about a case.
        devices.takeObjections();
        return device;
    }

    /** Whether the layer got to see every call. Only the last one may be invalid. */
    private static boolean show(DryRun run, boolean invalid, Device device) {
        try {
            return run.run(device::submit).isEmpty();
        } catch (VulkanException e) {
            // The driver's own refusal shows that the layer let the call through.
            return invalid
                    && run.isAtLastCall()
                    && (e.call().equals("vkCreateImage") || e.call().equals("vkCreateImageView"));
        }
    }

    /** {@code violations} are those of one call. */
    private static Outcome compare(Case subject, List<Violation> violations, List<Objection> objections) {
        List<Observation> found = new ArrayList<>(0);
        if (objections.isEmpty() && !violations.isEmpty()) {
            Violation first = violations.get(0);
            found.add(new Observation(
                    Symptom.ofRule(first.vuid(), Claim.LAYER_SILENT),
                    subject,
                    () -> Evidence.of("the layer is silent, but " + describe(first))));
        }
        boolean measurable = violations.stream().noneMatch(violation -> deniesSubresource(violation, objections));
        List<String> named = new ArrayList<>(objections.size());
        for (Objection objection : objections) {
            if (named.contains(objection.vuid())) {
                continue;
            }
            named.add(objection.vuid());
            if (measurable
                    && violations.stream().noneMatch(violation -> isSameRule(violation.vuid(), objection.vuid()))) {
                found.add(new Observation(
                        Symptom.ofRule(
                                objection.vuid(),
                                violations.isEmpty() ? Claim.LAYER_OBJECTS : Claim.LAYER_NAMES_OTHER_RULE),
                        subject,
                        () -> explain(objection, violations)));
            }
        }
        return Outcome.of(found, named);
    }

    /** Whether both agree that the call names no proper subresource. Rules about its size or its format then have no answer. */
    private static boolean deniesSubresource(Violation violation, List<Objection> objections) {
        return SUBRESOURCE.matcher(violation.path()).matches()
                && objections.stream().anyMatch(objection -> isSameRule(violation.vuid(), objection.vuid()));
    }

    private static Evidence explain(Objection objection, List<Violation> violations) {
        String message = objection.message();
        String ours = violations.isEmpty()
                ? "the case valid"
                : violations.stream().map(LayerJudge::describe).collect(joining("; "));
        return Evidence.of("the layer reports " + objection.vuid() + ": "
                + message.substring(0, Math.min(message.length(), LONGEST_MESSAGE))
                        .strip() + "\nthe oracle finds " + ours);
    }

    private static boolean isSameRule(String ours, String theirs) {
        return ours.equals(theirs)
                || (Rules.idOf(ours).isPresent() && Rules.idOf(ours).equals(Rules.idOf(theirs)));
    }

    private static String describe(Violation violation) {
        return violation.path() + " breaks " + violation.vuid() + ": " + violation.message();
    }
}
