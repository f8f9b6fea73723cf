package dev.vkimgfuzz.harness.internal.cli;

import dev.vkimgfuzz.corpus.internal.run.Finding;
import dev.vkimgfuzz.corpus.internal.run.Run;
import dev.vkimgfuzz.corpus.internal.run.RunFolder;
import dev.vkimgfuzz.harness.internal.merge.Merge;
import dev.vkimgfuzz.harness.internal.report.FindingText;
import dev.vkimgfuzz.harness.internal.report.Reports;
import dev.vkimgfuzz.harness.internal.triage.Expectations;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "merge",
        description = "Joins the folders of shards or of several drivers into one, and names missing shards.",
        exitCodeList = {
            "0:nothing new",
            "1:a new or widened fault, a listed one that is fixed, or a missing shard",
            "2:bad arguments, or a folder that holds no run or does not go with the others",
            "3:nothing new, but a run failed or executed no case, or the folder could not be written"
        })
final class MergeCommand extends Subcommand {
    @Parameters(arity = "1..*", paramLabel = "DIR", description = "The folders of runs, or of earlier merges.")
    private List<Path> folders;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder for findings and reports.")
    private Path out;

    @Mixin
    private BaselineOptions baseline;

    @Mixin
    private Verbosity verbosity;

    @Override
    public Integer call() {
        Expectations expectations = baseline.read(() -> Expectations.NONE, List.of());
        expectations.warnings().forEach(warning -> out().println(FindingText.printable(warning)));
        Merge merge = Merge.read(folders, expectations);
        Run run = merge.run();
        try (RunFolder folder = new RunFolder(out, baseline.inUse())) {
            merge.carryFiles(folder);
            Reports.write(folder, run);
        }
        if (verbosity.isVerbose()) {
            for (Finding finding : run.findings()) {
                Path file = out.resolve(RunFolder.fileOf(finding, RunFolder.CASE));
                out().println(FindingText.of(finding, run.fault(finding.name()), file) + "\n");
            }
        }
        verbosity.ending(run, out).forEach(out()::println);
        return Exit.of(run.summary(), err());
    }
}
