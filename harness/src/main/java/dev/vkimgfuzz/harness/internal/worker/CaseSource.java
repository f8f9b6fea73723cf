package dev.vkimgfuzz.harness.internal.worker;

import dev.vkimgfuzz.corpus.internal.run.Omission;
import dev.vkimgfuzz.generators.internal.build.CaseGenerator;
import dev.vkimgfuzz.generators.internal.choice.Choices;
import dev.vkimgfuzz.generators.internal.choice.SeededChoices;
import dev.vkimgfuzz.generators.internal.shrink.Vicinity;
import dev.vkimgfuzz.harness.internal.driver.EnvironmentException;
import dev.vkimgfuzz.harness.internal.plan.Budget;
import dev.vkimgfuzz.harness.internal.plan.FirstInvalid;
import dev.vkimgfuzz.harness.internal.protocol.CaseStream;
import dev.vkimgfuzz.harness.internal.protocol.Request;
import dev.vkimgfuzz.harness.internal.triage.KnownFaults;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.internal.rules.Rules;
import dev.vkimgfuzz.oracles.internal.traits.Traits;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.validity.Judgement;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Chooses the case for each position of a stream. It depends on the device and the known faults, and nothing else. */
final class CaseSource {
    private static final int ATTEMPTS = 16;
    /** An extent that holds nearly everything must not empty the run. */
    private static final int ATTEMPTS_TO_AVOID = 14;

    private static final long NEXT_ATTEMPT = 0xD1B54A32D192ED03L;

    record Pick(long position, Case subject, Judgement judgement, Traits traits) {
        boolean isValid() {
            return judgement.violations().isEmpty();
        }

        long slowness() {
            return isValid() && !subject.steps().isEmpty() ? Budget.slowness(subject) : 1;
        }
    }

    private final OpenDriver opened;
    private final CaseStream stream;
    private final Function<Choices, Case> generator;
    private final Request.Configure configuration;
    private final KnownFaults known;
    private final boolean avoids;
    private final long mostTexels;

    CaseSource(OpenDriver opened, Request.Configure configuration) {
        this(opened, generator(opened.profile, configuration.stream()), configuration);
    }

    private CaseSource(OpenDriver opened, Function<Choices, Case> generator, Request.Configure configuration) {
        this.opened = opened;
        this.generator = generator;
        this.configuration = configuration;
        stream = configuration.stream();
        mostTexels = stream.around().isEmpty()
                ? Math.min(configuration.texels(), Budget.GENERATED_TEXELS)
                : configuration.texels();
        known = new KnownFaults(configuration.known());
        avoids = configuration.known().stream().anyMatch(entry -> entry.rarity() > 0);
    }

    private static Function<Choices, Case> generator(DeviceProfile profile, CaseStream stream) {
        try {
            return stream.around().isEmpty()
                    ? new CaseGenerator(profile, stream.focus())::generate
                    : new Vicinity(profile, stream.focus(), stream.around())::generate;
        } catch (IllegalArgumentException e) {
            throw new EnvironmentException(String.valueOf(e.getMessage()));
        }
    }

    /** Keeps the generator, which takes a while to build, if the stream is the same. */
    CaseSource with(Request.Configure next) {
        return next.stream().equals(stream) ? new CaseSource(opened, generator, next) : new CaseSource(opened, next);
    }

    boolean reportsEveryFailure() {
        return configuration.everyFailure();
    }

    CaseStream stream() {
        return stream;
    }

    KnownFaults known() {
        return known;
    }

    /** A case that can run; null if several in a row cannot. What it passes over is counted in {@code counts}. */
    @Nullable
    Pick pick(long position, RangeCounts counts) {
        long index = stream.indexAt(position);
        Pick pick = null;
        for (int attempt = 0; attempt < ATTEMPTS && pick == null; attempt++) {
            pick = offer(
                    position,
                    new SeededChoices(stream.seed() + attempt * NEXT_ATTEMPT, index),
                    attempt < ATTEMPTS_TO_AVOID,
                    counts);
        }
        return pick;
    }

    /** The case that {@code choices} give, or null if it is not to be run. */
    @Nullable
    Pick offer(long position, Choices choices, boolean avoiding, RangeCounts counts) {
        return offer(position, generate(choices), avoiding, counts);
    }

    Case generate(Choices choices) {
        return generator.apply(choices);
    }

    @Nullable
    Pick offer(long position, Case subject, boolean avoiding, RangeCounts counts) {
        Judgement judgement = Rules.judge(subject, opened.profile, counts);
        if (!judgement.doubts().isEmpty()) {
            counts.omit(Omission.UNSPECIFIED);
            return null;
        }
        if (judgement.violations().isEmpty()
                ? Budget.whyNot(subject, mostTexels).isPresent()
                : !stream.checks().contains(Check.VALIDITY)) {
            counts.omit(judgement.violations().isEmpty() ? Omission.TOO_LARGE : Omission.NO_LAYER);
            return null;
        }
        Pick pick = new Pick(position, subject, judgement, Traits.of(subject));
        if (avoiding && avoids && isAvoided(pick)) {
            counts.omit(Omission.LIKE_CRASH);
            return null;
        }
        return pick;
    }

    private boolean isAvoided(Pick pick) {
        return isAvoided(pick, symptom -> symptom.check() != Check.LIFETIME && reaches(pick, symptom));
    }

    /** A harmful fault of the lifetime check keeps a case only from that check. */
    boolean avoidsLifetime(Pick pick) {
        return avoids && isAvoided(pick, symptom -> symptom.check() == Check.LIFETIME);
    }

    private boolean isAvoided(Pick pick, Predicate<Symptom> reached) {
        int luck = Long.numberOfLeadingZeros((stream.indexAt(pick.position) + 1) * NEXT_ATTEMPT);
        return known.first(pick.subject, fault -> luck < fault.rarity() && reached.test(fault.symptom()))
                .isPresent();
    }

    /** The objects of an invalid case reach the driver too, but no command does. */
    private boolean reaches(Pick pick, Symptom symptom) {
        if (symptom.check() != Check.VALIDITY) {
            return pick.isValid() || symptom.activity().isEmpty();
        }
        // The layer's crash on valid calls must not keep a case from the driver's checks.
        if (symptom.activity().isEmpty()) {
            return !pick.isValid() || stream.checks().size() == 1;
        }
        return !pick.isValid()
                && symptom.equals(Symptom.ofRule(
                        new FirstInvalid(pick.subject, pick.judgement)
                                .violations()
                                .get(0)
                                .vuid(),
                        Claim.LAYER_CRASHES));
    }
}
