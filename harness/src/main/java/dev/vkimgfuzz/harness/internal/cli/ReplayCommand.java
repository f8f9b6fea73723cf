package dev.vkimgfuzz.harness.internal.cli;

import static java.util.stream.Collectors.joining;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.corpus.internal.baseline.Baseline;
import dev.vkimgfuzz.corpus.internal.baseline.Status;
import dev.vkimgfuzz.corpus.internal.run.Finding;
import dev.vkimgfuzz.corpus.internal.store.CaseFolders;
import dev.vkimgfuzz.harness.internal.campaign.Expectations;
import dev.vkimgfuzz.harness.internal.corpora.Corpus;
import dev.vkimgfuzz.harness.internal.driver.EnvironmentException;
import dev.vkimgfuzz.harness.internal.protocol.Reply;
import dev.vkimgfuzz.harness.internal.report.FindingText;
import dev.vkimgfuzz.harness.internal.session.Session;
import dev.vkimgfuzz.harness.internal.session.Setup;
import dev.vkimgfuzz.harness.internal.session.Stop;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.model.Case;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "replay", description = "Runs stored cases. Exits 1 if one fails that --baseline does not list.")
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

    private final Map<Status, Integer> counts = new EnumMap<>(Status.class);
    private int unreadable;

    @Override
    public Integer call() {
        List<Path> files =
                paths.stream().flatMap(path -> CaseFolders.list(path).stream()).toList();
        if (files.isEmpty()) {
            throw new BadInputException(paths.get(0).toString(), "holds no case file");
        }
        Expectations expectations = baseline.read(Baseline.EMPTY, List.of(), List.of());
        CheckOptions.Selection selection = checks.select();
        try {
            for (Setup setup : drivers.all(selection.layer(), inProcess)) {
                replayAll(files, setup, selection.checks(), expectations);
            }
        } catch (EnvironmentException | BadInputException e) {
            int status = Main.report(e, err());
            return bisect ? Exit.CANNOT_JUDGE : status;
        }
        if (!counts.isEmpty()) {
            out().println(counts.entrySet().stream()
                    .map(count -> count.getValue() + " " + count.getKey().label())
                    .collect(joining(", ")));
        }
        if (unreadable > 0) {
            return Exit.BAD_INPUT;
        }
        if (counts.keySet().stream().anyMatch(status -> !status.succeeds())) {
            return Exit.NEWS;
        }
        if (bisect && counts.containsKey(Status.SKIP)) {
            return Exit.CANNOT_JUDGE;
        }
        if (counts.keySet().equals(Set.of(Status.SKIP))) {
            throw new EnvironmentException("no case was executed");
        }
        return Exit.NOTHING_NEW;
    }

    private void replayAll(List<Path> files, Setup setup, Set<Check> selected, Expectations expectations) {
        try (Session session = new Session(setup, new Stop())) {
            boolean introduced = false;
            for (Path file : files) {
                Case subject = read(file);
                if (subject == null) {
                    continue;
                }
                if (!introduced) {
                    out().println(FindingText.printable(session.target().label()));
                }
                introduced = true;
                String name = CaseFolders.nameOf(file);
                if (expectations.skips().matches(name)) {
                    print(Status.SKIP, name, List.of("the skips file names it"));
                } else {
                    show(name, subject, session.replay(subject, selected), expectations);
                }
            }
        }
    }

    /** One bad file does not keep the others from running. */
    private @Nullable Case read(Path file) {
        try {
            return CaseFiles.read(file);
        } catch (BadInputException e) {
            Main.report(e, err());
            unreadable++;
            return null;
        }
    }

    private void show(String name, Case subject, Reply.Examined examined, Expectations expectations) {
        if (examined.failures().isEmpty()) {
            print(
                    examined.ran() ? expectations.statusOfPass(name) : Status.SKIP,
                    name,
                    examined.ran() ? List.of() : List.of(examined.whyNotRun()));
        }
        for (Reply.Failure failure : examined.failures()) {
            Symptom symptom = failure.symptom();
            String own = Corpus.findingName(name, symptom, subject);
            Status status = expectations.statusOf(own, Finding.statusOf(symptom));
            print(
                    status,
                    own.equals(name) ? name : name + ": " + own,
                    status.succeeds() ? List.of() : FindingText.body(symptom, subject, failure.evidence()));
        }
    }

    private void print(Status status, String name, List<String> details) {
        counts.merge(status, 1, Integer::sum);
        out().println(FindingText.block(String.format(Locale.ROOT, "%-13s %s", status.label(), name), details));
    }
}
