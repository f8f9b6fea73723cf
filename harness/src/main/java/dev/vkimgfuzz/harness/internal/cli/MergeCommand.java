package dev.vkimgfuzz.harness.internal.cli;

import dev.vkimgfuzz.corpus.internal.run.Run;
import dev.vkimgfuzz.corpus.internal.run.RunFolder;
import dev.vkimgfuzz.harness.internal.merge.Merge;
import dev.vkimgfuzz.harness.internal.report.FindingText;
import dev.vkimgfuzz.harness.internal.report.Reports;
import dev.vkimgfuzz.harness.internal.report.RunText;
import dev.vkimgfuzz.harness.internal.triage.Expectations;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "merge",
        description = "Joins the folders of shards or of several drivers into one, and names missing shards.")
final class MergeCommand extends Subcommand {
    @Parameters(arity = "1..*", paramLabel = "DIR", description = "The folders of runs, or of earlier merges.")
    private List<Path> folders;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder for findings and reports.")
    private Path out;

    @Mixin
    private BaselineOptions baseline;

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
        RunText.lines(run).forEach(out()::println);
        out().println("reports: " + FindingText.printable(out.toString()));
        return Exit.of(run.summary(), err());
    }
}
