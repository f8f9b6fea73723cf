package dev.vkimgfuzz.corpus.internal.run;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What the cases of a run reached. The lists are sorted, so that equal coverage gives equal files.
 *
 * @param rules every modelled rule
 * @param pairs the pairs of features that an executed valid case had
 * @param unreachedPairs those that the generator can reach on the device but the run did not; empty unless asked for
 */
public record Coverage(List<RuleCount> rules, List<String> pairs, List<String> unreachedPairs) {
    public static final Coverage NONE = new Coverage(List.of(), List.of(), List.of());

    public Coverage {
        rules = rules.stream().sorted(Comparator.comparing(RuleCount::vuid)).toList();
        pairs = pairs.stream().sorted().toList();
        unreachedPairs = unreachedPairs.stream().sorted().toList();
    }

    public Coverage plus(Coverage other) {
        Map<String, RuleCount> sums = new HashMap<>();
        Stream.concat(rules.stream(), other.rules.stream())
                .forEach(count -> sums.merge(count.vuid(), count, RuleCount::plus));
        Set<String> reached = new HashSet<>(pairs);
        reached.addAll(other.pairs);
        return new Coverage(
                List.copyOf(sums.values()),
                List.copyOf(reached),
                Stream.concat(unreachedPairs.stream(), other.unreachedPairs.stream())
                        .filter(pair -> !reached.contains(pair))
                        .distinct()
                        .toList());
    }
}
