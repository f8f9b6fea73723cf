package dev.vkimgfuzz.harness.internal.cli;

import static java.util.stream.Collectors.joining;

import dev.vkimgfuzz.corpus.internal.baseline.Status;
import dev.vkimgfuzz.corpus.internal.fault.Fault;
import dev.vkimgfuzz.corpus.internal.run.Finding;
import dev.vkimgfuzz.corpus.internal.run.Run;
import dev.vkimgfuzz.corpus.internal.run.RunFolder;
import dev.vkimgfuzz.corpus.internal.run.Summary;
import dev.vkimgfuzz.corpus.internal.run.Target;
import dev.vkimgfuzz.harness.internal.campaign.Campaign;
import dev.vkimgfuzz.harness.internal.campaign.CampaignConfig;
import dev.vkimgfuzz.harness.internal.campaign.FixSearch;
import dev.vkimgfuzz.harness.internal.campaign.Totals;
import dev.vkimgfuzz.harness.internal.merge.CrossCheck;
import dev.vkimgfuzz.harness.internal.report.FindingText;
import dev.vkimgfuzz.harness.internal.report.Reports;
import dev.vkimgfuzz.harness.internal.session.Session;
import dev.vkimgfuzz.harness.internal.session.Sessions;
import dev.vkimgfuzz.harness.internal.session.Setup;
import dev.vkimgfuzz.harness.internal.session.Stop;
import dev.vkimgfuzz.harness.internal.triage.Expectations;
import dev.vkimgfuzz.harness.internal.triage.RunJoiner;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Runs a campaign on each driver in turn, and keeps the terminal and the run's folder up to date. */
final class Runner {
    private final RunFolder folder;
    private final Progress progress;
    private final Verbosity verbosity;
    private final Stop stop;
    private final PrintWriter err;

    Runner(RunFolder folder, Progress progress, Verbosity verbosity, Stop stop, PrintWriter err) {
        this.verbosity = verbosity;
        this.folder = folder;
        this.progress = progress;
        this.stop = stop;
        this.err = err;
    }

    /** Returns the exit status. {@code start} is the command's {@link System#nanoTime}, and {@code first} are the workers of the first campaign. */
    int run(List<CampaignConfig> configs, Sessions first, List<String> notes, long start) {
        List<Setup> setups = configs.stream().map(CampaignConfig::setup).toList();
        // A wrong second driver should show now, not after the first one's time.
        for (Setup setup : setups.subList(1, setups.size())) {
            try (Session session = new Session(setup, stop)) {
                session.target();
            }
        }
        List<Run> runs = new ArrayList<>(List.of(campaign(configs.get(0), first, start)));
        for (int i = 1; i < configs.size() && !stop.isInterrupted(); i++) {
            first.close();
            try (Sessions next = FixSearch.remainder(configs.get(i)).startWorkers(stop)) {
                runs.add(campaign(configs.get(i), next, System.nanoTime()));
            }
        }
        List<Target> targets =
                runs.stream().map(one -> one.summary().drivers().get(0)).toList();
        List<Run> aligned = runs.size() == 1 ? runs : RunJoiner.align(runs, Expectations.NONE);
        Run run = runs.size() == 1 ? runs.get(0) : RunJoiner.sum(aligned);
        run = withNotes(
                run,
                targets.stream()
                        .flatMap(target -> target.notes().stream())
                        .distinct()
                        .toList(),
                run.summary().notes());
        List<String> unreached = setups.stream()
                .skip(runs.size())
                .map(setup -> Summary.IDLE + "no case was executed on "
                        + setup.driver().label())
                .toList();
        run = withNotes(run, run.summary().notes(), unreached);
        if (targets.size() > 1) {
            run = CrossCheck.apply(run, aligned, setups, stop);
        }
        // A worker that is still there saves the start of another. On a GPU it may have used up its resets.
        List<String> missing =
                configs.size() == 1 && !stop.isInterrupted() && !first.warm().isGpu()
                        ? Reproducers.write(folder, run.findings(), first.warm())
                        : Reproducers.write(folder, run.findings(), setups, targets);
        run = withNotes(run, run.summary().notes(), missing);
        List<String> lines = verbosity.ending(run, folder.path());
        run = withNotes(run, notes, run.summary().notes());
        Reports.write(folder, run);
        progress.close();
        if (!verbosity.isQuiet()) {
            progress.println("");
        }
        lines.forEach(progress::println);
        return Exit.of(run.summary(), err);
    }

    private static Run withNotes(Run run, List<String> first, List<String> second) {
        return run.withSummary(run.summary()
                .withNotes(Stream.concat(first.stream(), second.stream()).toList()));
    }

    private Run campaign(CampaignConfig whole, Sessions workers, long start) {
        CampaignConfig config = FixSearch.remainder(whole);
        Totals totals = new Totals(start);
        Campaign campaign = new Campaign(config, stop, totals);
        progress.follow(config, totals, campaign);
        Run run = campaign.run(workers, new Campaign.Listener() {
            @Override
            public void opened(Target target) {
                if (verbosity.isQuiet()) {
                    return;
                }
                progress.println(FindingText.printable(target.label() + ", Vulkan " + target.vulkan()
                        + "; seed " + Long.toUnsignedString(config.stream().seed()) + "; checks "
                        + config.stream().checks().stream()
                                .sorted()
                                .map(Check::label)
                                .collect(joining(","))));
                target.ambiguity().ifPresent(progress::note);
            }

            @Override
            public void found(Finding finding, Status status, Optional<Fault> fault) {
                Reports.write(folder, finding, status, fault);
                if (!status.succeeds() || verbosity.isVerbose() || (status == Status.FLAKE && !verbosity.isQuiet())) {
                    progress.println("\n"
                            + FindingText.of(
                                    finding, fault, folder.folderOf(finding).resolve(RunFolder.CASE)));
                }
            }
        });
        if (whole.comparison().isPresent()) {
            workers.close();
        }
        return FixSearch.apply(whole, run, stop);
    }
}
