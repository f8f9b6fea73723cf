package dev.vkimgfuzz.oracles.internal.rules.examples;

import dev.vkimgfuzz.oracles.internal.rules.Command;
import dev.vkimgfuzz.oracles.internal.rules.RuleInfo;
import dev.vkimgfuzz.oracles.internal.rules.Rules;
import dev.vkimgfuzz.oracles.model.Feature;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Files examples under their rules, which it finds by the end of their VUIDs. */
final class Book {
    private final Map<String, Example> examples;
    private final List<String> vuids;
    /** Whether an end may match nothing, as when only another form of the command has that rule. */
    private final boolean lenient;

    Book(Map<String, Example> examples) {
        this(examples, Rules.all().stream().map(RuleInfo::vuid).toList(), false);
    }

    private Book(Map<String, Example> examples, List<String> vuids, boolean lenient) {
        this.examples = examples;
        this.vuids = vuids;
        this.lenient = lenient;
    }

    /** The part of this book for one form of a transfer command. */
    Book about(Command command) {
        return new Book(
                examples,
                vuids.stream()
                        .filter(vuid -> vuid.startsWith(command.vuid("")) || vuid.startsWith(command.regionVuid("")))
                        .toList(),
                true);
    }

    /** The part of this book for the VUIDs of one command or struct. */
    Book about(String owner) {
        return new Book(
                examples,
                vuids.stream()
                        .filter(vuid -> vuid.startsWith("VUID-" + owner + "-"))
                        .toList(),
                true);
    }

    /** Adds an example. Where a rule exists for both source and target, the side in focus picks one. */
    void add(String end, Specimen valid, UnaryOperator<Specimen> breaking) {
        String suffix = "-" + end;
        List<String> found =
                vuids.stream().filter(vuid -> vuid.endsWith(suffix)).toList();
        if (found.size() > 1) {
            found = found.stream()
                    .filter(vuid -> vuid.contains(valid.side() == 0 ? "-src" : "-dst"))
                    .toList();
        }
        if (found.size() == 1) {
            String vuid = found.get(0);
            examples.putIfAbsent(
                    vuid,
                    new Example(vuid, valid.profile(), breaking.apply(valid).value(), valid.value()));
        } else if (!lenient) {
            throw new IllegalArgumentException("no single rule's VUID ends in " + end);
        }
    }

    /** The example of a rule that {@code valid} meets only thanks to {@code feature}. */
    void needs(String end, Specimen valid, Feature feature) {
        add(end, valid, s -> s.without(feature));
    }
}
