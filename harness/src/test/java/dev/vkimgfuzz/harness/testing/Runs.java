package dev.vkimgfuzz.harness.testing;

import dev.vkimgfuzz.corpus.internal.fault.Fault;
import dev.vkimgfuzz.corpus.internal.fault.FaultFiles;
import dev.vkimgfuzz.corpus.internal.io.AtomicFiles;
import dev.vkimgfuzz.corpus.internal.io.TextFiles;
import dev.vkimgfuzz.corpus.internal.run.Finding;
import dev.vkimgfuzz.corpus.internal.run.RunFolder;
import dev.vkimgfuzz.corpus.internal.store.Shipped;
import dev.vkimgfuzz.harness.internal.driver.Temporary;
import java.nio.file.Path;
import java.util.List;

/** Short runs and what they leave behind. */
public final class Runs {
    private static Path lean;

    private Runs() {}

    /** A seeded run with one job and no layer. */
    public static Cli.Ended start(Path out, String driver, Object... options) {
        return Cli.run(
                "run", "--driver", driver, "--out", out, "--seed", 1, "--jobs", 1, "--layer", "none", List.of(options));
    }

    /** The findings of a finished run that SwiftShader does not have by itself. */
    public static List<Finding> planted(Path out) {
        return RunFolder.read(out).findings().stream()
                .filter(finding ->
                        Shipped.swiftShader().expected(finding.name()).isEmpty() && !finding.isFlake())
                .toList();
    }

    /** The options that make SwiftShader's own faults known ones under the faulty driver, with no boundary to replay and nothing to learn. */
    public static synchronized List<String> knowingSwiftShader() {
        if (lean == null) {
            lean = Temporary.folder().resolve("swiftshader.csv");
            AtomicFiles.write(lean, TextFiles.read(Path.of("../corpus/baselines/swiftshader.csv")));
            AtomicFiles.write(
                    FaultFiles.beside(lean),
                    FaultFiles.toJson(Shipped.swiftShaderFaults().stream()
                            .map(Fault::settled)
                            .toList()));
        }
        return List.of("--baseline", lean.toString());
    }
}
