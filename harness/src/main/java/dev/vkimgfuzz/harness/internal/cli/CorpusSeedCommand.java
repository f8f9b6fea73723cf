package dev.vkimgfuzz.harness.internal.cli;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.harness.internal.corpora.Corpus;
import dev.vkimgfuzz.harness.internal.corpora.RandomCases;
import dev.vkimgfuzz.harness.internal.corpora.Reach;
import dev.vkimgfuzz.harness.internal.corpora.Seeder;
import dev.vkimgfuzz.harness.internal.report.FindingText;
import dev.vkimgfuzz.harness.internal.session.Session;
import dev.vkimgfuzz.harness.internal.triage.Expectations;
import dev.vkimgfuzz.harness.internal.triage.Failure;
import dev.vkimgfuzz.harness.internal.triage.Trial;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "seed",
        description =
                "Writes a few small cases that cover every rule, trait and command that a device can reach. With --valid, writes random valid cases instead.",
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

    @Mixin
    private ProfileOption profileOption;

    @Option(
            names = "--valid",
            paramLabel = "N",
            description =
                    "Write N different valid cases, as they are generated and without running them, for export --suite.")
    private @Nullable Integer valid;

    @Option(names = "--seed", paramLabel = "N", description = "Which cases --valid writes. Default: 1.")
    private @Nullable Long seed;

    @Override
    public Integer call() {
        if (candidates < 0) {
            throw new BadInputException("--candidates", "must not be negative");
        }
        if (valid != null && valid < 1) {
            throw new BadInputException("--valid", "must be at least 1");
        }
        if (valid == null && seed != null) {
            throw new BadInputException("--seed", "needs --valid");
        }
        List<DeviceProfile> saved = profileOption.read(drivers, err()::println);
        if (saved.size() > 1) {
            throw new BadInputException(
                    "--profile", "this command takes one profile; FILE#NAME chooses among those of a file");
        }
        if (!saved.isEmpty()) {
            write(saved.get(0), saved.get(0).deviceName(), subject -> true);
            return Exit.NOTHING_NEW;
        }
        CheckOptions.Selection selection = checks.select();
        try (Session session = drivers.open(selection.layer())) {
            write(
                    session.profile(),
                    session.target().label(),
                    subject -> passes(session.replay(subject, selection.checks())));
        }
        return Exit.NOTHING_NEW;
    }

    private void write(DeviceProfile device, String label, Predicate<Case> passes) {
        out().println(FindingText.printable("choosing cases for " + label));
        out().flush();
        Corpus corpus = new Corpus(folder);
        BiConsumer<String, Case> add = (name, subject) -> corpus.add(Corpus.Shelf.SEED, name, subject);
        if (valid != null) {
            int written = RandomCases.write(device, seed == null ? 1 : seed, valid, add);
            if (written < valid) {
                throw new BadInputException(
                        "--valid", "only " + written + " different cases were found that are valid on " + label);
            }
            out().println(written + " valid cases");
            return;
        }
        Seeder.Seed chosen = Seeder.choose(device, Seeder.candidates(device, candidates), passes);
        chosen.cases().forEach(add);
        Reach.names(chosen.leftOut())
                .forEach(goal -> out().println("left out, since each case tried for it fails: " + goal));
        out().println(chosen.cases().size() + " seed cases: " + Reach.describe(chosen.covered()));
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
