package dev.vkimgfuzz.harness.internal.cli;

import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.harness.internal.campaign.Reducer;
import dev.vkimgfuzz.harness.internal.driver.EnvironmentException;
import dev.vkimgfuzz.harness.internal.protocol.Reply;
import dev.vkimgfuzz.harness.internal.report.FindingText;
import dev.vkimgfuzz.harness.internal.session.Session;
import dev.vkimgfuzz.harness.internal.session.Stop;
import dev.vkimgfuzz.oracles.model.Case;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "shrink",
        description = "Shrinks a failing case, and prints the minimal one as a case file. Exits 1 if it fails.")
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
        try (Session session = drivers.open(selection.layer());
                Reducer reducer = new Reducer(session, new Stop())) {
            Reply.Examined examined = session.replay(subject, selection.checks());
            if (!examined.ran()) {
                throw new EnvironmentException("the case was not executed: " + examined.whyNotRun());
            }
            if (examined.failures().isEmpty()) {
                err().println(FindingText.printable("nothing to shrink: the case passes on "
                        + session.target().label()));
                return Exit.NOTHING_NEW;
            }
            Reducer.Shrunk shrunk =
                    reducer.shrink(subject, examined.failures().get(0).symptom());
            Optional<Reply.Failure> confirmed =
                    reducer.repeat(shrunk.minimal(), shrunk.symptom()).last();
            Case minimal = confirmed.isPresent() ? shrunk.minimal() : subject;
            Reply.Failure failure = confirmed.orElse(examined.failures().get(0));
            err().println(FindingText.block(
                    failure.symptom().name(minimal) + "   " + session.target().label(),
                    FindingText.body(failure.symptom(), minimal, failure.evidence())));
            deliver(CaseFiles.toJson(minimal), out);
            return Exit.NEWS;
        }
    }
}
