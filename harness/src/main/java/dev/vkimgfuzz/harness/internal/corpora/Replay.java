package dev.vkimgfuzz.harness.internal.corpora;

import dev.vkimgfuzz.corpus.internal.baseline.Result;
import dev.vkimgfuzz.corpus.internal.baseline.Status;
import dev.vkimgfuzz.corpus.internal.run.Counts;
import dev.vkimgfuzz.corpus.internal.run.Coverage;
import dev.vkimgfuzz.corpus.internal.run.Finding;
import dev.vkimgfuzz.corpus.internal.run.Omission;
import dev.vkimgfuzz.corpus.internal.run.Run;
import dev.vkimgfuzz.corpus.internal.run.Summary;
import dev.vkimgfuzz.corpus.internal.run.Target;
import dev.vkimgfuzz.harness.internal.report.FindingText;
import dev.vkimgfuzz.harness.internal.session.Session;
import dev.vkimgfuzz.harness.internal.session.Sessions;
import dev.vkimgfuzz.harness.internal.session.Setup;
import dev.vkimgfuzz.harness.internal.session.Stop;
import dev.vkimgfuzz.harness.internal.triage.Expectations;
import dev.vkimgfuzz.harness.internal.triage.Failure;
import dev.vkimgfuzz.harness.internal.triage.Reference;
import dev.vkimgfuzz.harness.internal.triage.Triage;
import dev.vkimgfuzz.harness.internal.triage.Trial;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.model.Case;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs stored cases on one driver, as they are, and keeps their results as a run. */
public final class Replay implements AutoCloseable {
    /** One result for a terminal. */
    public record Line(Status status, String title, List<String> details) {}

    private final long start = System.nanoTime();
    private final Sessions sessions;
    private final Optional<Session> reference;
    private final Set<Check> checks;
    private final Expectations expectations;
    private final Triage triage;
    private final List<Result> results = new ArrayList<>();
    private final List<Summary.Fix> fixed = new ArrayList<>();
    private Counts counts = Counts.NONE;

    public Replay(Setup setup, Optional<Setup> compared, Set<Check> checks, Expectations expectations) {
        this.checks = checks;
        this.expectations = expectations;
        sessions = new Sessions(setup, new Stop());
        reference = compared.map(other -> new Session(other, new Stop()));
        triage = new Triage(
                Triage.Setting.of(sessions, checks, expectations, reference.map(other -> new Reference(other, false))),
                finding -> {});
    }

    public Target target() {
        Target target = sessions.warm().target();
        reference.ifPresent(Session::target);
        return target;
    }

    public List<Line> run(String name, Case subject) {
        long begun = System.nanoTime();
        if (expectations.skips().matches(name)) {
            return List.of(note(new Result(name, Status.SKIP, 0), List.of("the skips file names it")));
        }
        Trial trial = sessions.warm().replay(subject, checks);
        boolean valid = trial.judgement().violations().isEmpty();
        if (!trial.ran()) {
            counts = counts.plus((trial.judgement().doubts().isEmpty()
                            ? trial.omission().orElse(Omission.NO_LAYER)
                            : Omission.UNSPECIFIED)
                    .times(1));
            return List.of(note(new Result(name, Status.SKIP, since(begun)), List.of(trial.whyNotRun())));
        }
        counts = counts.plus(Counts.executed(valid ? 1 : 0, valid ? 0 : 1, Map.of()));
        if (trial.passed()) {
            Result result = triage.judgePass(name, subject);
            return List.of(note(new Result(result.name(), result.status(), since(begun)), fixes(name, subject)));
        }
        return trial.failures().stream().map(failure -> judge(name, failure)).toList();
    }

    private Line judge(String name, Failure failure) {
        Finding finding = triage.judge(Corpus.baseName(name), failure);
        Status status = triage.statusOf(finding);
        List<String> details = new ArrayList<>(
                status.succeeds()
                        ? List.of()
                        : FindingText.body(failure.symptom(), failure.subject(), failure.evidence()));
        triage.faultOf(finding).ifPresent(fault -> details.addAll(FindingText.notes(fault)));
        return new Line(status, finding.name().equals(name) ? name : name + ": " + finding.name(), details);
    }

    private List<String> fixes(String name, Case subject) {
        Optional<Failure> former = reference.flatMap(
                other -> other.replay(subject, checks).failures().stream().findFirst());
        former.ifPresent(
                failure -> fixed.add(new Summary.Fix(name, failure.evidence().text(), subject)));
        return former.stream()
                .map(failure ->
                        "fixed: the reference shows " + failure.symptom().label())
                .toList();
    }

    private Line note(Result result, List<String> details) {
        results.add(result);
        return new Line(result.status(), result.name(), details);
    }

    private static double since(long nanos) {
        return Math.round((System.nanoTime() - nanos) / 1e6) / 1e3;
    }

    public Run result() {
        Set<String> gone = results.stream()
                .filter(result -> result.status() == Status.UNEXPECTED_IMPROVEMENT)
                .map(Result::name)
                .collect(Collectors.toSet());
        Summary summary = new Summary(
                counts.executed(),
                since(start),
                0,
                List.of(),
                List.of(target()),
                checks.stream().sorted().map(Check::label).toList(),
                "replay",
                List.of(1),
                1,
                counts,
                0,
                0,
                0,
                false,
                Stream.concat(
                                results.stream(),
                                triage.results().stream()
                                        .filter(result -> result.status() != Status.UNEXPECTED_IMPROVEMENT))
                        .toList(),
                expectations.names(),
                counts.executed() == 0
                        ? List.of(Summary.IDLE + "no case was executed on " + target().label())
                        : List.of(),
                fixed);
        return Run.of(
                summary,
                triage.findings(),
                triage.faults().stream()
                        .filter(fault -> !gone.contains(fault.name()))
                        .toList(),
                Coverage.NONE);
    }

    @Override
    public void close() {
        sessions.close();
        reference.ifPresent(Session::close);
    }
}
