package dev.vkimgfuzz.harness.internal.checks;

import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.internal.subcases.Subcases;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.validity.Validity;
import dev.vkimgfuzz.oracles.validity.Verdict;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Splits a failing case into the parts that fail by themselves, so that one fault cannot hide another beside it. */
public final class Isolation {
    private final DriverJudge judge;

    private final DeviceProfile profile;

    public Isolation(DriverJudge judge, DeviceProfile profile) {
        this.profile = profile;
        this.judge = judge;
    }

    /** The failures like {@code seen} that parts of {@code whole} show alone; empty if even the whole now passes. */
    public List<Observation> split(Case whole, Observation seen) {
        Symptom symptom = seen.symptom();
        List<Observation> found = new ArrayList<>();
        if (symptom.activity().isEmpty()) {
            rerun(seen.part(), symptom, found);
        } else {
            // An image that does not survive being filled and read back spoils every step that uses it.
            Set<Integer> spoilt = new HashSet<>();
            for (int i = 0; i < whole.images().size(); i++) {
                if (rerun(Subcases.ofImage(whole, i), symptom, found)) {
                    spoilt.add(i);
                }
            }
            List<Step> innocent = new ArrayList<>();
            for (int i = 0; i < whole.steps().size(); i++) {
                Step step = whole.steps().get(i);
                if (Collections.disjoint(spoilt, whole.imagesOf(step))
                        && !rerun(Subcases.ofStep(whole, i), symptom, found)) {
                    innocent.add(step);
                }
            }
            if (!found.isEmpty() && innocent.size() > 1) {
                rerun(Subcases.pruned(whole.withSteps(innocent)), symptom, found);
            }
        }
        if (found.isEmpty()) {
            rerun(whole, symptom, found);
        }
        return found;
    }

    private boolean rerun(Case part, Symptom symptom, List<Observation> found) {
        Optional<Observation> like = failureLike(symptom, part);
        like.map(this::withFewestSteps).ifPresent(found::add);
        return like.isPresent();
    }

    /** Drops each step that the failure does not need. Its symptom is then that of the step that shows it, and no idle step explains it. */
    private Observation withFewestSteps(Observation seen) {
        Observation least = seen;
        for (int i = seen.part().steps().size() - 1;
                i >= 0 && least.part().steps().size() > 2;
                i--) {
            least = failureLike(seen.symptom(), Subcases.pruned(Subcases.withoutStep(least.part(), i)))
                    .orElse(least);
        }
        return least;
    }

    /** Without some of its steps, a case may meet a layout or a queue that makes it invalid. */
    private Optional<Observation> failureLike(Symptom symptom, Case part) {
        if (part.images().isEmpty() || Validity.judge(part, profile).verdict() != Verdict.VALID) {
            return Optional.empty();
        }
        return judge.runAfterHistory(part).observations().stream()
                .filter(one -> one.symptom().isLike(symptom))
                .findFirst()
                .map(one -> new Observation(one.symptom(), part, one.evidence(), one.signature()));
    }
}
