package dev.vkimgfuzz.corpus.internal.run;

import dev.vkimgfuzz.corpus.internal.baseline.Result;
import dev.vkimgfuzz.corpus.internal.baseline.Status;
import dev.vkimgfuzz.corpus.internal.json.JsonName;
import dev.vkimgfuzz.oracles.internal.schema.Omittable;
import dev.vkimgfuzz.oracles.internal.schema.Uint64;
import dev.vkimgfuzz.oracles.internal.schema.Withers;
import dev.vkimgfuzz.oracles.model.Case;
import java.util.List;
import java.util.Map;

/**
 * The content of summary.json.
 *
 * @param cases those executed, shrinking and replays aside
 * @param shards the slices that it covers, each from 1 to {@code shardCount}
 * @param shrinkSeconds the part of {@code seconds} that went into shrinking and confirming
 * @param learnSeconds the part of {@code seconds} that went into learning extents
 * @param fixed what the reference fails and the driver passes
 * @param results every finding, and every known or corpus case that was replayed
 * @param baseline the names that were expected to fail
 * @param notes checks that could not run, and anything else that limits what the run shows
 */
@Withers
public record Summary(
        @Uint64 long cases,
        double seconds,
        @Uint64 long seed,
        List<Entry> findings,
        List<Target> drivers,
        List<String> checks,
        String engine,
        List<Integer> shards,
        int shardCount,
        Counts counts,
        double firstCaseSeconds,
        double shrinkSeconds,
        @Omittable double learnSeconds,
        boolean interrupted,
        List<Result> results,
        List<String> baseline,
        List<String> notes,
        @Omittable List<Fix> fixed)
        implements SummaryBuilder.With {

    /** How the note begins that tells why the environment ended a run. */
    public static final String ENDED_EARLY = "ended early: ";

    public static final String WARNING = "warning: ";

    /** How the note begins that tells of a shard, a driver or a check that did no work. */
    public static final String IDLE = "idle: ";

    /**
     * One finding.
     *
     * @param path the case's file, relative to the run's folder
     * @param standing the label of a {@link Standing}
     * @param chips in a run on several chips, the label of its {@link Finding.Fate} on each that was tried
     */
    public record Entry(
            String name,
            String check,
            Status status,
            @JsonName("case") String path,
            @Omittable String standing,
            @Omittable Map<String, String> chips) {}

    /** {@code seen} is what the reference did. */
    public record Fix(
            String name, String seen, @JsonName("case") Case subject) {}

    /** Whether the run was on several chips of kernel shims, and on nothing else. */
    public boolean isSweep() {
        return drivers.size() > 1
                && drivers.stream().noneMatch(target -> target.chip().isEmpty());
    }

    /** What a sweep's tables call {@code target}: its chip, unless two drivers had that. */
    public String columnOf(Target target) {
        return drivers.stream()
                                .filter(other -> other.chip().equals(target.chip()))
                                .count()
                        > 1
                ? target.selector()
                : target.chip();
    }

    /** Whether anything is new: a finding, or a known case that now passes. */
    public boolean hasNews() {
        return results.stream().anyMatch(result -> !result.status().succeeds());
    }
}
