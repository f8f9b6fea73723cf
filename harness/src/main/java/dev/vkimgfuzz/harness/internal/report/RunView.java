package dev.vkimgfuzz.harness.internal.report;

import static java.util.stream.Collectors.joining;

import dev.vkimgfuzz.corpus.internal.baseline.Status;
import dev.vkimgfuzz.corpus.internal.run.Finding;
import dev.vkimgfuzz.corpus.internal.run.Run;
import dev.vkimgfuzz.corpus.internal.run.RunFolder;
import dev.vkimgfuzz.corpus.internal.run.Standing;
import dev.vkimgfuzz.corpus.internal.run.Summary;
import dev.vkimgfuzz.corpus.internal.run.Target;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A run as the templates see it. {@code findings} has the news first. */
record RunView(Run run, List<FindingView> findings) {
    /** A CI system cuts a job summary off at about a megabyte. */
    private static final int MOST_IN_FULL = 40;

    /** {@code heading} is that of its column. */
    record Driver(int number, String heading, Target target) {
        String selector() {
            return RunView.selector(target);
        }
    }

    /** What has one standing. Only {@code others} can be fixed. */
    record Group(String id, String title, boolean isNews, List<Row> rows, List<Other> others) {
        int size() {
            return rows.size() + others.size();
        }

        boolean hasRows() {
            return !rows.isEmpty();
        }
    }

    /** {@code fates} has one for each of several drivers, and none if there is but one. */
    record Row(FindingView view, List<String> fates) {}

    record Other(String name, String standing, String status, String meaning) {}

    static RunView of(Run run, Predicate<Finding> hasReproducer) {
        return new RunView(
                run,
                run.findings().stream()
                        .map(finding -> new FindingView(
                                finding,
                                run.statusOf(finding),
                                run.fault(finding.name()),
                                RunFolder.FINDINGS + "/" + finding.name() + "/",
                                hasReproducer.test(finding)))
                        .sorted(Comparator.comparing(FindingView::standing).thenComparing(FindingView::isAboutLayer))
                        .toList());
    }

    static String number(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }

    static String describe(Target target) {
        return target.label() + (target.selector().isEmpty() ? "" : " (" + selector(target) + ")");
    }

    private static String selector(Target target) {
        return target.selector().replaceFirst("^/.*/", "");
    }

    String version() {
        return Product.version();
    }

    /** Why a result without a finding has its status. */
    static String meaning(Status status) {
        return switch (status) {
            case UNEXPECTED_IMPROVEMENT ->
                "its stored case passes; take it out of the baseline, or run baseline update";
            case MISSING -> "its results did not arrive";
            case SKIP -> "it was not run, or its failure is listed under another name";
            default -> "";
        };
    }

    private Summary summary() {
        return run.summary();
    }

    boolean isGreen() {
        return Ending.of(summary()) == Ending.NOTHING_NEW;
    }

    String headline() {
        List<String> parts = new ArrayList<>();
        count(parts, RunText.count(run, Standing.NEW), "new finding", "new findings");
        count(parts, RunText.count(run, Standing.WIDENED), "known fault widened", "known faults widened");
        if (parts.isEmpty() && isGreen()) {
            parts.add("nothing new");
        }
        count(parts, RunText.count(run, Standing.FIXED), "known fault fixed", "known faults fixed");
        count(parts, resultsWith(Status.MISSING), "shard missing", "shards missing");
        if (!Ending.troubles(summary()).isEmpty()) {
            parts.add("the run failed");
        }
        return String.join(", ", parts);
    }

    private long resultsWith(Status status) {
        return summary().results().stream()
                .filter(result -> result.status() == status)
                .count();
    }

    private static void count(List<String> parts, long count, String one, String many) {
        if (count > 0) {
            parts.add(count + " " + (count == 1 ? one : many));
        }
    }

    String facts() {
        Summary summary = summary();
        return String.format(
                Locale.ROOT,
                "%,d cases (%,d valid, %,d invalid) in %.1f s; seed %s; %s engine; checks %s%s%s",
                summary.cases(),
                summary.counts().valid(),
                summary.counts().invalid(),
                summary.seconds(),
                Long.toUnsignedString(summary.seed()),
                summary.engine(),
                String.join(", ", summary.checks()),
                summary.shardCount() == 1
                        ? ""
                        : summary.shards().size() == summary.shardCount()
                                ? "; " + summary.shardCount() + " shards"
                                : summary.shards().stream()
                                        .map(shard -> shard + "/" + summary.shardCount())
                                        .collect(joining(", ", "; only shard ", "")),
                summary.interrupted() ? "; interrupted" : "");
    }

    List<String> omissions() {
        return RunText.omissions(summary().counts());
    }

    List<String> notes() {
        return Stream.concat(summary().notes().stream(), Ending.troubles(summary()).stream())
                .map(LocalPaths::hidden)
                .distinct()
                .toList();
    }

    List<Driver> drivers() {
        List<Target> targets = summary().drivers();
        return IntStream.range(0, targets.size())
                .mapToObj(i -> new Driver(
                        i + 1,
                        summary().isSweep() ? summary().columnOf(targets.get(i)) : "driver " + (i + 1),
                        targets.get(i)))
                .toList();
    }

    /** The drivers that get a column in the table of findings. */
    List<Driver> columns() {
        return summary().drivers().size() > 1 ? drivers() : List.of();
    }

    List<Row> rows() {
        return findings.stream()
                .map(view -> new Row(
                        view,
                        columns().stream()
                                .map(driver -> view.fateOn(driver.target()))
                                .toList()))
                .toList();
    }

    List<Group> groups() {
        List<Row> rows = rows();
        return Stream.of(Standing.values())
                .map(standing -> new Group(
                        standing.label(),
                        switch (standing) {
                            case NEW -> "New";
                            case WIDENED -> "Widened";
                            case FIXED -> "Fixed";
                            case FLAKE -> "Flaky";
                            case KNOWN -> "Known";
                        },
                        standing != Standing.FLAKE && standing != Standing.KNOWN,
                        rows.stream()
                                .filter(row -> row.view.standing() == standing)
                                .toList(),
                        others().stream()
                                .filter(other -> other.standing.equals(standing.label()))
                                .toList()))
                .filter(group -> group.size() > 0)
                .toList();
    }

    List<Other> missing() {
        return others().stream()
                .filter(other -> other.status.equals(Status.MISSING.label()))
                .toList();
    }

    boolean hasFindings() {
        return !findings.isEmpty();
    }

    List<FindingView> newsInFull() {
        return findings.stream().filter(FindingView::isNews).limit(MOST_IN_FULL).toList();
    }

    /** What is fixed or missing, and so has no finding. */
    static List<Other> others(Summary summary) {
        return Stream.concat(
                        summary.results().stream()
                                .filter(result -> result.status() == Status.UNEXPECTED_IMPROVEMENT
                                        || result.status() == Status.MISSING)
                                .map(result -> new Other(
                                        result.name(),
                                        result.status() == Status.MISSING ? "missing" : Standing.FIXED.label(),
                                        result.status().label(),
                                        meaning(result.status()))),
                        summary.fixed().stream()
                                .map(fix -> new Other(
                                        fix.name(),
                                        Standing.FIXED.label(),
                                        Status.PASS.label(),
                                        "on the reference, "
                                                + LocalPaths.hidden(fix.seen()
                                                        .lines()
                                                        .findFirst()
                                                        .orElse("")))))
                .toList();
    }

    List<Other> others() {
        return others(summary());
    }

    CoverageView coverage() {
        return new CoverageView(run.coverage());
    }
}
