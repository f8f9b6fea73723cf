package dev.vkimgfuzz.harness.internal.cli;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.harness.internal.corpora.Corpus;
import dev.vkimgfuzz.harness.internal.corpora.Reach;
import dev.vkimgfuzz.harness.internal.corpora.Seeder;
import dev.vkimgfuzz.harness.internal.report.FindingText;
import dev.vkimgfuzz.harness.internal.session.Session;
import dev.vkimgfuzz.harness.internal.triage.Expectations;
import dev.vkimgfuzz.harness.internal.triage.Failure;
import dev.vkimgfuzz.harness.internal.triage.Trial;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "seed",
        description = "Writes a few small cases that cover every rule, trait and command that a device can reach.",
        exitCodeList = {
            "0:the cases were written",
            "2:bad arguments or input",
            "3:the driver could not be opened, or a file could not be written"
        })
final class CorpusSeedCommand extends Subcommand {
    @Parameters(paramLabel = "DIR", description = "The corpus; it is created if need be.")
    private Path folder;

    @Mixin
    private DriverOptions drivers;

    @Mixin
    private CheckOptions checks;

    @Option(
            names = "--candidates",
            paramLabel = "N",
            description = "How many generated cases to choose from. Default: ${DEFAULT-VALUE}.")
    private int candidates = 100_000;

    @Override
    public Integer call() {
        if (candidates < 0) {
            throw new BadInputException("--candidates", "must not be negative");
        }
        CheckOptions.Selection selection = checks.select();
        try (Session session = drivers.open(selection.layer())) {
            out().println(FindingText.printable(
                    "choosing cases for " + session.target().label()));
            out().flush();
            DeviceProfile device = session.profile();
            Seeder.Seed seed = Seeder.choose(
                    device,
                    Seeder.candidates(device, candidates),
                    subject -> passes(session.replay(subject, selection.checks())));
            seed.cases().forEach((name, subject) -> new Corpus(folder).add(Corpus.Shelf.SEED, name, subject));
            Reach.names(seed.leftOut())
                    .forEach(goal -> out().println("left out, since each case tried for it fails: " + goal));
            out().println(seed.cases().size() + " seed cases: " + Reach.describe(seed.covered()));
        }
        return Exit.NOTHING_NEW;
    }

    /** Whether replay would stay green on the case. An invalid case runs on no driver, and need not. */
    private static boolean passes(Trial examined) {
        return (examined.ran() || !examined.judgement().violations().isEmpty())
                && examined.failures().stream()
                        .map(Failure::symptom)
                        .allMatch(symptom ->
                                !symptom.claim().isFatal() && Expectations.isShippedForLayer(symptom.label()));
    }
}
