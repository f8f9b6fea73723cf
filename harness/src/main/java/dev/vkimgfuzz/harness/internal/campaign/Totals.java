package dev.vkimgfuzz.harness.internal.campaign;

import dev.vkimgfuzz.corpus.internal.run.Counts;
import dev.vkimgfuzz.corpus.internal.run.Coverage;
import dev.vkimgfuzz.corpus.internal.run.RuleCount;
import dev.vkimgfuzz.harness.internal.protocol.Reply;
import dev.vkimgfuzz.harness.internal.session.Death;
import dev.vkimgfuzz.oracles.internal.coverage.PairCoverage;
import dev.vkimgfuzz.oracles.internal.rules.Rules;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/** The counts and the coverage of a campaign so far. Safe for several threads. */
public final class Totals {
    private final long start;
    private final Map<String, RuleCount> rules = new HashMap<>();
    private final PairCoverage pairs = new PairCoverage();
    private final Map<String, Integer> hits = new TreeMap<>();
    private Counts counts = Counts.NONE;
    private double firstCaseSeconds;
    private long deaths;

    /** {@code start} is a value of {@link System#nanoTime}. */
    public Totals(long start) {
        this.start = start;
    }

    public double seconds() {
        return Math.round((System.nanoTime() - start) / 1e6) / 1e3;
    }

    synchronized void add(Reply.Explored explored) {
        firstCaseSeconds = counts.executed() == 0 ? seconds() : firstCaseSeconds;
        counts = counts.plus(explored.counts());
        explored.rules().forEach(count -> rules.merge(count.vuid(), count, RuleCount::plus));
        explored.hits().forEach((name, count) -> hits.merge(name, count, Integer::sum));
        pairs.merge(bits(explored));
    }

    static long[] bits(Reply.Explored explored) {
        return explored.pairs().stream().mapToLong(Long::longValue).toArray();
    }

    /** Counts the case that a worker died on. */
    synchronized void addDeath(Death death) {
        deaths++;
        counts = counts.plus(
                Counts.executed(death.isOnInvalidCase() ? 0 : 1, death.isOnInvalidCase() ? 1 : 0, Map.of()));
    }

    public synchronized Counts counts() {
        return counts;
    }

    synchronized long deaths() {
        return deaths;
    }

    synchronized double firstCaseSeconds() {
        return firstCaseSeconds;
    }

    /** The sightings of known faults since the last call. */
    synchronized Map<String, Integer> takeHits() {
        Map<String, Integer> taken = new TreeMap<>(hits);
        hits.clear();
        return taken;
    }

    synchronized Coverage coverage(PairCoverage reachable) {
        return new Coverage(
                Rules.all().stream()
                        .map(rule -> rules.getOrDefault(rule.vuid(), new RuleCount(rule.vuid(), 0, 0, 0)))
                        .toList(),
                pairs.names(),
                pairs.unreached(reachable));
    }
}
