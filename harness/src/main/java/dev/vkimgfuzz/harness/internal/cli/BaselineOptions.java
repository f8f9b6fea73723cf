package dev.vkimgfuzz.harness.internal.cli;

import dev.vkimgfuzz.corpus.internal.baseline.NamePatterns;
import dev.vkimgfuzz.corpus.internal.fault.Fault;
import dev.vkimgfuzz.harness.internal.triage.Expectations;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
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
    Expectations read(Supplier<Expectations> fallback, List<Path> folders) {
        return (baseline == null ? fallback.get() : Expectations.read(baseline, folders))
                .with(
                        skips == null ? NamePatterns.NONE : NamePatterns.read(skips),
                        flakes == null ? NamePatterns.NONE : NamePatterns.read(flakes));
    }

    /** {@code read} for a run on several chips. A boundary is what passed on one chip, and may always have failed on another. */
    static Expectations withoutBoundaries(Expectations read) {
        List<Fault> faults =
                read.faults().stream().map(Fault::withoutBoundaries).toList();
        return new Expectations(read.baseline(), read.skips(), read.flakes(), faults, read.cases());
    }

    /** The files that must stay where they are. */
    List<Path> inUse() {
        return Stream.of(baseline, skips, flakes).filter(Objects::nonNull).toList();
    }
}
