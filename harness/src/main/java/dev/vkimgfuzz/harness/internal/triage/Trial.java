package dev.vkimgfuzz.harness.internal.triage;

import dev.vkimgfuzz.corpus.internal.run.Omission;
import dev.vkimgfuzz.harness.internal.plan.Budget;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.internal.schema.Omittable;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.validity.Judgement;
import dev.vkimgfuzz.oracles.validity.Violation;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * What running one case showed.
 *
 * @param omission why a case that the verdict allows did not run
 */
public record Trial(
        Judgement judgement,
        boolean ran,
        List<Failure> failures,
        @Omittable Optional<Omission> omission) {
    static final Trial NOT_RUN = new Trial(new Judgement(List.of(), List.of()), false, List.of());

    public Trial(Judgement judgement, boolean ran, List<Failure> failures) {
        this(judgement, ran, failures, Optional.empty());
    }

    public boolean passed() {
        return ran && failures.isEmpty();
    }

    public String whyNotRun(Case subject) {
        if (!judgement.violations().isEmpty()) {
            Violation first = judgement.violations().get(0);
            return "invalid on this device: " + first.vuid() + ", " + first.path() + ": " + first.message();
        }
        if (!judgement.doubts().isEmpty()) {
            return "unspecified: " + judgement.doubts().get(0);
        }
        return Budget.whyNot(subject).or(() -> omission.map(Omission::reason)).orElse("no check applies to it");
    }

    /** The failure with this very symptom, or else one like it. */
    public Optional<Failure> like(Symptom symptom) {
        return failures.stream()
                .filter(failure -> failure.symptom().isLike(symptom))
                .min(Comparator.comparing(failure -> !failure.symptom().equals(symptom)));
    }

    /** The failure that also has the signature of {@code wanted}. */
    public Optional<Failure> alike(Failure wanted) {
        return failures.stream()
                .filter(wanted::isAlike)
                .min(Comparator.comparing(failure -> !failure.symptom().equals(wanted.symptom())));
    }
}
