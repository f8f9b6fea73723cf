package dev.vkimgfuzz.harness.internal.cli;

import static java.util.stream.Collectors.joining;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.corpus.internal.io.Suggestions;
import dev.vkimgfuzz.corpus.internal.json.RecordJson;
import dev.vkimgfuzz.generators.internal.shrink.Shrinker;
import dev.vkimgfuzz.harness.internal.report.CaseText;
import dev.vkimgfuzz.harness.internal.report.FindingText;
import dev.vkimgfuzz.oracles.internal.rules.Ledger;
import dev.vkimgfuzz.oracles.internal.rules.ReferenceProfiles;
import dev.vkimgfuzz.oracles.internal.rules.examples.Example;
import dev.vkimgfuzz.oracles.internal.rules.examples.Examples;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.validity.Judgement;
import dev.vkimgfuzz.oracles.validity.Validity;
import dev.vkimgfuzz.oracles.validity.Violation;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "rules",
        description = "Lists what the oracle does about each VUID, or explains one rule.",
        exitCodeList = {"0:the rules were printed", "2:bad arguments, or a VUID that fits no rule or several"})
final class RulesCommand extends Subcommand {
    private static final int MOST_CANDIDATES = 12;

    @Parameters(
            arity = "0..1",
            paramLabel = "VUID",
            description = "A VUID, or as much of its end as tells it apart, such as viewType-02962 or 02962.")
    private @Nullable String vuid;

    @Option(names = "--json", description = "Print a list of {vuid, status}.")
    private boolean json;

    private record Row(String vuid, String status) {}

    @Override
    public Integer call() {
        List<Ledger.Entry> entries = vuid == null ? Ledger.entries() : List.of(find(vuid.strip()));
        if (json) {
            out().print(RecordJson.prettyList(entries.stream()
                    .map(entry -> new Row(entry.vuid(), entry.status().label()))
                    .toList()));
        } else if (vuid == null) {
            list(entries);
        } else {
            explain(entries.get(0));
        }
        return Exit.NOTHING_NEW;
    }

    private static Ledger.Entry find(String typed) {
        String end = "-" + (typed.matches("\\d{1,4}") ? "0".repeat(5 - typed.length()) : "") + typed;
        List<Ledger.Entry> matches = Ledger.entries().stream()
                .filter(entry -> ("-" + entry.vuid()).toLowerCase(Locale.ROOT).endsWith(end.toLowerCase(Locale.ROOT)))
                .toList();
        if (matches.size() == 1) {
            return matches.get(0);
        }
        if (matches.isEmpty()) {
            throw new BadInputException(Suggestions.quote(typed), "no such VUID in the ledger; " + suggestion(typed));
        }
        throw new BadInputException(
                Suggestions.quote(typed),
                matches.size() + " VUIDs end so; give one of "
                        + matches.stream()
                                .limit(MOST_CANDIDATES)
                                .map(Ledger.Entry::vuid)
                                .collect(joining(", "))
                        + (matches.size() > MOST_CANDIDATES ? ", ..." : ""));
    }

    /** Compares {@code typed} with as many parts of each VUID as it has itself. */
    private static String suggestion(String typed) {
        long dashes = typed.chars().filter(c -> c == '-').count();
        Pattern end = Pattern.compile("^.*?((?:[^-]*-){0," + dashes + "}[^-]*)$");
        return Suggestions.forName(
                typed,
                Ledger.entries().stream()
                        .map(entry -> end.matcher(entry.vuid()).replaceFirst("$1"))
                        .toList());
    }

    private void list(List<Ledger.Entry> entries) {
        Map<Ledger.Status, Integer> counts = new EnumMap<>(Ledger.Status.class);
        for (Ledger.Entry entry : entries) {
            counts.merge(entry.status(), 1, Integer::sum);
            out().printf("%-20s  %s: %s%n", entry.status().label(), entry.vuid(), entry.detail());
        }
        out().println(counts.entrySet().stream()
                .map(count -> count.getValue() + " " + count.getKey().label())
                .collect(joining(", ")));
    }

    private void explain(Ledger.Entry entry) {
        out().println(FindingText.block(entry.vuid(), List.of(entry.status().label() + ": " + entry.detail())));
        for (String successor : entry.successors()) {
            out().println();
            explain(Ledger.find(successor).orElseThrow());
        }
        if (entry.status() == Ledger.Status.MODELLED) {
            show(Examples.of(entry.vuid()).orElseThrow());
        }
    }

    private void show(Example example) {
        Case minimal = minimal(example);
        List<String> lines = new ArrayList<>(CaseText.lines(minimal));
        for (Violation violation : Validity.judge(minimal, example.profile()).violations()) {
            lines.add((violation.vuid().equals(example.vuid()) ? "" : "also " + violation.vuid() + ", ")
                    + violation.path() + ": " + violation.message());
        }
        DeviceProfile device = example.profile();
        String kind = device.equals(ReferenceProfiles.everything())
                ? "a device with every extension and feature"
                : device.equals(ReferenceProfiles.minimal())
                        ? "a Vulkan 1.1 device with nothing optional"
                        : "the " + device.deviceName() + " reference device";
        out().println(FindingText.block("A minimal case that breaks it, on " + kind + ":", lines));
        out().print(CaseFiles.toJson(minimal));
    }

    /** The simplest case that breaks the rule, and nothing that the example does not. */
    private static Case minimal(Example example) {
        Set<String> allowed = broken(Validity.judge(example.broken(), example.profile()));
        Predicate<Case> stillBreaks = candidate -> {
            Set<String> broken = broken(Validity.judge(candidate, example.profile()));
            return broken.contains(example.vuid()) && allowed.containsAll(broken);
        };
        return Shrinker.shrink(example.broken(), stillBreaks, () -> true).minimal();
    }

    private static Set<String> broken(Judgement judgement) {
        return judgement.violations().stream().map(Violation::vuid).collect(Collectors.toSet());
    }
}
