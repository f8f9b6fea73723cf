package dev.vkimgfuzz.corpus.internal.run;

import dev.vkimgfuzz.oracles.internal.schema.Omittable;
import dev.vkimgfuzz.oracles.internal.schema.Uint64;
import java.util.Map;
import java.util.TreeMap;

/**
 * What became of the generated cases.
 *
 * @param valid executed, like {@code invalid}, which only the layer sees
 * @param avoided not run because they lie within a known crash
 * @param reasons how often each {@link Omission} applied
 * @param byCheck the executed cases that gave each check something to judge
 */
public record Counts(
        @Uint64 long valid,
        @Uint64 long invalid,
        @Uint64 long unspecified,
        @Uint64 long skipped,
        @Uint64 long avoided,
        @Omittable @Uint64 Map<String, Long> reasons,
        @Omittable @Uint64 Map<String, Long> byCheck) {

    public static final Counts NONE = executed(0, 0, Map.of());

    public static Counts executed(long valid, long invalid, Map<String, Long> byCheck) {
        return new Counts(valid, invalid, 0, 0, 0, Map.of(), new TreeMap<>(byCheck));
    }

    public long executed() {
        return valid + invalid;
    }

    public long of(Omission omission) {
        return reasons.getOrDefault(omission.label(), 0L);
    }

    public Counts plus(Counts other) {
        return new Counts(
                valid + other.valid,
                invalid + other.invalid,
                unspecified + other.unspecified,
                skipped + other.skipped,
                avoided + other.avoided,
                sum(reasons, other.reasons),
                sum(byCheck, other.byCheck));
    }

    private static Map<String, Long> sum(Map<String, Long> a, Map<String, Long> b) {
        Map<String, Long> sum = new TreeMap<>(a);
        b.forEach((key, count) -> sum.merge(key, count, Long::sum));
        return sum;
    }
}
