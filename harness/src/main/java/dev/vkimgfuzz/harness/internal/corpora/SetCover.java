package dev.vkimgfuzz.harness.internal.corpora;

import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Picks few sets with the union of many. The exact problem is NP-hard; this is greedy, and leaves none to spare. */
final class SetCover {
    private SetCover() {}

    /** The keys whose sets add to {@code given} all that {@code sets} do. Among equals the earlier key wins. */
    static <T> List<T> of(Map<T, BitSet> sets, BitSet given) {
        Map<T, BitSet> chosen = new LinkedHashMap<>();
        BitSet covered = without(given, new BitSet());
        // What only one set has decides for that set, however little else it brings.
        BitSet shared = shared(sets.values(), given);
        sets.forEach((key, set) -> {
            if (!without(set, shared).isEmpty()) {
                chosen.put(key, set);
                covered.or(set);
            }
        });
        for (var next = widest(sets, covered); next.isPresent(); next = widest(sets, covered)) {
            chosen.put(next.get().getKey(), next.get().getValue());
            covered.or(next.get().getValue());
        }
        for (Map.Entry<T, BitSet> entry : new LinkedHashMap<>(chosen).entrySet()) {
            if (without(entry.getValue(), shared(chosen.values(), given)).isEmpty()) {
                chosen.remove(entry.getKey());
            }
        }
        return List.copyOf(chosen.keySet());
    }

    /** The first of the sets that add most to {@code covered}; empty if none adds anything. */
    static <T> Optional<Map.Entry<T, BitSet>> widest(Map<T, BitSet> sets, BitSet covered) {
        Map.Entry<T, BitSet> best = null;
        int most = 0;
        for (Map.Entry<T, BitSet> entry : sets.entrySet()) {
            int gain = without(entry.getValue(), covered).cardinality();
            if (gain > most) {
                most = gain;
                best = Map.entry(entry.getKey(), entry.getValue());
            }
        }
        return Optional.ofNullable(best);
    }

    static BitSet without(BitSet set, BitSet others) {
        BitSet rest = (BitSet) set.clone();
        rest.andNot(others);
        return rest;
    }

    /** What is given, or in at least two of {@code sets}. */
    private static BitSet shared(Collection<BitSet> sets, BitSet given) {
        BitSet seen = new BitSet();
        BitSet shared = (BitSet) given.clone();
        for (BitSet set : sets) {
            BitSet again = (BitSet) set.clone();
            again.and(seen);
            shared.or(again);
            seen.or(set);
        }
        return shared;
    }
}
