package dev.vkimgfuzz.harness.internal.report;

import dev.vkimgfuzz.corpus.internal.run.Coverage;
import dev.vkimgfuzz.corpus.internal.run.RuleCount;
import dev.vkimgfuzz.oracles.internal.rules.Ledger;
import dev.vkimgfuzz.oracles.internal.traits.Trait;
import dev.vkimgfuzz.oracles.model.Op;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What a run reached, as the templates see it. */
record CoverageView(Coverage coverage) {
    private static final String AND = " + ";

    /** The rules of one structure or command, or all of them. */
    record Group(String name, List<RuleCount> counts) {
        int size() {
            return counts.size();
        }

        long met() {
            return counts.stream().filter(rule -> rule.met() > 0).count();
        }

        long broken() {
            return counts.stream().filter(rule -> rule.broken() > 0).count();
        }

        long confirmed() {
            return counts.stream().filter(rule -> rule.confirmed() > 0).count();
        }

        List<Rule> rules() {
            return counts.stream().map(Rule::new).toList();
        }
    }

    record Rule(RuleCount count) {
        String explanation() {
            return Ledger.find(count.vuid()).map(Ledger.Entry::detail).orElse("");
        }

        boolean isReached() {
            return count.met() + count.broken() > 0;
        }
    }

    /**
     * One trait.
     *
     * @param partners how many other traits it was seen with
     * @param cells for each command: y if seen with it, n if that was reachable and missed, o otherwise
     */
    record Feature(String label, long partners, List<String> cells) {
        boolean isReached() {
            return partners > 0;
        }
    }

    Group all() {
        return new Group("", coverage.rules());
    }

    List<Group> groups() {
        Map<String, List<RuleCount>> groups = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (RuleCount rule : coverage.rules()) {
            groups.computeIfAbsent(rule.vuid().replaceFirst("^VUID-([^-]*).*", "$1"), name -> new ArrayList<>())
                    .add(rule);
        }
        return groups.entrySet().stream()
                .map(group -> new Group(group.getKey(), group.getValue()))
                .toList();
    }

    List<String> commands() {
        return Stream.of(Op.values()).map(Op::command).toList();
    }

    List<Feature> features() {
        Set<String> reached = Set.copyOf(coverage.pairs());
        Set<String> missed = Set.copyOf(coverage.unreachedPairs());
        List<String> traits = Stream.of(Trait.values()).map(Trait::label).toList();
        return traits.stream()
                .map(trait -> new Feature(
                        trait,
                        traits.stream()
                                .filter(other ->
                                        reached.contains(trait + AND + other) || reached.contains(other + AND + trait))
                                .count(),
                        commands().stream()
                                .map(command -> command + AND + trait)
                                .map(pair -> reached.contains(pair) ? "y" : missed.contains(pair) ? "n" : "o")
                                .toList()))
                .toList();
    }

    String featureTotals() {
        List<Feature> features = features();
        return String.format(
                Locale.ROOT,
                "%d of %d commands, %d of %d traits, %,d pairs of them%s",
                commands().stream()
                        .filter(command -> coverage.pairs().stream().anyMatch(pair -> pair.startsWith(command + AND)))
                        .count(),
                commands().size(),
                features.stream().filter(Feature::isReached).count(),
                features.size(),
                coverage.pairs().size(),
                missed().isEmpty()
                        ? ""
                        : "; " + RunView.number(coverage.unreachedPairs().size()) + " more are reachable");
    }

    String missed() {
        return String.join(", ", coverage.unreachedPairs());
    }
}
