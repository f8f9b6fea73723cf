package dev.vkimgfuzz.corpus.internal.run;

import dev.vkimgfuzz.corpus.internal.baseline.Status;
import dev.vkimgfuzz.corpus.internal.fault.Fault;
import java.util.Locale;
import java.util.Optional;

/** What a result means to someone who gates a merge on it, in the order in which reports list them. */
public enum Standing {
    NEW,
    /** A known fault now fails a case outside its extent. */
    WIDENED,
    FIXED,
    /** It never came back. */
    FLAKE,
    KNOWN;

    /** Of a finding with this status. */
    public static Standing of(Status status, Optional<Fault> fault) {
        if (status.succeeds()) {
            return status == Status.FLAKE ? FLAKE : KNOWN;
        }
        return fault.map(Fault::widens).orElse("").isEmpty() ? NEW : WIDENED;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
