package dev.vkimgfuzz.generators.internal.choice;

import java.util.List;

/** A source of decisions. Generators map 0 to their simplest option, so an exhausted source still ends a case. */
public interface Choices {
    /** A number from 0 up to but excluding {@code bound}, which is positive. */
    int below(int bound);

    /**
     * The source for decisions that make a driver compile code, such as a view's format. A campaign repeats those over
     * a stretch of cases.
     */
    default Choices sticky() {
        return this;
    }

    /** Another such source, which changes halfway through a stretch. It is for the many states of a shader's views. */
    default Choices halfSticky() {
        return this;
    }

    /** True once in {@code n} times. */
    default boolean oneIn(int n) {
        return below(n) == n - 1;
    }

    /** A number from {@code low} to {@code high}, both included; {@code low} if there is none. */
    default long between(long low, long high) {
        return high <= low ? low : low + below((int) Math.min(high - low + 1, Integer.MAX_VALUE));
    }

    /** As {@link #between}, but half of the time one of the two ends. */
    default long edgy(long low, long high) {
        return switch (below(4)) {
            case 0 -> low;
            case 1 -> Math.max(low, high);
            default -> between(low, high);
        };
    }

    default <T> T pick(List<T> options) {
        return options.get(below(options.size()));
    }
}
