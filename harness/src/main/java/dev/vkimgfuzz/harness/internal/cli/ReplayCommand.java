package dev.vkimgfuzz.harness.internal.cli;

import static java.util.stream.Collectors.joining;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.corpus.internal.baseline.Status;
import dev.vkimgfuzz.corpus.internal.run.Run;
import dev.vkimgfuzz.corpus.internal.run.RunFolder;
import dev.vkimgfuzz.corpus.internal.run.Target;
import dev.vkimgfuzz.corpus.internal.store.CaseFolders;
import dev.vkimgfuzz.harness.internal.corpora.Replay;
import dev.vkimgfuzz.harness.internal.driver.EnvironmentException;
import dev.vkimgfuzz.harness.internal.report.CaseText;
import dev.vkimgfuzz.harness.internal.report.FindingText;
import dev.vkimgfuzz.harness.internal.report.Reports;
import dev.vkimgfuzz.harness.internal.report.RunText;
import dev.vkimgfuzz.harness.internal.session.Setup;
import dev.vkimgfuzz.harness.internal.triage.Expectations;
import dev.vkimgfuzz.harness.internal.triage.RunJoiner;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.model.Case;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "replay",
        description = "Runs stored cases.",
        exitCodeList = {
            "0:each case passes, is skipped, or fails as --baseline lists it",
            "1:another case fails, or a listed one passes",
            "2:bad arguments or input; the readable cases still run",
            "3:the environment failed, or no case was executed",
            "125:with --bisect, the driver does not load or cannot run a case"
        })
final class ReplayCommand extends Subcommand {
    @Parameters(arity = "1..*", paramLabel = "FILE|DIR", description = "Case files, corpora or run folders.")
    private List<Path> paths;

    @Mixin
    private DriverOptions drivers;

    @Mixin
    private CheckOptions checks;

    @Mixin
    private BaselineOptions baseline;

    @Option(
            names = "--bisect",
            description = "Exit 125 where the driver does not load or cannot run a case, for git bisect run.")
    private boolean bisect;

    @Option(names = "--in-process", description = "Load the driver into this process, for gdb, ASan and RenderDoc.")
    private boolean inProcess;

    @Mixin
    private ReferenceOption reference;

    @Option(names = "--out", paramLabel = "DIR", description = "Also write findings and reports there, as run does.")
    private @Nullable Path out;

    @Mixin
    private Verbosity verbosity;

    private final Map<Status, Integer> counts = new EnumMap<>(Status.class);
    private final Set<Path> unreadable = new HashSet<>();
    private boolean sweep;

    @Override
    public Integer call() {
        List<Path> files =
                paths.stream().flatMap(path -> CaseFolders.list(path).stream()).toList();
        if (files.isEmpty()) {
            throw new BadInputException(paths.get(0).toString(), "holds no case file");
        }
        Expectations expectations = baseline.read(
                () -> Expectations.NONE,
                files.stream().map(CaseFolders::shelfOf).distinct().toList());
        expectations.warnings().forEach(warning -> out().println(FindingText.printable(warning)));
        CheckOptions.Selection selection = checks.select();
        Run run;
        try (RunFolder folder = out == null ? null : new RunFolder(out, baseline.inUse())) {
            List<Setup> setups = drivers.all(selection.layer(), inProcess);
            sweep = setups.size() > 1
                    && setups.stream().allMatch(setup -> setup.driver().chip().isPresent());
            List<Run> runs = setups.stream()
                    .flatMap(setup -> replayAll(files, setup, selection.checks(), expectations).stream())
                    .toList();
            if (runs.isEmpty()) {
                return Exit.BAD_INPUT;
            }
            run = runs.size() == 1 ? runs.get(0) : RunJoiner.sum(RunJoiner.align(runs, Expectations.NONE));
            if (sweep) {
                run.summary().results().stream()
                        .filter(result -> result.status() == Status.UNEXPECTED_IMPROVEMENT)
                        .forEach(result ->
                                print(new Replay.Line(result.status(), result.name(), List.of("no chip has it"))));
            }
            if (folder != null) {
                List<Target> targets =
                        runs.stream().map(one -> one.summary().drivers().get(0)).toList();
                List<String> notes = new ArrayList<>(run.summary().notes());
                notes.addAll(expectations.warnings());
                targets.stream()
                        .flatMap(target -> target.notes().stream())
                        .distinct()
                        .forEach(notes::add);
                notes.addAll(Reproducers.write(folder, run.findings(), setups, targets));
                Reports.write(folder, run.withSummary(run.summary().withNotes(notes)));
            }
        } catch (EnvironmentException | BadInputException e) {
            int status = Main.report(e, err());
            return bisect ? Exit.CANNOT_JUDGE : status;
        }
        out().println(counts.entrySet().stream()
                .map(count -> count.getValue() + " " + count.getKey().label())
                .collect(joining(", ")));
        out().println(RunText.standings(run));
        return status(run);
    }

    private int status(Run run) {
        if (!unreadable.isEmpty()) {
            return Exit.BAD_INPUT;
        }
        if (counts.keySet().stream().anyMatch(status -> !status.succeeds())) {
            return Exit.NEWS;
        }
        return bisect && counts.containsKey(Status.SKIP) ? Exit.CANNOT_JUDGE : Exit.of(run.summary(), err());
    }

    /** Empty if no file is readable. */
    private Optional<Run> replayAll(List<Path> files, Setup setup, Set<Check> selected, Expectations expectations) {
        try (Replay replay = new Replay(setup, reference.beside(setup), selected, expectations)) {
            boolean introduced = false;
            for (Path file : files) {
                Case subject = read(file);
                if (subject != null) {
                    if (!introduced && !verbosity.isQuiet()) {
                        out().println(FindingText.printable(replay.target().label()));
                        replay.target()
                                .notes()
                                .forEach(note -> out().println(FindingText.printable(RunText.note(note))));
                    }
                    introduced = true;
                    if (verbosity.isVerbose()) {
                        out().println(FindingText.block(file.toString(), CaseText.lines(subject)));
                    }
                    replay.run(CaseFolders.nameOf(file), subject).forEach(line -> print(ofOneDriver(line)));
                }
            }
            return introduced ? Optional.of(replay.result()) : Optional.empty();
        }
    }

    /** One bad file does not keep the others from running. */
    private @Nullable Case read(Path file) {
        try {
            return CaseFiles.read(file);
        } catch (BadInputException e) {
            if (unreadable.add(file)) {
                Main.report(e, err());
            }
            return null;
        }
    }

    /** In a sweep a listed fault is fixed only if no chip has it, which one chip cannot tell. */
    private Replay.Line ofOneDriver(Replay.Line line) {
        return sweep && line.status() == Status.UNEXPECTED_IMPROVEMENT
                ? new Replay.Line(Status.PASS, line.title(), line.details())
                : line;
    }

    private void print(Replay.Line line) {
        counts.merge(line.status(), 1, Integer::sum);
        if (verbosity.isQuiet() && line.status().succeeds()) {
            return;
        }
        out().println(FindingText.block(
                String.format(Locale.ROOT, "%-13s %s", line.status().label(), line.title()), line.details()));
    }
}
