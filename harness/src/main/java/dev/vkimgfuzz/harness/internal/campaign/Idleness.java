package dev.vkimgfuzz.harness.internal.campaign;

import dev.vkimgfuzz.corpus.internal.run.Counts;
import dev.vkimgfuzz.corpus.internal.run.Omission;
import dev.vkimgfuzz.corpus.internal.run.Summary;
import dev.vkimgfuzz.corpus.internal.run.Target;
import dev.vkimgfuzz.harness.internal.protocol.CaseStream;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** What a campaign failed to test at all. Such a run is not green. */
final class Idleness {
    /** With one case in this many lost for lack of memory, whole kinds of case are. */
    private static final int MOST_WITHOUT_MEMORY = 5;

    private Idleness() {}

    /** Notes for the summary. */
    static List<String> of(Counts counts, Set<Check> required, Target target, CaseStream stream) {
        String where = (stream.shards() > 1 ? " in shard " + stream.shard() + "/" + stream.shards() : "") + " on "
                + target.label();
        if (counts.executed() == 0) {
            return List.of(Summary.IDLE + "no case was executed" + where);
        }
        List<String> notes = new ArrayList<>();
        long starved = counts.of(Omission.NO_MEMORY);
        if (starved * MOST_WITHOUT_MEMORY > starved + counts.valid()) {
            notes.add(Summary.IDLE + starved + " small cases found no memory free" + where);
        }
        required.stream()
                .sorted()
                .filter(check -> !counts.byCheck().containsKey(check.label()))
                .forEach(check -> notes.add(Summary.IDLE + "the " + check.label() + " check judged no case" + where));
        return notes;
    }
}
