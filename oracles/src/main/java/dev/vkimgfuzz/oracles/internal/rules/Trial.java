package dev.vkimgfuzz.oracles.internal.rules;

import dev.vkimgfuzz.oracles.validity.Judgement;
import dev.vkimgfuzz.oracles.validity.Violation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Collects the violations and doubts of one judgement. */
final class Trial {

    private static final Judgement VALID = new Judgement(List.of(), List.of());

    final RuleObserver observer;

    /** Whether violations are put into words, which costs more than finding them. */
    final boolean explains;

    /** What precedes every path: empty, or the place of an earlier case such as {@code before[0].}. */
    String prefix = "";

    private final List<Violation> violations = new ArrayList<>();
    private final List<String> doubts = new ArrayList<>();
    private final List<Map.Entry<String, String>> gaps = new ArrayList<>();

    Trial(RuleObserver observer) {
        this(observer, true);
    }

    private Trial(RuleObserver observer, boolean explains) {
        this.observer = observer;
        this.explains = explains;
    }

    /** A trial whose observer alone learns what is broken. */
    static Trial silent(RuleObserver observer) {
        return new Trial(observer, false);
    }

    void violate(String vuid, String path, String message) {
        addOnce(violations, new Violation(vuid, prefix + path, message));
    }

    void doubt(Subject subject, String why) {
        addOnce(doubts, prefix + subject.path() + ": " + why);
    }

    void gap(Subject subject, String why) {
        addOnce(gaps, Map.entry(prefix + subject.path(), why));
    }

    Judgement judgement() {
        for (Map.Entry<String, String> gap : gaps) {
            if (violations.stream().noneMatch(violation -> violation.path().startsWith(gap.getKey()))) {
                addOnce(doubts, gap.getKey() + ": " + gap.getValue());
            }
        }
        return violations.isEmpty() && doubts.isEmpty() ? VALID : new Judgement(violations, doubts);
    }

    // What is wrong with a step's image is seen again at each of its regions.
    private static <T> void addOnce(List<T> list, T item) {
        if (!list.contains(item)) {
            list.add(item);
        }
    }
}
