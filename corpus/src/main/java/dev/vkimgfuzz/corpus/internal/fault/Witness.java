package dev.vkimgfuzz.corpus.internal.fault;

import dev.vkimgfuzz.corpus.internal.json.CasePatch;
import dev.vkimgfuzz.corpus.internal.json.JsonName;
import dev.vkimgfuzz.oracles.internal.claims.Signature;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.internal.extent.FaultExtent;
import dev.vkimgfuzz.oracles.internal.schema.Omittable;
import dev.vkimgfuzz.oracles.internal.schema.Withers;
import dev.vkimgfuzz.oracles.model.Case;
import java.util.List;

/**
 * A failing case, and the cases around it that it speaks for.
 *
 * @param tries how often a case must pass before it is believed not to have the fault; above 1 for one that comes and goes,
 *     and 0 for one that damages its process differently each time, so that it is never replayed
 * @param outside the text of the {@link Cut}s of its extent
 * @param boundary neighbours that passed, each as a {@link CasePatch} of the case
 */
@Withers
public record Witness(
        Symptom symptom,
        @Omittable Signature signature,
        @JsonName("case") Case subject,
        int tries,
        Learning learning,
        @Omittable List<String> outside,
        @Omittable List<String> boundary)
        implements WitnessBuilder.With {

    /** How far the extent is known. */
    public enum Learning {
        /** The case is not minimal, so it speaks only for cases that have all that it has. */
        UNSHRUNK(0),
        /** The case is minimal, but no neighbour has run. */
        GUESSED(1),
        /** Only the simpler neighbours have run. */
        PARTIAL(2),
        COMPLETE(3);

        private final int progress;

        Learning(int progress) {
            this.progress = progress;
        }

        public boolean isBeyond(Learning other) {
            return progress > other.progress;
        }
    }

    private static final int MOST_TRIES = 1000;

    /** Throws {@link IllegalArgumentException} for a malformed cut. */
    public Witness {
        if (tries < 0 || tries > MOST_TRIES) {
            throw new IllegalArgumentException("tries must be from 0 to " + MOST_TRIES);
        }
        outside = FaultExtent.parse(outside).text();
        boundary = List.copyOf(boundary);
    }

    /** A witness whose extent is guessed from its case. */
    public static Witness guessed(Symptom symptom, Signature signature, Case subject, boolean minimal) {
        return new Witness(
                symptom,
                signature,
                subject,
                1,
                minimal ? Learning.GUESSED : Learning.UNSHRUNK,
                FaultExtent.guess(subject).text(),
                List.of());
    }

    /** Whether its cases damage their process, so that a later death could not be told from another fault's. */
    public boolean isAlwaysAvoided() {
        return tries == 0 || signature.isErratic();
    }

    public FaultExtent extent() {
        return FaultExtent.parse(outside);
    }

    /** Throws {@link BadInputException} if a patch does not fit the case. */
    public List<Case> boundaryCases() {
        return boundary.stream().map(patch -> CasePatch.apply(subject, patch)).toList();
    }

    public Witness withBoundaryCases(List<Case> cases) {
        return withBoundary(
                cases.stream().map(other -> CasePatch.between(subject, other)).toList());
    }
}
