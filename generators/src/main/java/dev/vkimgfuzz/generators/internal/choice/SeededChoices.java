package dev.vkimgfuzz.generators.internal.choice;

/** The decisions of case {@code index} of the campaign {@code seed}: the same in every process, in any order. */
public final class SeededChoices implements Choices {
    /** The number of consecutive cases that share their sticky decisions. */
    public static final int STRETCH = 32;

    private static final long GAMMA = 0x9E3779B97F4A7C15L;

    private final long seed;
    private final long index;
    private long state;

    public SeededChoices(long seed, long index) {
        this.seed = seed;
        this.index = index;
        state = mix(mix(seed + GAMMA) + index * GAMMA);
    }

    @Override
    public int below(int bound) {
        state += GAMMA;
        return (int) (((mix(state) >>> 32) * bound) >>> 32);
    }

    /** A fresh source, so ask once for each case. */
    @Override
    public Choices sticky() {
        return new SeededChoices(~seed, index / STRETCH);
    }

    @Override
    public Choices halfSticky() {
        return new SeededChoices(~seed + GAMMA, index / (STRETCH / 2));
    }

    /** The SplitMix64 finaliser. */
    private static long mix(long value) {
        long z = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }
}
