package dev.vkimgfuzz.harness.internal.cli;

import dev.vkimgfuzz.corpus.internal.run.RunFolder;
import dev.vkimgfuzz.harness.internal.corpora.BaselineFile;
import dev.vkimgfuzz.harness.internal.report.FindingText;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "baseline",
        description = "Keeps a baseline, NAME.csv, and its faults in NAME.faults.json beside it.",
        subcommands = {BaselineCommand.Update.class, BaselineCommand.Join.class, BaselineCommand.Split.class})
final class BaselineCommand {
    @Command(
            name = "update",
            description = "Accepts the news of runs and drops what is fixed. Comments and order stay.",
            exitCodeList = {"0:the baseline is up to date", "2:bad arguments or input", "3:a file could not be written"
            })
    static final class Update extends Subcommand {
        @Parameters(index = "0", paramLabel = "FILE", description = "The baseline; it is created if need be.")
        private Path file;

        @Parameters(
                index = "1..*",
                arity = "1..*",
                paramLabel = "RUNDIR",
                description = "The folders of runs or merges.")
        private List<Path> folders;

        @Override
        public Integer call() {
            BaselineFile baseline = new BaselineFile(file);
            BaselineFile.Changes changes =
                    baseline.update(folders.stream().map(RunFolder::read).toList());
            changes.added().keySet().forEach(name -> out().println(FindingText.printable("added " + name)));
            changes.dropped().forEach(name -> out().println(FindingText.printable("dropped " + name)));
            out().println(changes.added().size() + " added, "
                    + changes.dropped().size() + " dropped");
            return Exit.NOTHING_NEW;
        }
    }

    @Command(
            name = "join",
            description = "Makes one fault of several that have one cause. The other names become aliases.",
            exitCodeList = {
                "0:the faults were joined",
                "2:bad arguments or input, such as a name that the baseline lacks",
                "3:a file could not be written"
            })
    static final class Join extends Subcommand {
        @Parameters(index = "0", paramLabel = "FILE", description = "The baseline.")
        private Path file;

        @Parameters(index = "1", paramLabel = "NAME", description = "The fault whose name stays.")
        private String name;

        @Parameters(
                index = "2..*",
                arity = "1..*",
                paramLabel = "OTHER",
                description = "The faults that become part of it.")
        private List<String> others;

        @Override
        public Integer call() {
            new BaselineFile(file).join(name, others);
            return Exit.NOTHING_NEW;
        }
    }

    @Command(
            name = "split",
            description = "Makes a fault of its own of a witness that has another cause.",
            exitCodeList = {
                "0:the fault was split",
                "2:bad arguments or input, such as a name that the baseline lacks",
                "3:a file could not be written"
            })
    static final class Split extends Subcommand {
        @Parameters(index = "0", paramLabel = "FILE", description = "The baseline.")
        private Path file;

        @Parameters(index = "1", paramLabel = "NAME", description = "The fault.")
        private String name;

        @Parameters(index = "2", paramLabel = "ALIAS", description = "The alias that the witness gave it.")
        private String alias;

        @Override
        public Integer call() {
            new BaselineFile(file).split(name, alias);
            return Exit.NOTHING_NEW;
        }
    }
}
