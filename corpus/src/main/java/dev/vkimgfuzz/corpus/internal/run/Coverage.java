package dev.vkimgfuzz.corpus.internal.run;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * What the cases of a run reached.
 *
 * @param rules every modelled rule
 * @param pairs the pairs of features that an executed valid case had
 * @param unreachedPairs those that the generator can reach on the device but the run did not; empty unless asked for
 */
public record Coverage(List<RuleCount> rules, List<String> pairs, List<String> unreachedPairs) {
    public static final Coverage NONE = new Coverage(List.of(), List.of(), List.of());

    public Coverage plus(Coverage other) {
        Map<String, RuleCount> sums = new TreeMap<>();
        Stream.concat(rules.stream(), other.rules.stream())
                .forEach(count -> sums.merge(count.vuid(), count, RuleCount::plus));
        Set<String> reached = new TreeSet<>(pairs);
        reached.addAll(other.pairs);
        return new Coverage(
                List.copyOf(sums.values()),
                List.copyOf(reached),
                Stream.concat(unreachedPairs.stream(), other.unreachedPairs.stream())
                        .filter(pair -> !reached.contains(pair))
                        .distinct()
                        .sorted()
                        .toList());
    }
}
