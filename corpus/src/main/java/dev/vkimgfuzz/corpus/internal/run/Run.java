package dev.vkimgfuzz.corpus.internal.run;

import static java.util.Objects.requireNonNull;

import dev.vkimgfuzz.corpus.internal.baseline.Result;
import dev.vkimgfuzz.corpus.internal.baseline.Status;
import dev.vkimgfuzz.corpus.internal.fault.Fault;
import dev.vkimgfuzz.oracles.model.Case;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * All that a run found out.
 *
 * @param findings in the order of the summary's
 * @param faults those of the findings and of the baseline, for the next one; a run of release 0.1.0 has none
 */
public record Run(Summary summary, List<Finding> findings, List<Fault> faults, Coverage coverage) {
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
    public static Run of(Summary summary, Collection<Finding> findings, Collection<Fault> faults, Coverage coverage) {
        List<Fault> all =
                faults.stream().sorted(Comparator.comparing(Fault::name)).toList();
        List<Finding> sorted =
                findings.stream().sorted(Comparator.comparing(Finding::name)).toList();
        Map<String, Result> results = new TreeMap<>();
        summary.results()
                .forEach(result -> results.merge(
                        result.name(),
                        result,
                        (a, b) -> PRECEDENCE.indexOf(a.status()) <= PRECEDENCE.indexOf(b.status()) ? a : b));
        List<Summary.Entry> entries = new ArrayList<>();
        for (Finding finding : sorted) {
            Status status = requireNonNull(results.get(finding.name())).status();
            entries.add(new Summary.Entry(
                    finding.name(),
                    finding.symptom().check().label(),
                    status,
                    RunFolder.casePath(finding.name()),
                    Standing.of(status, named(all, finding.name())).label(),
                    chipsOf(finding, summary)));
        }
        return new Run(summary.withFindings(entries).withResults(List.copyOf(results.values())), sorted, all, coverage);
    }

    private static Map<String, String> chipsOf(Finding finding, Summary summary) {
        Map<String, String> chips = new TreeMap<>();
        if (summary.isSweep()) {
            summary.drivers()
                    .forEach(target -> finding.fateOn(target)
                            .ifPresent(fate -> chips.put(summary.columnOf(target), fate.label())));
        }
        return chips;
    }

    private static Optional<Fault> named(List<Fault> faults, String name) {
        return faults.stream().filter(fault -> fault.name().equals(name)).findFirst();
    }

    public Optional<Fault> fault(String name) {
        return named(faults, name);
    }

    public Run withSummary(Summary next) {
        return of(next, findings, faults, coverage);
    }

    public Run withFindings(Collection<Finding> next) {
        return of(summary, next, faults, coverage);
    }

    public Standing standingOf(Finding finding) {
        return Standing.of(statusOf(finding), fault(finding.name()));
    }

    public Status statusOf(Finding finding) {
        return summary.findings().get(findings.indexOf(finding)).status();
    }

    /** Both runs as one, with equal names taken for one fault. Their times add up. */
    public Run plus(Run other, Comparator<Case> simplicity) {
        Map<String, Finding> all = new TreeMap<>();
        Stream.concat(findings.stream(), other.findings.stream())
                .forEach(finding -> all.merge(finding.name(), finding, (a, b) -> a.plus(b, simplicity)));
        Map<String, Fault> joined = new TreeMap<>();
        Stream.concat(faults.stream(), other.faults.stream())
                .forEach(fault -> joined.merge(fault.name(), fault, Fault::join));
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
                        a.learnSeconds() + b.learnSeconds(),
                        a.interrupted() || b.interrupted(),
                        union(a.results(), b.results()),
                        union(a.baseline(), b.baseline()),
                        union(a.notes(), b.notes()),
                        union(a.fixed(), b.fixed())),
                all.values(),
                joined.values(),
                coverage.plus(other.coverage));
    }

    private static <T> List<T> union(List<T> a, List<T> b) {
        return Stream.concat(a.stream(), b.stream()).distinct().toList();
    }
}
