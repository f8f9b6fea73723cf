package dev.vkimgfuzz.harness.internal.triage;

/**
 * Tells the failures of a driver from those that another one has too.
 *
 * @param mustPass whether a failure counts only where the other driver passes, and not where it fails otherwise or cannot run the case
 */
public record Reference(Probe probe, boolean mustPass) {
    /** A fault that comes and goes on both drivers must not be put down to one. */
    private static final int TRIES_TO_ACCUSE = 20;

    /** Whether {@code failure} is no difference between the two. */
    public boolean shares(Failure failure, int tries) {
        if (!failure.subject().before().isEmpty()) {
            probe.refresh();
        }
        Trial trial = probe.seek(failure.subject(), failure.symptom(), tries);
        if (mustPass) {
            return !trial.ran()
                    || trial.failures().stream()
                            .anyMatch(
                                    other -> other.isFatal() || other.symptom().isLike(failure.symptom()));
        }
        return trial.alike(failure).isPresent();
    }

    /** The same, before a failure is reported. */
    public boolean surelyShares(Failure failure) {
        return shares(failure, failure.subject().before().isEmpty() ? TRIES_TO_ACCUSE : 1);
    }
}
