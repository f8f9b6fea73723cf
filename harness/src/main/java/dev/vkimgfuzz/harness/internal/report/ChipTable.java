package dev.vkimgfuzz.harness.internal.report;

import static java.util.stream.Collectors.joining;

import dev.vkimgfuzz.corpus.internal.run.Finding;
import dev.vkimgfuzz.corpus.internal.run.Run;
import dev.vkimgfuzz.corpus.internal.run.Summary;
import dev.vkimgfuzz.corpus.internal.run.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Which chips of a sweep have which fault, for a terminal. */
final class ChipTable {
    private static final String LEGEND =
            "X fails, . passes, o ends in another way, - lacks support for the case, ? not tried";

    private ChipTable() {}

    /** None unless the run is a sweep with findings. */
    static List<String> lines(Run run) {
        Summary summary = run.summary();
        List<Finding> findings = run.findings().stream()
                .filter(finding -> !finding.symptom().claim().isAboutLayer())
                .toList();
        if (!summary.isSweep() || findings.isEmpty()) {
            return List.of();
        }
        List<String> lines = new ArrayList<>(List.of("", row(summary, summary::columnOf, "fault")));
        for (Finding finding : findings) {
            lines.add(row(
                    summary, chip -> finding.fateOn(chip).map(ChipTable::mark).orElse("?"), finding.name()));
        }
        lines.addAll(List.of(LEGEND, ""));
        return lines;
    }

    private static String row(Summary summary, Function<Target, String> cell, String end) {
        return summary.drivers().stream()
                        .map(chip -> ("%-" + (summary.columnOf(chip).length() + 2) + "s").formatted(cell.apply(chip)))
                        .collect(joining())
                + end;
    }

    private static String mark(Finding.Fate fate) {
        return switch (fate) {
            case FAILS -> "X";
            case OTHERWISE -> "o";
            case PASSES -> ".";
            case UNSUPPORTED -> "-";
        };
    }
}
