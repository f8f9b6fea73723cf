package dev.vkimgfuzz.harness.internal.checks;

import dev.vkimgfuzz.oracles.internal.claims.Disagreement;
import dev.vkimgfuzz.oracles.internal.claims.Evidence;
import dev.vkimgfuzz.oracles.internal.claims.Signature;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.model.Case;
import java.util.function.Supplier;

/**
 * One way in which a case failed. Its evidence and signature are lazy, since they cost more than the case.
 *
 * @param part the least of the case that can be responsible
 */
public record Observation(Symptom symptom, Case part, Supplier<Evidence> evidence, Supplier<Signature> signature) {
    Observation(Symptom symptom, Case part, Supplier<Evidence> evidence) {
        this(symptom, part, evidence, () -> Signature.NONE);
    }

    static Observation of(Symptom symptom, Case part, Disagreement found) {
        return new Observation(symptom, part, found.evidence(), found.signature());
    }
}
