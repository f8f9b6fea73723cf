package dev.vkimgfuzz.harness.internal.cli;

import dev.vkimgfuzz.corpus.internal.baseline.Baseline;
import dev.vkimgfuzz.corpus.internal.baseline.NamePatterns;
import dev.vkimgfuzz.harness.internal.campaign.Expectations;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what is no news. */
final class BaselineOptions {
    @Option(
            names = "--baseline",
            paramLabel = "FILE",
            description = "Known failures as name,Status, such as an earlier run's failures.csv.")
    private @Nullable Path baseline;

    @Option(
            names = "--skips",
            paramLabel = "FILE",
            description = "Regular expressions for names that neither fail a run nor are replayed.")
    private @Nullable Path skips;

    @Option(
            names = "--flakes",
            paramLabel = "FILE",
            description = "Regular expressions for names that may pass or fail.")
    private @Nullable Path flakes;

    /** {@code fallback} serves where no baseline is given; {@code folders} may hold the baseline's cases. */
    Expectations read(Baseline fallback, List<Path> folders, List<Path> corpora) {
        List<Path> all = new ArrayList<>(corpora);
        if (baseline != null) {
            all.add(baseline.toAbsolutePath().resolveSibling(""));
            all.addAll(folders);
        }
        return new Expectations(
                baseline == null ? fallback : Baseline.read(baseline),
                skips == null ? NamePatterns.NONE : NamePatterns.read(skips),
                flakes == null ? NamePatterns.NONE : NamePatterns.read(flakes),
                all,
                corpora);
    }
}
