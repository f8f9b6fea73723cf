package dev.vkimgfuzz.harness.internal.report;

import dev.vkimgfuzz.corpus.internal.run.Summary;
import java.util.Optional;

/** How a run ended, as its exit status and every report tell it. */
public enum Ending {
    NOTHING_NEW,
    NEWS,
    /** The environment failed, or no case was executed. */
    BROKEN;

    public static Ending of(Summary summary) {
        if (summary.cases() > 0 && summary.hasNews()) {
            return NEWS;
        }
        return trouble(summary).isEmpty() ? NOTHING_NEW : BROKEN;
    }

    /** What kept the run from doing its work. */
    public static Optional<String> trouble(Summary summary) {
        return summary.notes().stream()
                .filter(note -> note.startsWith(Summary.ENDED_EARLY))
                .findFirst()
                .or(() -> summary.cases() == 0 ? Optional.of("no case was executed") : Optional.empty());
    }
}
