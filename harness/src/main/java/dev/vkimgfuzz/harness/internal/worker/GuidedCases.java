package dev.vkimgfuzz.harness.internal.worker;

import dev.vkimgfuzz.generators.internal.choice.ByteChoices;
import dev.vkimgfuzz.generators.internal.choice.SeededChoices;
import dev.vkimgfuzz.harness.internal.checks.Stage;
import dev.vkimgfuzz.harness.internal.checks.Tracker;
import dev.vkimgfuzz.harness.internal.jazzer.Feedback;
import dev.vkimgfuzz.harness.internal.jazzer.Fuzzer;
import dev.vkimgfuzz.harness.internal.jazzer.JazzerRuntime;
import dev.vkimgfuzz.harness.internal.jazzer.JazzerSetup;
import dev.vkimgfuzz.harness.internal.jazzer.Journal;
import dev.vkimgfuzz.harness.internal.jazzer.Seeds;
import dev.vkimgfuzz.harness.internal.protocol.Reply;
import dev.vkimgfuzz.harness.internal.protocol.Request;
import dev.vkimgfuzz.oracles.model.Case;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Fills the positions of a stream with Jazzer's cases. A position that the journal has keeps its case. */
final class GuidedCases {
    /** The inputs that are tried for one position. */
    private static final int ATTEMPTS = 64;
    /** A narrow focus may leave so few cases that all of them are recent. */
    private static final int ATTEMPTS_FOR_A_NEW_CASE = 32;
    /** Many mutations change no decision, and the same case again would only swell the count. */
    private static final int RECENT = 512;

    private final OpenDriver opened;
    private final JazzerSetup guide;
    private final Journal journal;
    private final Feedback feedback;
    private final Set<Case> recent = new LinkedHashSet<>();
    private @Nullable Fuzzer fuzzer;
    /** How many of the next inputs are kept ones, which Jazzer has to learn about but the driver need not see again. */
    private int toLearn;

    GuidedCases(OpenDriver opened, JazzerSetup guide) {
        this.opened = opened;
        this.guide = guide;
        journal = new Journal(Path.of(guide.journal()));
        feedback = new Feedback(guide.landmarks());
    }

    Reply.Explored explore(CaseSource source, Request.Explore range) {
        Exploration exploration = new Exploration(opened, source);
        // The driver's counters cannot tell the cases of one submit apart.
        int size = range.singly() || JazzerRuntime.hasNativeCoverage() ? 1 : SeededChoices.STRETCH;
        for (long position = range.from(); position < range.to() && !opened.note.isStop(); ) {
            Batch batch =
                    new Batch(source, exploration.counts, position, Math.min(range.to(), (position / size + 1) * size));
            batch.fill();
            exploration.run(batch.picks);
            opened.note.mark(Tracker.WHOLE_BATCH, Stage.BETWEEN);
            position = batch.end;
        }
        return exploration.result();
    }

    CaseSource.@Nullable Pick recall(CaseSource source, long position, boolean avoiding, RangeCounts tally) {
        return journal.get(position)
                .map(input -> source.offer(position, new ByteChoices(input), avoiding, tally))
                .orElse(null);
    }

    private Fuzzer start(CaseSource source, long position) {
        Path inputs = Path.of(guide.inputs());
        long seed = source.stream().seed() + source.stream().indexAt(position);
        boolean empty = Seeds.list(inputs).isEmpty();
        if (empty || position == 0) {
            Seeds.plant(inputs, empty, guide.landmarks(), seed, source::generate);
        }
        // The first worker of a run tries the kept inputs on the driver, which may have changed since they were found.
        toLearn = position == 0 || JazzerRuntime.hasNativeCoverage()
                ? 0
                : Seeds.list(inputs).size();
        return new Fuzzer(guide, new SeededChoices(seed, 0).below(Integer.MAX_VALUE));
    }

    /** The cases from one position up to another. */
    private final class Batch {
        final List<CaseSource.Pick> picks = new ArrayList<>();
        final long end;

        private final CaseSource source;
        private final RangeCounts tally;
        private long position;
        private int attempts;

        Batch(CaseSource source, RangeCounts tally, long from, long end) {
            this.source = source;
            this.tally = tally;
            this.end = end;
            position = from;
        }

        void fill() {
            for (; position < end; position++) {
                CaseSource.Pick pick = recall(source, position, true, tally);
                if (pick == null) {
                    fuzzer = fuzzer == null ? start(source, position) : fuzzer;
                    fuzzer.feed(this::take);
                    return;
                }
                picks.add(pick);
            }
        }

        /** Returns whether more inputs are wanted. */
        private boolean take(byte[] input) {
            opened.note.mark(Tracker.WHOLE_BATCH, Stage.BETWEEN);
            Case subject = source.generate(new ByteChoices(input));
            if (toLearn > 0) {
                toLearn--;
                offer(subject, new RangeCounts());
                return !opened.note.isStop();
            }
            CaseSource.Pick pick = isNew(subject) || attempts >= ATTEMPTS_FOR_A_NEW_CASE ? offer(subject, tally) : null;
            if (pick != null) {
                journal.put(position, input);
                picks.add(pick);
            }
            if (pick != null || ++attempts == ATTEMPTS) {
                position++;
                attempts = 0;
            }
            return position < end;
        }

        /** A case that is not to run reaches nothing, so Jazzer does not breed from it. */
        private CaseSource.@Nullable Pick offer(Case subject, RangeCounts counts) {
            feedback.begin();
            counts.listener = feedback;
            CaseSource.Pick pick = source.offer(position, subject, true, counts);
            if (pick != null) {
                feedback.report(subject, pick.traits(), pick.isValid());
            }
            return pick;
        }
    }

    private boolean isNew(Case subject) {
        if (recent.size() > RECENT) {
            recent.remove(recent.iterator().next());
        }
        return recent.add(subject);
    }
}
