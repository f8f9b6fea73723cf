package dev.vkimgfuzz.corpus.internal.run;

import static java.util.Objects.requireNonNull;

import dev.vkimgfuzz.corpus.internal.baseline.Result;
import dev.vkimgfuzz.corpus.internal.baseline.Status;
import dev.vkimgfuzz.oracles.model.Case;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** All that a run found out. {@code findings} are in the order of the summary's. */
public record Run(Summary summary, List<Finding> findings, Coverage coverage) {
    /** Where two runs give one name different outcomes, the earlier one here stands. */
    private static final List<Status> PRECEDENCE = List.of(
            Status.CRASH,
            Status.TIMEOUT,
            Status.FAIL,
            Status.MISSING,
            Status.EXPECTED_FAIL,
            Status.FLAKE,
            Status.KNOWN_FLAKE,
            Status.UNEXPECTED_IMPROVEMENT,
            Status.WARN,
            Status.PASS,
            Status.SKIP);

    /** A run whose summary lists {@code findings}, each with the status that its results give it. */
    public static Run of(Summary summary, Collection<Finding> findings, Coverage coverage) {
        List<Finding> sorted =
                findings.stream().sorted(Comparator.comparing(Finding::name)).toList();
        Map<String, Result> results = new TreeMap<>();
        summary.results()
                .forEach(result -> results.merge(
                        result.name(),
                        result,
                        (a, b) -> PRECEDENCE.indexOf(a.status()) <= PRECEDENCE.indexOf(b.status()) ? a : b));
        List<Summary.Entry> entries = sorted.stream()
                .map(finding -> new Summary.Entry(
                        finding.name(),
                        finding.symptom().check().label(),
                        requireNonNull(results.get(finding.name())).status(),
                        RunFolder.casePath(finding.name())))
                .toList();
        return new Run(summary.withFindings(entries).withResults(List.copyOf(results.values())), sorted, coverage);
    }

    public Status statusOf(Finding finding) {
        return summary.findings().get(findings.indexOf(finding)).status();
    }

    /** Both runs as one. Their times add up. */
    public Run plus(Run other, Comparator<Case> simplicity) {
        Map<String, Finding> all = new TreeMap<>();
        Stream.concat(findings.stream(), other.findings.stream())
                .forEach(finding -> all.merge(finding.name(), finding, (a, b) -> a.plus(b, simplicity)));
        Summary a = summary;
        Summary b = other.summary;
        return of(
                new Summary(
                        a.cases() + b.cases(),
                        a.seconds() + b.seconds(),
                        a.seed(),
                        List.of(),
                        union(a.drivers(), b.drivers()),
                        union(a.checks(), b.checks()),
                        a.engine(),
                        union(a.shards(), b.shards()).stream().sorted().toList(),
                        a.shardCount(),
                        a.counts().plus(b.counts()),
                        a.firstCaseSeconds(),
                        a.shrinkSeconds() + b.shrinkSeconds(),
                        a.interrupted() || b.interrupted(),
                        union(a.results(), b.results()),
                        union(a.baseline(), b.baseline()),
                        union(a.notes(), b.notes())),
                all.values(),
                coverage.plus(other.coverage));
    }

    private static <T> List<T> union(List<T> a, List<T> b) {
        return Stream.concat(a.stream(), b.stream()).distinct().toList();
    }
}
