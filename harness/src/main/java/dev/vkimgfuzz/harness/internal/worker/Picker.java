package dev.vkimgfuzz.harness.internal.worker;

import dev.vkimgfuzz.generators.internal.build.CaseGenerator;
import dev.vkimgfuzz.generators.internal.build.Focus;
import dev.vkimgfuzz.generators.internal.choice.Choices;
import dev.vkimgfuzz.generators.internal.choice.SeededChoices;
import dev.vkimgfuzz.harness.internal.driver.EnvironmentException;
import dev.vkimgfuzz.harness.internal.plan.Budget;
import dev.vkimgfuzz.harness.internal.plan.FirstInvalid;
import dev.vkimgfuzz.harness.internal.protocol.CaseStream;
import dev.vkimgfuzz.harness.internal.protocol.Known;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.internal.rules.Rules;
import dev.vkimgfuzz.oracles.internal.traits.Traits;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.validity.Judgement;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses the case for each position of a stream. It depends on the device and the known faults, and nothing else. */
final class Picker {
    private static final int ATTEMPTS = 16;
    /** A trigger that fits nearly everything must not empty the run. */
    private static final int ATTEMPTS_TO_AVOID = 4;

    private static final long NEXT_ATTEMPT = 0xD1B54A32D192ED03L;

    record Pick(long position, Case subject, Judgement judgement, Traits traits) {
        boolean isValid() {
            return judgement.violations().isEmpty();
        }
    }

    private final Rig rig;
    private final CaseStream stream;
    private final CaseGenerator generator;
    private final List<Known> known;
    private final List<Known> fatal;

    Picker(Rig rig, CaseStream stream, List<Known> known) {
        this(rig, stream, generator(rig.profile, stream.focus()), known);
    }

    private Picker(Rig rig, CaseStream stream, CaseGenerator generator, List<Known> known) {
        this.rig = rig;
        this.stream = stream;
        this.generator = generator;
        this.known = known;
        fatal = known.stream().filter(one -> one.rarity() > 0).toList();
    }

    private static CaseGenerator generator(DeviceProfile profile, Focus focus) {
        try {
            return new CaseGenerator(profile, focus);
        } catch (IllegalArgumentException e) {
            throw new EnvironmentException(String.valueOf(e.getMessage()));
        }
    }

    Picker knowing(List<Known> faults) {
        return new Picker(rig, stream, generator, faults);
    }

    CaseStream stream() {
        return stream;
    }

    List<Known> known() {
        return known;
    }

    /** A case that can run; null if several in a row cannot. What it passes over is counted in {@code tally}. */
    @Nullable
    Pick pick(long position, Tally tally) {
        long index = stream.indexAt(position);
        Pick pick = null;
        for (int attempt = 0; attempt < ATTEMPTS && pick == null; attempt++) {
            pick = offer(
                    position,
                    new SeededChoices(stream.seed() + attempt * NEXT_ATTEMPT, index),
                    attempt < ATTEMPTS_TO_AVOID,
                    tally);
        }
        return pick;
    }

    /** The case that {@code choices} give, or null if it is not to be run. */
    @Nullable
    Pick offer(long position, Choices choices, boolean avoiding, Tally tally) {
        return offer(position, generate(choices), avoiding, tally);
    }

    Case generate(Choices choices) {
        return generator.generate(choices);
    }

    @Nullable
    Pick offer(long position, Case subject, boolean avoiding, Tally tally) {
        Judgement judgement = Rules.judge(subject, rig.profile, tally);
        if (!judgement.doubts().isEmpty()) {
            tally.unspecified++;
            return null;
        }
        if (judgement.violations().isEmpty()
                ? !Budget.fits(subject)
                : !stream.checks().contains(Check.VALIDITY)) {
            tally.skipped++;
            return null;
        }
        Pick pick = new Pick(position, subject, judgement, Traits.of(subject));
        if (avoiding && isAvoided(pick)) {
            tally.avoided++;
            return null;
        }
        return pick;
    }

    /** Whether a case does what {@code symptom} shows in. */
    private static boolean reaches(Case subject, Symptom symptom) {
        return symptom.check() != Check.VALIDITY
                && (symptom.check().compareTo(Check.LAYOUT) <= 0
                        || symptom.activity().equals(Symptom.ROUND_TRIP)
                        || subject.steps().stream()
                                .anyMatch(step -> Symptom.activityOf(step.op()).equals(symptom.activity())));
    }

    private boolean isAvoided(Pick pick) {
        for (Known fault : fatal) {
            // The objects of an invalid case reach the driver too, but no command does.
            boolean reachesDriver = pick.isValid()
                    || (fault.symptom().check() != Check.VALIDITY
                            && fault.symptom().activity().isEmpty());
            boolean matches = reachesDriver
                    ? pick.traits.containsAll(fault.trigger()) && reaches(pick.subject, fault.symptom())
                    : fault.symptom()
                            .equals(Symptom.ofRule(
                                    new FirstInvalid(pick.subject, pick.judgement)
                                            .violations()
                                            .get(0)
                                            .vuid(),
                                    Claim.LAYER_CRASHES));
            if (matches
                    && Long.numberOfLeadingZeros((stream.indexAt(pick.position) + 1) * NEXT_ATTEMPT) < fault.rarity()) {
                return true;
            }
        }
        return false;
    }
}
