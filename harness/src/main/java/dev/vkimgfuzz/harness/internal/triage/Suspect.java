package dev.vkimgfuzz.harness.internal.triage;

/**
 * A failure that waits for triage.
 *
 * @param fault the fault beside whose {@code witness} it was seen; empty for a generated or stored case
 */
record Suspect(Failure failure, Source source, String fault, Failure witness) {
    enum Source {
        CASE,
        /** A neighbour that ran while an extent was learnt. */
        NEIGHBOUR,
        /** One of the {@link Restatements} of a case that is being named. It names the fault, if that is new. */
        RESTATED,
        /** A case that passed when the extent was learnt, so that no extent explains it. */
        BOUNDARY
    }

    static Suspect of(Failure failure) {
        return new Suspect(failure, Source.CASE, "", failure);
    }

    /** Whether it goes wrong as its witness does, and in the same check. */
    boolean looksLikeSibling() {
        return witness.isAlike(failure)
                && witness.symptom().check() == failure.symptom().check();
    }
}
