package dev.vkimgfuzz.harness.internal.triage;

import dev.vkimgfuzz.corpus.internal.fault.Witness;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Evidence;
import dev.vkimgfuzz.oracles.internal.claims.Signature;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.internal.schema.Uint64;
import dev.vkimgfuzz.oracles.internal.schema.Withers;
import dev.vkimgfuzz.oracles.model.Case;

/**
 * One way in which one case failed.
 *
 * @param evidence empty unless it was asked for
 * @param position the place of a generated case in its stream; 0 for any other
 */
@Withers
public record Failure(
        Case subject,
        Symptom symptom,
        Signature signature,
        Evidence evidence,
        @Uint64 long position) implements FailureBuilder.With {

    /** The failure that {@code witness} stands for. */
    public static Failure of(Witness witness) {
        return new Failure(witness.subject(), witness.symptom(), witness.signature(), Evidence.of(""), 0);
    }

    public boolean isFatal() {
        return symptom.claim().isFatal();
    }

    /** Whether the same thing may have gone wrong in both. */
    public boolean isAlike(Failure other) {
        return symptom.isLike(other.symptom) && signature.matches(other.signature);
    }

    /** Whether both are crashes, and differ. If they are of one case, it is {@link Signature#ERRATIC}. */
    boolean crashesUnlike(Failure other) {
        return symptom.claim() == Claim.CRASH
                && other.symptom.claim() == Claim.CRASH
                && !signature.equals(other.signature);
    }

    /** The name that a fault gets whose minimal case this is. */
    public String name() {
        return symptom.name(subject);
    }
}
