package dev.vkimgfuzz.harness.internal.protocol;

import dev.vkimgfuzz.generators.internal.build.Focus;
import dev.vkimgfuzz.generators.internal.choice.SeededChoices;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.internal.schema.Uint64;
import dev.vkimgfuzz.oracles.model.Case;
import java.util.List;
import java.util.Set;

/**
 * The cases of a campaign. A shard takes every {@code shards}th stretch of indices, and counts them by position.
 *
 * @param shard from 1 to {@code shards}
 * @param around the cases that are mutated; empty if cases are generated afresh
 */
public record CaseStream(@Uint64 long seed, Focus focus, Set<Check> checks, int shard, int shards, List<Case> around) {
    /** All of a stream of fresh cases. */
    public CaseStream(long seed, Focus focus, Set<Check> checks) {
        this(seed, focus, checks, 1, 1, List.of());
    }

    public long indexAt(long position) {
        return (position / SeededChoices.STRETCH * shards + shard - 1) * SeededChoices.STRETCH
                + position % SeededChoices.STRETCH;
    }

    /** How many of the indices below {@code cases} belong to this shard. */
    public long positionsAmong(long cases) {
        long cycle = (long) shards * SeededChoices.STRETCH;
        long rest = cases % cycle - (shard - 1L) * SeededChoices.STRETCH;
        return cases / cycle * SeededChoices.STRETCH + Math.max(0, Math.min(rest, SeededChoices.STRETCH));
    }
}
