package dev.vkimgfuzz.corpus.internal.run;

import dev.vkimgfuzz.oracles.internal.schema.Uint64;

/**
 * What became of the generated cases.
 *
 * @param valid executed, like {@code invalid}, which only the layer sees
 * @param skipped too large, out of memory, or invalid with no layer to judge them
 * @param avoided not run because they resemble a known crash
 */
public record Counts(
        @Uint64 long valid,
        @Uint64 long invalid,
        @Uint64 long unspecified,
        @Uint64 long skipped,
        @Uint64 long avoided) {
    public static final Counts NONE = new Counts(0, 0, 0, 0, 0);

    public long executed() {
        return valid + invalid;
    }

    public Counts plus(Counts other) {
        return new Counts(
                valid + other.valid,
                invalid + other.invalid,
                unspecified + other.unspecified,
                skipped + other.skipped,
                avoided + other.avoided);
    }
}
