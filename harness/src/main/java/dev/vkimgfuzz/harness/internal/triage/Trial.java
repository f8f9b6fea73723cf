package dev.vkimgfuzz.harness.internal.triage;

import dev.vkimgfuzz.corpus.internal.run.Omission;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.internal.schema.Omittable;
import dev.vkimgfuzz.oracles.validity.Judgement;
import dev.vkimgfuzz.oracles.validity.Verdict;
import dev.vkimgfuzz.oracles.validity.Violation;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * What running one case showed.
 *
 * @param omission why a case that the verdict allows did not run
 * @param excess the limit that it exceeds, if that is why
 */
public record Trial(
        Judgement judgement,
        boolean ran,
        List<Failure> failures,
        @Omittable Optional<Omission> omission,
        @Omittable Optional<String> excess) {
    static final Trial NOT_RUN = new Trial(new Judgement(List.of(), List.of()), false, List.of());

    public Trial(Judgement judgement, boolean ran, List<Failure> failures) {
        this(judgement, ran, failures, Optional.empty());
    }

    public Trial(Judgement judgement, boolean ran, List<Failure> failures, Optional<Omission> omission) {
        this(judgement, ran, failures, omission, Optional.empty());
    }

    public static Trial tooLarge(Judgement judgement, String excess) {
        Optional<Omission> omission =
                Optional.of(Omission.TOO_LARGE).filter(any -> judgement.verdict() == Verdict.VALID);
        return new Trial(judgement, false, List.of(), omission, omission.map(any -> excess));
    }

    public boolean passed() {
        return ran && failures.isEmpty();
    }

    public String whyNotRun() {
        if (!judgement.violations().isEmpty()) {
            Violation first = judgement.violations().get(0);
            return "invalid on this device: " + first.vuid() + ", " + first.path() + ": " + first.message();
        }
        if (!judgement.doubts().isEmpty()) {
            return "unspecified: " + judgement.doubts().get(0);
        }
        return excess.or(() -> omission.map(Omission::reason)).orElse("no check applies to it");
    }

    /** The failure with this very symptom, or else one like it. */
    public Optional<Failure> like(Symptom symptom) {
        return failures.stream()
                .filter(failure -> failure.symptom().isLike(symptom))
                .min(Comparator.comparing(failure -> !failure.symptom().equals(symptom)));
    }

    /** The way in which the process ended, if it did. */
    Optional<Failure> death() {
        return failures.stream().filter(Failure::isFatal).findFirst();
    }

    /** Like {@link #like}, but one crash of a case may come in another call than the last. */
    Optional<Failure> repeating(Failure wanted) {
        return like(wanted.symptom()).or(() -> death().filter(wanted::crashesUnlike));
    }

    /** The failure that also has the signature of {@code wanted}. */
    public Optional<Failure> alike(Failure wanted) {
        return failures.stream()
                .filter(wanted::isAlike)
                .min(Comparator.comparing(failure -> !failure.symptom().equals(wanted.symptom())));
    }
}
