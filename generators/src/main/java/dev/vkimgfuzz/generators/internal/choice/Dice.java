package dev.vkimgfuzz.generators.internal.choice;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Choices with a bias for and against knobs.
 *
 * @param allowed the mask of knobs that may come up
 * @param forced the mask of knobs that always do
 */
public record Dice(Choices source, long allowed, long forced) implements Choices {
    private static final int HALF = (Knob.values().length + 1) / 2;

    /** A random mask with about three quarters of the knobs. */
    public static long mostKnobs(Choices choices) {
        long first = halfOfKnobs(choices);
        return first | halfOfKnobs(choices);
    }

    /** A random mask with about a quarter of the knobs. */
    public static long fewKnobs(Choices choices) {
        long first = halfOfKnobs(choices);
        return first & halfOfKnobs(choices);
    }

    private static long halfOfKnobs(Choices choices) {
        return choices.below(1 << HALF) | ((long) choices.below(1 << HALF) << HALF);
    }

    @Override
    public int below(int bound) {
        return source.below(bound);
    }

    /** Whether to use {@code knob}. It always draws, so that a change of the masks does not shift later decisions. */
    public boolean maybe(Knob knob, int percent) {
        return (percent(percent) && (allowed & knob.bit()) != 0) || (forced & knob.bit()) != 0;
    }

    public boolean percent(int percent) {
        return below(100) >= 100 - percent;
    }

    /** The first option that {@code fits}, looking from a random one on; null if none does. */
    public <T> @Nullable T find(List<T> options, Predicate<T> fits) {
        int count = options.size();
        int start = count == 0 ? 0 : below(count);
        for (int i = 0; i < count; i++) {
            T option = options.get((start + i) % count);
            if (fits.test(option)) {
                return option;
            }
        }
        return null;
    }
}
