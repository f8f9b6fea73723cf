package dev.vkimgfuzz.harness.internal.cli;

import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.harness.internal.driver.EnvironmentException;
import dev.vkimgfuzz.harness.internal.report.FindingText;
import dev.vkimgfuzz.harness.internal.session.Session;
import dev.vkimgfuzz.harness.internal.session.Sessions;
import dev.vkimgfuzz.harness.internal.session.Stop;
import dev.vkimgfuzz.harness.internal.triage.Deadline;
import dev.vkimgfuzz.harness.internal.triage.Failure;
import dev.vkimgfuzz.harness.internal.triage.Reducer;
import dev.vkimgfuzz.harness.internal.triage.Repeats;
import dev.vkimgfuzz.harness.internal.triage.Trial;
import dev.vkimgfuzz.oracles.model.Case;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "shrink",
        description = "Shrinks a failing case, and prints the minimal one as a case file.",
        exitCodeList = {
            "0:the case passes, so there is nothing to shrink",
            "1:it fails, and was shrunk",
            "2:bad arguments or input",
            "3:the driver could not be opened, or cannot run the case"
        })
final class ShrinkCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "The case. It is not changed.")
    private Path file;

    @Mixin
    private DriverOptions drivers;

    @Mixin
    private CheckOptions checks;

    @Option(names = "--out", paramLabel = "FILE", description = "Write the minimal case there instead.")
    private @Nullable Path out;

    @Override
    public Integer call() {
        Case subject = CaseFiles.read(file);
        CheckOptions.Selection selection = checks.select();
        try (Sessions sessions = new Sessions(drivers.one(selection.layer()), new Stop())) {
            Session session = sessions.warm();
            drivers.introduce(session.target());
            Trial trial = session.replay(subject, selection.checks());
            if (!trial.ran()) {
                throw new EnvironmentException("the case was not executed: " + trial.whyNotRun());
            }
            if (trial.failures().isEmpty()) {
                err().println(FindingText.printable("nothing to shrink: the case passes on "
                        + session.target().label()));
                return Exit.NOTHING_NEW;
            }
            Failure start = trial.failures().get(0);
            Failure reached = new Reducer(session, () -> false).shrink(start).failure();
            Failure failure =
                    Repeats.measure(sessions, reached, Deadline.NONE).last().orElse(start);
            Case minimal = failure.subject();
            err().println(FindingText.block(
                    failure.name() + "   " + session.target().label(),
                    FindingText.body(failure.symptom(), minimal, failure.evidence())));
            deliver(CaseFiles.toJson(minimal), out);
            return Exit.NEWS;
        }
    }
}
