package dev.vkimgfuzz.harness.internal.report;

import dev.vkimgfuzz.corpus.internal.baseline.Status;
import dev.vkimgfuzz.corpus.internal.fault.Fault;
import dev.vkimgfuzz.corpus.internal.run.Finding;
import dev.vkimgfuzz.corpus.internal.run.Run;
import dev.vkimgfuzz.corpus.internal.run.RunFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Writes a run's folder: its data, and the reports for people and CI systems. */
public final class Reports {
    static final String MARKDOWN = "report.md";
    public static final String REPRODUCER = "repro.c";

    private Reports() {}

    /** One finding, as soon as it has a name. */
    public static void write(RunFolder folder, Finding finding, Status status, Optional<Fault> fault) {
        folder.write(finding);
        writeBugReport(folder, finding, status, fault);
    }

    /** The whole run. The summary comes last, since it stands for a complete folder. */
    public static void write(RunFolder folder, Run run) {
        run.findings()
                .forEach(finding -> writeBugReport(folder, finding, run.statusOf(finding), run.fault(finding.name())));
        RunView view = RunView.of(run, finding -> hasReproducer(folder, finding));
        folder.write(Path.of(MARKDOWN), Templates.markdown("run.md", view));
        folder.write(Path.of("report.html"), Templates.html("run.html", view));
        folder.write(Path.of("junit.xml"), JunitXml.of(run));
        folder.write(run);
    }

    private static void writeBugReport(RunFolder folder, Finding finding, Status status, Optional<Fault> fault) {
        folder.write(
                RunFolder.fileOf(finding, MARKDOWN),
                Templates.markdown(
                        "finding.md", new FindingView(finding, status, fault, "", hasReproducer(folder, finding))));
    }

    private static boolean hasReproducer(RunFolder folder, Finding finding) {
        return Files.isRegularFile(folder.folderOf(finding).resolve(REPRODUCER));
    }
}
