package dev.vkimgfuzz.harness.internal.campaign;

import dev.vkimgfuzz.generators.internal.choice.SeededChoices;
import dev.vkimgfuzz.harness.internal.protocol.Reply;
import dev.vkimgfuzz.harness.internal.protocol.Request;
import dev.vkimgfuzz.harness.internal.session.Death;
import dev.vkimgfuzz.harness.internal.session.Session;
import dev.vkimgfuzz.harness.internal.session.Stop;
import dev.vkimgfuzz.harness.internal.session.Timeouts;
import dev.vkimgfuzz.harness.internal.triage.Failure;
import dev.vkimgfuzz.harness.internal.triage.Probes;
import dev.vkimgfuzz.oracles.internal.layout.Bytes;
import dev.vkimgfuzz.oracles.model.Case;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Consumer;

/** Cases addressed by seed and index. With no time limit, the rounds and their ranges are the same for any number of jobs. */
public final class RandomEngine implements Engine {
    private static final long FIRST_ROUND = 128;
    private static final long LARGEST_ROUND = 1 << 17;
    private static final long RANGES_PER_ROUND = 16;
    private static final long HISTORY = 1024;
    private static final double SHORTEST_SECONDS = 2;

    private record Range(long from, long to) {}

    private final long limit;
    private final long largestRound;
    private long next;
    /** What followed a crash waits for the next round, when the crash has a name and can be avoided. */
    private final NavigableSet<Range> deferred = new ConcurrentSkipListSet<>(Comparator.comparingLong(Range::from));

    public RandomEngine(long positions) {
        this(positions, LARGEST_ROUND);
    }

    RandomEngine(long positions, long largestRound) {
        limit = positions;
        this.largestRound = largestRound;
    }

    @Override
    public String name() {
        return "random";
    }

    @Override
    public boolean hasMore() {
        return next < limit || !deferred.isEmpty();
    }

    @Override
    public void round(List<Session> sessions, Totals totals, Stop stop, Consumer<Failure> sink) {
        Queue<Range> ranges = new ConcurrentLinkedQueue<>(deferred);
        deferred.clear();
        long size = ranges.size() >= FIRST_ROUND / SeededChoices.STRETCH
                ? 0
                : Math.max(FIRST_ROUND, Math.min(next / 4, affordable(totals, stop)));
        long step = Bytes.alignUp(Math.max(1, size / RANGES_PER_ROUND), SeededChoices.STRETCH);
        for (long end = next + Math.min(size, limit - next); next < end; next = Math.min(next + step, limit)) {
            ranges.add(new Range(next, Math.min(next + step, limit)));
        }
        Map<Long, List<Failure>> failures = new ConcurrentSkipListMap<>();
        try {
            Probes.onEach(sessions, session -> {
                for (Range range = ranges.poll(); range != null && !stop.isDue(); range = ranges.poll()) {
                    List<Failure> found = new ArrayList<>();
                    failures.put(range.from, found);
                    session.shed();
                    explore(session, range, false, totals, found);
                }
            });
        } finally {
            failures.values().forEach(found -> found.forEach(sink));
        }
    }

    /** Rounds get shorter towards the end of a run's time, or what the last one finds would be left with no extent. */
    private long affordable(Totals totals, Stop stop) {
        double seconds = Math.max(SHORTEST_SECONDS, stop.secondsLeft() / 3);
        return (long) Math.min((double) largestRound, seconds * next / totals.seconds());
    }

    /** Returns whether the worker died on the way. */
    private boolean explore(Session session, Range range, boolean singly, Totals totals, List<Failure> found) {
        if (range.from >= range.to) {
            return false;
        }
        try {
            Reply.Explored explored = session.call(
                    new Request.Explore(range.from, range.to, singly),
                    Reply.Explored.class,
                    Timeouts.of(session.setup().patience()));
            totals.add(explored);
            found.addAll(explored.failures());
            return false;
        } catch (Death death) {
            long at = Math.max(range.from, Math.min(death.position(), range.to - 1));
            long end = death.isWholeBatch() && !singly
                    ? Math.min(range.to, Bytes.alignUp(at + 1, SeededChoices.STRETCH))
                    : at + 1;
            if (session.setup().gpu().isSpent()) {
                // Nothing may run to tell which case it was, so the batch is reported whole.
                totals.addDeath(death);
                blame(session, death, new Request.Recall(at, end, true), found);
                return true;
            }
            // What the worker had seen in this range went with it.
            explore(session, new Range(range.from, at), singly, totals, found);
            if (death.askingCase().isPresent()) {
                // That position gives no case, so none can be recalled.
                totals.addDeath(death);
                found.add(death.failureOf(death.askingCase().get()));
            } else if (end == at + 1) {
                totals.addDeath(death);
                blame(session, death, new Request.Recall(at, end, false), found);
            } else if (!explore(session, new Range(at, end), true, totals, found)) {
                blame(session, death, new Request.Recall(end - 1, end, false), found);
            }
            if (end < range.to) {
                deferred.add(new Range(end, range.to));
            }
            return true;
        }
    }

    /** The last of the cases is blamed, with the others as its history. */
    private static void blame(Session session, Death death, Request.Recall range, List<Failure> found) {
        List<Case> cases = session.ask(range, Reply.Recalled.class).cases();
        if (!cases.isEmpty()) {
            Case sequence = cases.get(cases.size() - 1).withBefore(cases.subList(0, cases.size() - 1));
            found.add(death.failureOf(sequence).withPosition(range.to() - 1));
        }
    }

    @Override
    public List<Case> history(Session session, long position) {
        return session.ask(new Request.Recall(Math.max(0, position - HISTORY), position, true), Reply.Recalled.class)
                .cases();
    }
}
