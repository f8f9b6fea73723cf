package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.validity.Judgement;
import dev.vkimgfuzz.oracles.validity.Violation;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The first call of a case that the oracle finds invalid. Calls go through the images, the views, then the steps. */
public final class FirstInvalid {
    private static final Pattern PATH = Pattern.compile("(images|views|steps)\\[(\\d+)]");
    private static final int NO_CALL = Integer.MAX_VALUE;

    private final Case subject;
    private final Judgement judgement;
    private final int call;

    public FirstInvalid(Case subject, Judgement judgement) {
        this.subject = subject;
        this.judgement = judgement;
        call = judgement.violations().stream().mapToInt(this::callOf).min().orElse(NO_CALL);
    }

    public boolean exists() {
        return call != NO_CALL;
    }

    /** What that call breaks; empty for a valid case. */
    public List<Violation> violations() {
        return judgement.violations().stream()
                .filter(violation -> callOf(violation) == call)
                .toList();
    }

    /** The calls before it, which reach the driver. */
    public Case before() {
        return firstCalls(call);
    }

    /** The calls that the layer gets to see: those before it, and itself. */
    public Case through() {
        return firstCalls(call + 1L);
    }

    private int callOf(Violation violation) {
        Matcher path = PATH.matcher(violation.path());
        if (!path.lookingAt()) {
            return NO_CALL;
        }
        int views = path.group(1).equals("images") ? 0 : subject.images().size();
        return views + (path.group(1).equals("steps") ? subject.views().size() : 0) + Integer.parseInt(path.group(2));
    }

    private Case firstCalls(long count) {
        long views = count - subject.images().size();
        return new Case(
                first(subject.images(), count),
                first(subject.views(), views),
                first(subject.steps(), views - subject.views().size()),
                subject.disabledFeatures(),
                List.of());
    }

    private static <T> List<T> first(List<T> calls, long count) {
        return calls.subList(0, (int) Math.max(0, Math.min(calls.size(), count)));
    }
}
