package dev.vkimgfuzz.harness.internal.cli;

import static java.util.stream.Collectors.joining;

import dev.vkimgfuzz.harness.internal.corpora.Corpus;
import dev.vkimgfuzz.harness.internal.corpora.Reach;
import dev.vkimgfuzz.harness.internal.report.FindingText;
import dev.vkimgfuzz.harness.internal.session.Session;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "corpus",
        description = "Keeps a folder of regression cases, for replay and run --corpus.",
        subcommands = {
            CorpusAddCommand.class,
            CorpusCommand.ListCases.class,
            CorpusCommand.Minimize.class,
            CorpusSeedCommand.class
        })
final class CorpusCommand {
    @Command(
            name = "list",
            description = "Prints a line for each case.",
            exitCodeList = {"0:the cases were listed", "2:bad arguments or input"})
    static final class ListCases extends Subcommand {
        @Parameters(paramLabel = "DIR", description = "The corpus.")
        private Path folder;

        @Override
        public Integer call() {
            List<Corpus.Entry> entries = new Corpus(folder).entries();
            entries.forEach(entry -> out().println(FindingText.printable(
                    "%-8s  %s  %s".formatted(entry.shelf().label(), entry.name(), gist(entry.subject())))));
            long seeds = entries.stream()
                    .filter(entry -> entry.shelf() == Corpus.Shelf.SEED)
                    .count();
            out().println((entries.size() - seeds) + " findings, " + seeds + " seed cases");
            return Exit.NOTHING_NEW;
        }

        private static String gist(Case subject) {
            return Stream.concat(
                            subject.images().stream()
                                    .map(image -> image.imageType().label() + " "
                                            + image.format().label()),
                            subject.steps().stream().map(step -> step.op().command()))
                    .distinct()
                    .collect(joining(", "));
        }
    }

    @Command(
            name = "minimize",
            description = "Deletes the seed cases that add no coverage on a driver. Findings stay.",
            exitCodeList = {
                "0:the corpus is minimal",
                "2:bad arguments or input",
                "3:the driver could not be opened, or a file not deleted"
            })
    static final class Minimize extends Subcommand {
        @Parameters(paramLabel = "DIR", description = "The corpus.")
        private Path folder;

        @Mixin
        private DriverOptions drivers;

        @Override
        public Integer call() {
            Corpus corpus = new Corpus(folder);
            try (Session session = drivers.open(Optional.empty())) {
                DeviceProfile device = session.profile();
                List<Corpus.Entry> removed = corpus.minimize(device);
                removed.forEach(entry -> out().println(FindingText.printable("removed " + entry.file())));
                List<Case> kept =
                        corpus.entries().stream().map(Corpus.Entry::subject).toList();
                out().println(removed.size() + " removed, " + kept.size() + " kept: "
                        + Reach.describe(Reach.ofAll(kept, device)));
            }
            return Exit.NOTHING_NEW;
        }
    }
}
