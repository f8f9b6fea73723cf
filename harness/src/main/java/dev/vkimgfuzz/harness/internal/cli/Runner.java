package dev.vkimgfuzz.harness.internal.cli;

import static java.util.stream.Collectors.joining;

import dev.vkimgfuzz.corpus.internal.baseline.Status;
import dev.vkimgfuzz.corpus.internal.run.Finding;
import dev.vkimgfuzz.corpus.internal.run.Run;
import dev.vkimgfuzz.corpus.internal.run.RunFolder;
import dev.vkimgfuzz.corpus.internal.run.Target;
import dev.vkimgfuzz.generators.internal.shrink.Simplicity;
import dev.vkimgfuzz.harness.internal.campaign.Campaign;
import dev.vkimgfuzz.harness.internal.campaign.CrossCheck;
import dev.vkimgfuzz.harness.internal.campaign.Goal;
import dev.vkimgfuzz.harness.internal.campaign.Totals;
import dev.vkimgfuzz.harness.internal.driver.EnvironmentException;
import dev.vkimgfuzz.harness.internal.report.Ending;
import dev.vkimgfuzz.harness.internal.report.FindingText;
import dev.vkimgfuzz.harness.internal.report.Reports;
import dev.vkimgfuzz.harness.internal.report.RunText;
import dev.vkimgfuzz.harness.internal.session.Session;
import dev.vkimgfuzz.harness.internal.session.Setup;
import dev.vkimgfuzz.harness.internal.session.Stop;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Runs a campaign on each driver in turn, and keeps the terminal and the run's folder up to date. */
final class Runner {
    private final RunFolder folder;
    private final Progress progress;
    private final Stop stop;
    private final PrintWriter err;
    private final List<EnvironmentException> failures = new ArrayList<>();

    Runner(RunFolder folder, Progress progress, Stop stop, PrintWriter err) {
        this.folder = folder;
        this.progress = progress;
        this.stop = stop;
        this.err = err;
    }

    /** Returns the exit status. {@code start} is the command's {@link System#nanoTime}. */
    int run(List<Goal> goals, List<String> notes, long start) {
        List<Setup> setups = goals.stream().map(Goal::setup).toList();
        // A wrong second driver should show now, not after the first one's time.
        for (Setup setup : setups.subList(1, setups.size())) {
            try (Session session = new Session(setup, stop)) {
                session.target();
            }
        }
        Run run = campaign(goals.get(0), start);
        List<Target> targets = new ArrayList<>(run.summary().drivers());
        for (int i = 1; i < goals.size() && !stop.isInterrupted(); i++) {
            Run next = campaign(goals.get(i), System.nanoTime());
            targets.addAll(next.summary().drivers());
            run = run.plus(next, Simplicity.ORDER);
        }
        if (targets.size() > 1) {
            run = CrossCheck.apply(run, setups, targets, stop);
        }
        List<String> missing = Reproducers.write(folder, run.findings(), setups, targets);
        run = withNotes(run, run.summary().notes(), missing);
        List<String> lines = RunText.lines(run);
        run = withNotes(run, notes, run.summary().notes());
        Reports.write(folder, run);
        progress.close();
        progress.println("");
        lines.forEach(progress::println);
        progress.println("reports: " + FindingText.printable(folder.path().toString()));
        if (run.summary().cases() == 0 && failures.isEmpty()) {
            failures.add(new EnvironmentException("no case was executed"));
        }
        failures.forEach(failure -> Main.report(failure, err));
        return Exit.of(Ending.of(run.summary()));
    }

    private static Run withNotes(Run run, List<String> first, List<String> second) {
        return new Run(
                run.summary()
                        .withNotes(
                                Stream.concat(first.stream(), second.stream()).toList()),
                run.findings(),
                run.coverage());
    }

    private Run campaign(Goal goal, long start) {
        Totals totals = new Totals(start);
        Campaign campaign = new Campaign(goal, stop, totals);
        progress.follow(goal, totals, campaign);
        Run run = campaign.run(
                target -> progress.println(FindingText.printable(target.label() + ", Vulkan " + target.vulkan()
                        + "; seed " + Long.toUnsignedString(goal.stream().seed()) + "; checks "
                        + goal.stream().checks().stream()
                                .sorted()
                                .map(Check::label)
                                .collect(joining(",")))),
                finding -> announce(goal, finding));
        campaign.failure().ifPresent(failures::add);
        return run;
    }

    private void announce(Goal goal, Finding finding) {
        Reports.write(folder, finding);
        Status status = goal.expectations().statusOf(finding.name(), finding.statusIfNew());
        if (!status.succeeds() || status == Status.FLAKE) {
            progress.println(
                    "\n" + FindingText.of(finding, folder.folderOf(finding).resolve(RunFolder.CASE)));
        }
    }
}
