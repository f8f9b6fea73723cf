package dev.vkimgfuzz.harness.internal.triage;

import dev.vkimgfuzz.corpus.internal.fault.Witness;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;

/**
 * The unfinished walks. Each fault gets its due steps, whatever its age and its number of witnesses. Further ones go by the
 * root of how often the search has met it, since later nights see more forms of a frequent fault.
 */
final class Walks {
    /** A fault gets this many steps even when there is no time to spare. */
    private static final int DUE_STEPS = 32;

    private static final class OfFault {
        private final Deque<RandomWalk> walks = new ArrayDeque<>();
        private int steps;
    }

    /** What one step around {@code witness} showed. */
    record Step(String fault, Witness witness, List<Failure> failures) {}

    private final Map<String, OfFault> byFault = new LinkedHashMap<>();
    private final ToLongFunction<String> hits;

    Walks(ToLongFunction<String> hits) {
        this.hits = hits;
    }

    void add(String fault, RandomWalk walk) {
        byFault.computeIfAbsent(fault, name -> new OfFault()).walks.add(walk);
    }

    boolean hasWork(LearningBudget budget) {
        return next().filter(fault -> fault.getValue().steps < DUE_STEPS || budget.hasSpare())
                .isPresent();
    }

    /** May throw {@link Neighbourhood.OutOfBudget}. */
    Step step(LearningBudget budget) {
        Map.Entry<String, OfFault> fault = next().orElseThrow();
        Deque<RandomWalk> walks = fault.getValue().walks;
        RandomWalk walk = walks.element();
        List<Failure> failures = walk.step(budget);
        fault.getValue().steps++;
        walks.remove();
        if (!walk.isOver()) {
            walks.add(walk);
        }
        return new Step(fault.getKey(), walk.witness(), failures);
    }

    private Optional<Map.Entry<String, OfFault>> next() {
        return byFault.entrySet().stream()
                .filter(fault -> !fault.getValue().walks.isEmpty())
                .min(Comparator.comparingDouble(fault -> {
                    int spare = fault.getValue().steps - DUE_STEPS;
                    return spare < 0 ? spare : spare / Math.sqrt(1.0 + hits.applyAsLong(fault.getKey()));
                }));
    }
}
