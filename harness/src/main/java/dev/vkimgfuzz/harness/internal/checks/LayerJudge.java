package dev.vkimgfuzz.harness.internal.checks;

import static java.util.stream.Collectors.joining;

import dev.vkimgfuzz.harness.internal.plan.DryPlanner;
import dev.vkimgfuzz.harness.internal.plan.Plan;
import dev.vkimgfuzz.harness.internal.vulkan.Device;
import dev.vkimgfuzz.harness.internal.vulkan.Execution;
import dev.vkimgfuzz.harness.internal.vulkan.Objection;
import dev.vkimgfuzz.harness.internal.vulkan.Resources;
import dev.vkimgfuzz.harness.internal.vulkan.VulkanException;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Evidence;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.internal.rules.Rules;
import dev.vkimgfuzz.oracles.model.Binding;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.validity.Judgement;
import dev.vkimgfuzz.oracles.validity.Violation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sets the oracle's verdict against the validation layer. */
public final class LayerJudge {
    private static final Pattern PATH = Pattern.compile("(images|views|steps)\\[(\\d+)]");
    private static final int LONGEST_MESSAGE = 1200;

    private final Devices devices;
    private final Tracker tracker;

    /** {@code devices} have the layer. */
    public LayerJudge(Devices devices, Tracker tracker) {
        this.devices = devices;
        this.tracker = tracker;
    }

    /** The violation that the calls of a case reach first. {@code judgement} has at least one. */
    public static Violation firstViolation(Case subject, Judgement judgement) {
        return Collections.min(
                judgement.violations(), Comparator.comparingInt(violation -> callOf(subject, violation)));
    }

    /** Calls are counted through the images, then the views, then the steps. */
    private static int callOf(Case subject, Violation violation) {
        Matcher path = PATH.matcher(violation.path());
        if (!path.lookingAt()) {
            return Integer.MAX_VALUE;
        }
        int views = path.group(1).equals("images") ? 0 : subject.images().size();
        return views + (path.group(1).equals("steps") ? subject.views().size() : 0) + Integer.parseInt(path.group(2));
    }

    /** Makes the case's own calls, up to the first that the oracle finds invalid. Nothing is submitted. */
    public Outcome run(int slot, Case subject, Judgement judgement) {
        Device device = device(subject);
        int last = judgement.violations().isEmpty()
                ? Integer.MAX_VALUE
                : callOf(subject, firstViolation(subject, judgement));
        tracker.mark(slot, Stage.LAYER);
        Resources resources = new Resources(device);
        boolean reached = call(subject, last, resources);
        List<Objection> objections = devices.takeObjections();
        device.discard();
        resources.close();
        device.recycle();
        devices.takeObjections();
        tracker.mark(slot, Stage.BETWEEN);
        return reached || !objections.isEmpty() ? compare(subject, judgement, objections) : Outcome.NOT_RUN;
    }

    /** Runs a valid case in full, with all that the harness adds to it, and returns only what the layer says. */
    public Outcome runInFull(Case subject) {
        device(subject);
        boolean ran = new DriverJudge(devices, tracker).run(subject).ran();
        List<Objection> objections = devices.takeObjections();
        return ran ? compare(subject, new Judgement(List.of(), List.of()), objections) : Outcome.NOT_RUN;
    }

    private Device device(Case subject) {
        Device device = devices.of(subject);
        // What the layer thinks of the driver's own answers at device creation says nothing about a case.
        devices.takeObjections();
        return device;
    }

    /** Whether the layer got to see call {@code last}, or every call if there are fewer. */
    private static boolean call(Case subject, int last, Resources resources) {
        int call = 0;
        try {
            for (; call < subject.images().size() && call <= last; call++) {
                resources.add(subject.images().get(call));
            }
            if (call > last) {
                return true;
            }
            int steps = (int) Math.max(
                    0,
                    Math.min(
                            subject.steps().size(),
                            last + 1L - call - subject.views().size()));
            Optional<Plan> plan =
                    DryPlanner.plan(subject.withSteps(subject.steps().subList(0, steps)));
            if (plan.isEmpty() || !bind(subject, plan.get(), resources)) {
                return false;
            }
            for (int view = 0; view < subject.views().size() && call <= last; view++, call++) {
                resources.add(subject.views().get(view));
            }
            new Execution(plan.get(), resources).advance();
            return true;
        } catch (VulkanException e) {
            // The driver's own refusal shows that the layer let the call through.
            return call == last && (e.call().equals("vkCreateImage") || e.call().equals("vkCreateImageView"));
        }
    }

    private static boolean bind(Case subject, Plan plan, Resources resources) {
        for (int i = 0; i < subject.images().size(); i++) {
            Image image = subject.images().get(i);
            int index = i;
            boolean needed = subject.views().stream().anyMatch(view -> view.image() == index)
                    || subject.steps().stream().anyMatch(step -> step.images().contains(index));
            if (needed && image.binding() != Binding.UNBOUND && !image.isSparse()) {
                if (image.externalFormat() != 0) {
                    return false;
                }
                resources.image(i).bind(plan.used().contains(i));
            }
        }
        return true;
    }

    private static Outcome compare(Case subject, Judgement judgement, List<Objection> objections) {
        List<Observation> found = new ArrayList<>(0);
        if (objections.isEmpty() && !judgement.violations().isEmpty()) {
            Violation first = firstViolation(subject, judgement);
            found.add(new Observation(
                    Symptom.ofRule(first.vuid(), Claim.LAYER_SILENT),
                    subject,
                    () -> Evidence.of("the layer is silent, but " + describe(first))));
        }
        for (Objection objection : objections) {
            if (judgement.violations().stream()
                    .noneMatch(violation -> isSameRule(violation.vuid(), objection.vuid()))) {
                boolean valid = judgement.violations().isEmpty();
                String message = objection
                        .message()
                        .substring(0, Math.min(objection.message().length(), LONGEST_MESSAGE))
                        .strip();
                found.add(new Observation(
                        Symptom.ofRule(objection.vuid(), valid ? Claim.LAYER_OBJECTS : Claim.LAYER_NAMES_OTHER_RULE),
                        subject,
                        () -> Evidence.of(
                                "the layer reports " + objection.vuid() + ": " + message + "\nthe oracle finds "
                                        + (valid
                                                ? "the case valid"
                                                : judgement.violations().stream()
                                                        .map(LayerJudge::describe)
                                                        .collect(joining("; "))))));
            }
        }
        return new Outcome(
                true, found, objections.stream().map(Objection::vuid).distinct().toList());
    }

    private static boolean isSameRule(String ours, String theirs) {
        return ours.equals(theirs)
                || (Rules.idOf(ours).isPresent() && Rules.idOf(ours).equals(Rules.idOf(theirs)));
    }

    private static String describe(Violation violation) {
        return violation.path() + " breaks " + violation.vuid() + ": " + violation.message();
    }
}
