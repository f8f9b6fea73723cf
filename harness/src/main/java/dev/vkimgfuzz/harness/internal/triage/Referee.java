package dev.vkimgfuzz.harness.internal.triage;

import dev.vkimgfuzz.harness.internal.plan.FirstInvalid;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import java.util.Optional;

/** Asks the validation layer whether a driver may be accused. */
final class Referee {
    /** {@code objection} is one that is no known fault of the layer. */
    record Opinion(boolean clean, Optional<Failure> objection) {}

    private Referee() {}

    static Opinion on(Failure failure, Probe probe, KnownFaults known) {
        Symptom symptom = failure.symptom();
        if (symptom.check() == Check.VALIDITY
                || !probe.hasLayer()
                || (failure.isFatal() && symptom.activity().isEmpty())) {
            return new Opinion(false, Optional.empty());
        }
        // Commands that end the process would take the layer's report with them.
        Trial trial = probe.examine(failure.subject(), failure.isFatal() ? Scope.LAYER : Scope.UNDER_LAYER);
        return new Opinion(
                trial.passed(),
                trial.failures().stream()
                        .filter(objection -> objection.symptom().claim() == Claim.LAYER_OBJECTS
                                && known.match(objection).isEmpty())
                        .findFirst());
    }

    /** A death under the layer is that of the case's valid calls if those bring it about: on the driver alone, or else with the layer. */
    static Failure ofValidCalls(Failure failure, Probe probe) {
        if (failure.symptom().claim() != Claim.LAYER_CRASHES) {
            return failure;
        }
        FirstInvalid invalid = new FirstInvalid(
                failure.subject(),
                probe.examine(failure.subject(), Scope.VERDICT).judgement());
        return deathIn(probe.examine(invalid.before(), Scope.DRIVER))
                .or(() -> invalid.exists() ? deathIn(probe.examine(invalid.before(), Scope.LAYER)) : Optional.empty())
                .map(own -> own.withPosition(failure.position()))
                .orElse(failure);
    }

    private static Optional<Failure> deathIn(Trial trial) {
        return trial.failures().stream().filter(Failure::isFatal).findFirst();
    }
}
