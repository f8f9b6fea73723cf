package dev.vkimgfuzz.harness.internal.report;

import dev.vkimgfuzz.corpus.internal.baseline.Status;
import dev.vkimgfuzz.corpus.internal.run.Coverage;
import dev.vkimgfuzz.corpus.internal.run.Finding;
import dev.vkimgfuzz.corpus.internal.run.Run;
import dev.vkimgfuzz.corpus.internal.run.Summary;
import dev.vkimgfuzz.harness.internal.campaign.Expectations;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The end of a run for a terminal. */
public final class RunText {
    private RunText() {}

    public static List<String> lines(Run run) {
        Summary summary = run.summary();
        List<String> lines = new ArrayList<>();
        long layerFaults = 0;
        for (Finding finding : run.findings()) {
            if (Expectations.isLayerFault(finding.name())) {
                layerFaults++;
                continue;
            }
            lines.add(String.format(
                    Locale.ROOT, "%-13s %s (%d cases)", run.statusOf(finding).label(), finding.name(), finding.hits()));
            if (!finding.others().isEmpty()) {
                lines.add("                fails        " + finding.target().label());
            }
            for (Finding.Elsewhere other : finding.others()) {
                lines.add(String.format(
                        Locale.ROOT,
                        "                %-12s %s",
                        FindingView.label(other.fate()),
                        other.target().label()));
            }
        }
        if (layerFaults > 0) {
            lines.add(String.format(
                    Locale.ROOT,
                    "%-13s %d known faults of the validation layer",
                    Status.EXPECTED_FAIL.label(),
                    layerFaults));
        }
        RunView.otherNews(summary)
                .forEach(result -> lines.add(result.status().label() + " " + result.name()
                        + (result.status() == Status.MISSING ? "" : ": " + RunView.meaning(result.status()))));
        summary.notes().forEach(note -> lines.add("note: " + note));
        lines.add(coverage(run.coverage()));
        long news = summary.results().stream()
                .filter(result -> !result.status().succeeds())
                .count();
        lines.add(String.format(
                Locale.ROOT,
                "%,d cases in %.1f s, seed %s%s: %d findings, %s",
                summary.cases(),
                summary.seconds(),
                Long.toUnsignedString(summary.seed()),
                summary.interrupted() ? ", interrupted" : "",
                run.findings().size(),
                news == 0 ? "nothing new" : news + " new"));
        return lines.stream().map(FindingText::printable).toList();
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
