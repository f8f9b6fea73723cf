package dev.vkimgfuzz.harness.testing;

import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.corpus.internal.baseline.Result;
import dev.vkimgfuzz.corpus.internal.run.Counts;
import dev.vkimgfuzz.corpus.internal.run.Coverage;
import dev.vkimgfuzz.corpus.internal.run.Finding;
import dev.vkimgfuzz.corpus.internal.run.Run;
import dev.vkimgfuzz.corpus.internal.run.RunFolder;
import dev.vkimgfuzz.corpus.internal.run.Summary;
import dev.vkimgfuzz.corpus.internal.run.Target;
import dev.vkimgfuzz.harness.internal.report.Reports;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Evidence;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.model.Case;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Runs and findings made up without a driver, for tests of what reads them. */
public final class MadeUp {
    public static final Target ALPHA = new Target("alpha.json", "Alpha", "alpha 1.0", "1.3");
    public static final Target BETA = new Target("beta.json", "Beta", "beta 2.0", "1.4");

    private MadeUp() {}

    /** A valid case of one image; the narrower, the simpler. */
    public static Case image(int width) {
        return CaseFiles.parse("""
                {"version": 1, "images": [{"imageType": "2D", "format": "R8G8B8A8_UNORM", "extent": [%d, 1, 1],
                 "mipLevels": 1, "arrayLayers": 1, "samples": 1, "tiling": "OPTIMAL", "usage": ["SAMPLED"], "flags": []}]}
                """.formatted(width));
    }

    public static Finding finding(String name, Target target, int width) {
        Symptom symptom = Symptom.of(Check.CREATE, Claim.IMAGE_REFUSED);
        return new Finding(
                name, symptom, target, Evidence.of("refused"), image(width), 4, 4, true, true, 1, 0, 0, List.of());
    }

    /** Ten cases of seed 7, in which every finding is new. */
    public static Run run(Target target, int shard, int shards, Finding... findings) {
        List<Result> results = Stream.of(findings)
                .map(finding -> new Result(finding.name(), finding.statusIfNew(), 0))
                .toList();
        return Run.of(
                new Summary(
                        10,
                        1,
                        7,
                        List.of(),
                        List.of(target),
                        List.of("create"),
                        "random",
                        List.of(shard),
                        shards,
                        Counts.executed(10, 0, Map.of()),
                        0,
                        0,
                        0,
                        false,
                        results,
                        List.of(),
                        List.of(),
                        List.of()),
                List.of(findings),
                List.of(),
                Coverage.NONE);
    }

    public static Run with(Run run, UnaryOperator<Summary> change) {
        return run.withSummary(change.apply(run.summary()));
    }

    /** Writes {@code run} with its reports, and returns {@code path}. */
    public static Path write(Path path, Run run) {
        try (RunFolder folder = new RunFolder(path)) {
            Reports.write(folder, run);
        }
        return path;
    }
}
