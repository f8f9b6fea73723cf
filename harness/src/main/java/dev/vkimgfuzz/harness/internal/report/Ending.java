package dev.vkimgfuzz.harness.internal.report;

import dev.vkimgfuzz.corpus.internal.run.Summary;
import java.util.List;

/** How a run ended, as its exit status and every report tell it. */
public enum Ending {
    NOTHING_NEW,
    NEWS,
    /** The environment failed, or a shard, a driver or a named check executed no case. */
    BROKEN;

    public static Ending of(Summary summary) {
        // With no case executed, only a failure is news: a stored case may pass because nothing works.
        boolean failed = summary.findings().stream()
                .anyMatch(finding -> !finding.status().succeeds());
        if (failed || (summary.cases() > 0 && summary.hasNews())) {
            return NEWS;
        }
        return troubles(summary).isEmpty() ? NOTHING_NEW : BROKEN;
    }

    /** What kept the run, or a part of it, from doing its work. */
    public static List<String> troubles(Summary summary) {
        List<String> noted = summary.notes().stream()
                .filter(note -> note.startsWith(Summary.ENDED_EARLY) || note.startsWith(Summary.IDLE))
                .toList();
        return noted.isEmpty() && summary.cases() == 0 ? List.of("no case was executed") : noted;
    }
}
