package dev.vkimgfuzz.corpus.internal.run;

import dev.vkimgfuzz.oracles.internal.schema.Uint64;

/** How often a rule applied and held, how often it was broken, and how often the layer then named it too. */
public record RuleCount(
        String vuid,
        @Uint64 long met,
        @Uint64 long broken,
        @Uint64 long confirmed) {
    public RuleCount plus(RuleCount other) {
        return new RuleCount(vuid, met + other.met, broken + other.broken, confirmed + other.confirmed);
    }
}
