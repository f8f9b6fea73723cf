package dev.vkimgfuzz.harness.internal.corpora;

import dev.vkimgfuzz.harness.internal.plan.Budget;
import dev.vkimgfuzz.oracles.internal.rules.RuleObserver;
import dev.vkimgfuzz.oracles.internal.rules.Rules;
import dev.vkimgfuzz.oracles.internal.traits.Trait;
import dev.vkimgfuzz.oracles.internal.traits.Traits;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.validity.Judgement;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;

/**
 * What one case covers on a device. A valid case covers the rules that it meets, its traits and its commands; an invalid
 * one the rules that it breaks; one that cannot run, nothing.
 *
 * @param goals a bit for each rule met, each rule broken, each trait and each command, in that order
 */
@SuppressWarnings("EnumOrdinal") // The position is never stored.
public record Reach(boolean isValid, BitSet goals) {
    private static final int BROKEN = Rules.all().size();
    private static final int TRAITS = 2 * BROKEN;
    private static final int COMMANDS = TRAITS + Trait.values().length;
    static final int GOALS = COMMANDS + Op.values().length;

    public static Reach of(Case subject, DeviceProfile device) {
        BitSet met = new BitSet();
        BitSet broken = new BitSet();
        Judgement judgement = Rules.judge(subject, device, new RuleObserver() {
            @Override
            public void met(int ruleId) {
                met.set(ruleId);
            }

            @Override
            public void broken(int ruleId) {
                broken.set(BROKEN + ruleId);
            }
        });
        boolean valid = judgement.violations().isEmpty();
        if (!judgement.doubts().isEmpty() || (valid && !Budget.fits(subject))) {
            return new Reach(false, new BitSet());
        }
        if (!valid) {
            return new Reach(false, broken);
        }
        Traits.of(subject).list().forEach(trait -> met.set(TRAITS + trait.ordinal()));
        subject.steps().forEach(step -> met.set(COMMANDS + step.op().ordinal()));
        return new Reach(true, met);
    }

    /** All that {@code cases} cover together. */
    public static BitSet ofAll(Collection<Case> cases, DeviceProfile device) {
        BitSet all = new BitSet();
        cases.forEach(subject -> all.or(of(subject, device).goals()));
        return all;
    }

    /** The VUID, trait or command of one goal. */
    static String subjectOf(int goal) {
        if (goal < TRAITS) {
            return Rules.all().get(goal % BROKEN).vuid();
        }
        return goal < COMMANDS ? Trait.values()[goal - TRAITS].label() : Op.values()[goal - COMMANDS].command();
    }

    public static List<String> names(BitSet goals) {
        return goals.stream()
                .mapToObj(goal -> subjectOf(goal) + (goal < BROKEN ? " met" : goal < TRAITS ? " broken" : ""))
                .toList();
    }

    public static String describe(BitSet goals) {
        return "%d rules met, %d broken, %d traits, %d commands"
                .formatted(
                        goals.get(0, BROKEN).cardinality(),
                        goals.get(BROKEN, TRAITS).cardinality(),
                        goals.get(TRAITS, COMMANDS).cardinality(),
                        goals.get(COMMANDS, GOALS).cardinality());
    }
}
