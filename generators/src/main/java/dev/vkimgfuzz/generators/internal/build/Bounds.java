package dev.vkimgfuzz.generators.internal.build;

import dev.vkimgfuzz.generators.internal.choice.Choices;
import dev.vkimgfuzz.oracles.model.Uint32;

/** The numbers from {@code least} to {@code most}, both included. */
public record Bounds(long least, long most) {
    public static final Bounds ANY = new Bounds(1, Uint32.MAX);

    /** How far above {@code least} a number is drawn when there is no upper end. */
    private static final int OPEN_SPAN = 16;

    public Bounds {
        if (least < 1 || most < least || most > Uint32.MAX) {
            throw new IllegalArgumentException(
                    "%d..%d is no range of numbers from 1 to %d".formatted(least, most, Uint32.MAX));
        }
    }

    /** ANY also holds the 0 of a case that breaks a rule. */
    boolean contains(long number) {
        return (least <= number && number <= most) || equals(ANY);
    }

    /** {@code number} if it lies within, with no choice made. Otherwise one that does, mostly a small one, as those are cheap. */
    long fit(long number, Choices choices) {
        if (contains(number)) {
            return number;
        }
        long span = most == Uint32.MAX ? Math.min(OPEN_SPAN, most - least) : most - least;
        return least + choices.edgy(0, span > OPEN_SPAN ? span >> choices.below(5) : span);
    }

    @Override
    public String toString() {
        return least == most ? Long.toString(least) : least + ".." + (most == Uint32.MAX ? "" : most);
    }
}
