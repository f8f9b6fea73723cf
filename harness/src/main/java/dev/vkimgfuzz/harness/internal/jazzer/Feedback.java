package dev.vkimgfuzz.harness.internal.jazzer;

import com.code_intelligence.jazzer.api.Jazzer;
import dev.vkimgfuzz.generators.internal.build.Scenario;
import dev.vkimgfuzz.oracles.internal.rules.RuleObserver;
import dev.vkimgfuzz.oracles.internal.traits.Trait;
import dev.vkimgfuzz.oracles.internal.traits.Traits;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Step;
import java.util.BitSet;
import java.util.List;

/**
 * Tells Jazzer what a case has reached, so that it keeps the inputs that reach something new. Each point is one of
 * Jazzer's counters, which tells eight values apart: here, the kinds of command that the point was reached with.
 */
@SuppressWarnings("EnumOrdinal") // A point is never stored.
public final class Feedback implements RuleObserver {
    /** Jazzer has this many counters for each id. */
    private static final int COUNTERS = 32;

    private static final int VALUES = 8;
    private static final int TRAITS = 2 * Long.SIZE;

    /** Each has a range of points of its own. */
    private enum Family {
        RULE,
        TRAIT_PAIR,
        COMMAND_AND_TRAIT,
        FORMAT,
        LIKENESS
    }

    private final List<Landmark> landmarks;
    private final BitSet rules = new BitSet();

    public Feedback(List<Landmark> landmarks) {
        this.landmarks = landmarks;
    }

    /** Forgets the rules of the last case. */
    public void begin() {
        rules.clear();
    }

    @Override
    public void met(int ruleId) {
        rules.set(2 * ruleId);
    }

    @Override
    public void broken(int ruleId) {
        rules.set(2 * ruleId + 1);
    }

    /** Reports the rules heard of since {@link #begin}, and of a valid case also its features. */
    public void report(Case subject, Traits traits, boolean valid) {
        for (int rule = rules.nextSetBit(0); rule >= 0; rule = rules.nextSetBit(rule + 1)) {
            reach(Family.RULE, rule, 0);
        }
        if (!valid) {
            return;
        }
        int kind = subject.steps().isEmpty()
                ? 0
                : Scenario.of(subject.steps().get(0).op()).group();
        List<Trait> all = traits.list();
        for (int i = 0; i < all.size(); i++) {
            int trait = all.get(i).ordinal();
            for (int j = 0; j < i; j++) {
                reach(Family.TRAIT_PAIR, trait * TRAITS + all.get(j).ordinal(), kind);
            }
            for (Step step : subject.steps()) {
                reach(Family.COMMAND_AND_TRAIT, step.op().ordinal() * TRAITS + trait, 0);
            }
        }
        subject.images().forEach(image -> reach(Family.FORMAT, image.format().ordinal(), kind));
        Landmark own = Landmark.of(subject, traits);
        for (int i = 0; i < landmarks.size(); i++) {
            reach(Family.LIKENESS, i * COUNTERS + Math.min(landmarks.get(i).likeness(own), COUNTERS - 1), 0);
        }
    }

    private static void reach(Family family, int point, int value) {
        Jazzer.exploreState((byte) (point % COUNTERS * VALUES + value), family.ordinal() << 16 | point / COUNTERS);
    }
}
