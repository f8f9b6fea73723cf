package dev.vkimgfuzz.corpus.internal.profile;

import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.Uint32;
import dev.vkimgfuzz.oracles.model.Usage;

/**
 * The pairs of usage and flags that have all required bits and any of the optional ones. A pair is one {@code long},
 * with the usage in its low half. Members are numbered: bit n of the number selects the n-th optional bit.
 */
record Combinations(long required, long optional) {
    static long bits(Flags<Usage> usage, Flags<ImageFlag> flags) {
        return Uint32.of(usage.bits()) | (Uint32.of(flags.bits()) << Integer.SIZE);
    }

    static Flags<Usage> usage(long bits) {
        return new Flags<>(Usage.class, (int) bits);
    }

    static Flags<ImageFlag> flags(long bits) {
        return new Flags<>(ImageFlag.class, (int) (bits >>> Integer.SIZE));
    }

    boolean contains(long bits) {
        return (bits & required) == required && (bits & ~(required | optional)) == 0;
    }

    int size() {
        return 1 << Long.bitCount(optional);
    }

    long member(int number) {
        long bits = required;
        long rest = optional;
        for (int selected = number; selected != 0; selected >>>= 1, rest &= rest - 1) {
            bits |= (selected & 1) * Long.lowestOneBit(rest);
        }
        return bits;
    }

    /** The members whose numbers agree with {@code number} outside the bits of {@code free}. */
    Combinations subset(int number, int free) {
        return new Combinations(member(number & ~free), member(free) & optional);
    }
}
