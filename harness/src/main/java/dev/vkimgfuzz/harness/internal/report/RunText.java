package dev.vkimgfuzz.harness.internal.report;

import static java.util.stream.Collectors.joining;

import dev.vkimgfuzz.corpus.internal.baseline.Status;
import dev.vkimgfuzz.corpus.internal.fault.Fault;
import dev.vkimgfuzz.corpus.internal.run.Counts;
import dev.vkimgfuzz.corpus.internal.run.Coverage;
import dev.vkimgfuzz.corpus.internal.run.Finding;
import dev.vkimgfuzz.corpus.internal.run.Run;
import dev.vkimgfuzz.corpus.internal.run.Standing;
import dev.vkimgfuzz.corpus.internal.run.Summary;
import dev.vkimgfuzz.harness.internal.triage.Expectations;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The end of a run for a terminal. */
public final class RunText {
    private RunText() {}

    /** Only what someone has to act on, and the totals. */
    public static List<String> news(Run run) {
        List<String> lines = findings(run, List.of(Standing.NEW, Standing.WIDENED, Standing.FIXED));
        run.summary().notes().stream()
                .filter(note -> note.startsWith(Summary.WARNING))
                .forEach(lines::add);
        lines.add(totals(run));
        return lines.stream().map(FindingText::printable).toList();
    }

    private static List<String> findings(Run run, List<Standing> standings) {
        Summary summary = run.summary();
        List<String> lines = new ArrayList<>();
        long layerFaults = 0;
        for (Standing standing : standings) {
            if (standing == Standing.FIXED) {
                RunView.others(summary)
                        .forEach(other -> lines.add(
                                row(other.standing(), other.status(), other.name() + ": " + other.meaning())));
            }
            for (Finding finding : run.findings()) {
                if (run.standingOf(finding) != standing) {
                    continue;
                }
                if (standing == Standing.KNOWN && Expectations.isShippedForLayer(finding.name())) {
                    layerFaults++;
                } else {
                    lines.addAll(lines(run, finding));
                }
            }
        }
        if (layerFaults > 0) {
            lines.add(row(
                    Standing.KNOWN.label(),
                    Status.EXPECTED_FAIL.label(),
                    layerFaults + " known faults of the validation layer"));
        }
        return lines;
    }

    public static List<String> lines(Run run) {
        Summary summary = run.summary();
        List<String> lines = findings(run, List.of(Standing.values()));
        lines.addAll(ChipTable.lines(run));
        summary.notes().forEach(note -> lines.add(note(note)));
        long unfinished =
                run.faults().stream().filter(fault -> !fault.isLearnt()).count();
        if (unfinished > 0) {
            lines.add("note: " + unfinished + " of " + run.faults().size()
                    + " faults have an unfinished extent; a run with this failures.csv goes on learning");
        }
        lines.addAll(omissions(summary.counts()));
        lines.add(coverage(run.coverage()));
        lines.add(totals(run));
        return lines.stream().map(FindingText::printable).toList();
    }

    private static String totals(Run run) {
        Summary summary = run.summary();
        return String.format(
                Locale.ROOT,
                "%,d cases in %.1f s, seed %s%s: %d findings, %s",
                summary.cases(),
                summary.seconds(),
                Long.toUnsignedString(summary.seed()),
                summary.interrupted() ? ", interrupted" : "",
                run.findings().size(),
                standings(run));
    }

    private static List<String> lines(Run run, Finding finding) {
        Optional<Fault> fault = run.fault(finding.name());
        Standing standing = run.standingOf(finding);
        List<String> lines = new ArrayList<>(List.of(row(
                standing.label(),
                run.statusOf(finding).label(),
                finding.name() + " (" + finding.hits() + " cases"
                        + (finding.isIntermittent()
                                ? "; alone it failed " + finding.failures() + " of " + finding.tries() + " times"
                                : "")
                        + (standing == Standing.WIDENED
                                ? "; wider than " + fault.orElseThrow().widens()
                                : "")
                        + ")")));
        fault.ifPresent(own -> FindingText.notes(own).forEach(note -> lines.add(row("", "", "  " + note))));
        if (run.summary().isSweep()) {
            return lines;
        }
        if (!finding.others().isEmpty()) {
            lines.add(row("", "", "  fails        " + finding.target().label()));
        }
        for (Finding.Elsewhere other : finding.others()) {
            lines.add(row(
                    "",
                    "",
                    String.format(
                            Locale.ROOT,
                            "  %-12s %s",
                            other.fate().label(),
                            other.target().label())));
        }
        return lines;
    }

    private static String row(String standing, String status, String text) {
        return String.format(Locale.ROOT, "%-8s%-13s %s", standing, status, text);
    }

    public static String note(String note) {
        return note.startsWith(Summary.WARNING) ? note : "note: " + note;
    }

    /** How many faults are new, widened, fixed and known. */
    public static String standings(Run run) {
        String counts = Stream.of(Standing.values())
                .filter(standing -> count(run, standing) > 0)
                .map(standing -> count(run, standing) + " " + standing.label())
                .collect(joining(", "));
        boolean news = count(run, Standing.NEW) + count(run, Standing.WIDENED) > 0;
        return news ? counts : "nothing new" + (counts.isEmpty() ? "" : ", " + counts);
    }

    static long count(Run run, Standing standing) {
        return standing == Standing.FIXED
                ? RunView.others(run.summary()).stream()
                        .filter(other -> other.standing().equals(standing.label()))
                        .count()
                : run.findings().stream()
                        .filter(finding -> run.standingOf(finding) == standing)
                        .count();
    }

    /** A line for each reason why cases were skipped or avoided, or failures dropped. */
    static List<String> omissions(Counts counts) {
        // Release 0.1.0 kept no reasons.
        Map<String, Long> reasons = counts.reasons().isEmpty()
                ? Map.of("skipped", counts.skipped() + counts.unspecified(), "avoided", counts.avoided())
                : counts.reasons();
        return new TreeMap<>(reasons)
                .entrySet().stream()
                        .filter(reason -> reason.getValue() > 0)
                        .map(reason -> RunView.number(reason.getValue()) + " " + reason.getKey())
                        .toList();
    }

    private static String coverage(Coverage coverage) {
        CoverageView.Group rules = new CoverageView(coverage).all();
        return String.format(
                Locale.ROOT,
                "coverage: of %d rules, %d met, %d broken, %d confirmed by the layer; %,d pairs of features%s",
                rules.size(),
                rules.met(),
                rules.broken(),
                rules.confirmed(),
                coverage.pairs().size(),
                coverage.unreachedPairs().isEmpty()
                        ? ""
                        : ", " + coverage.unreachedPairs().size() + " more unreached");
    }
}
