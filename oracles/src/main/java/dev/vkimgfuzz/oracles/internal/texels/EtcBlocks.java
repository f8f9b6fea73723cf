package dev.vkimgfuzz.oracles.internal.texels;

/** Decodes every block of ETC2 and EAC. Their words are big-endian, and their texels are numbered by columns. */
final class EtcBlocks {
    /** For each table, the small and the large change of brightness. */
    private static final int[][] MODIFIERS = {
        {2, 8}, {5, 17}, {9, 29}, {13, 42}, {18, 60}, {24, 80}, {33, 106}, {47, 183}
    };

    private static final int[] DISTANCES = {3, 6, 11, 16, 23, 32, 41, 64};

    /** For each table of EAC, its four positive modifiers. The negative ones are their complements. */
    private static final int[][] EAC_MODIFIERS = {
        {2, 5, 8, 14}, {2, 6, 9, 12}, {1, 4, 7, 12}, {1, 3, 5, 12},
        {2, 5, 7, 11}, {2, 6, 8, 10}, {3, 6, 7, 10}, {2, 4, 7, 10},
        {1, 5, 7, 9}, {1, 4, 7, 9}, {1, 3, 7, 9}, {1, 4, 6, 9},
        {2, 3, 6, 9}, {0, 1, 2, 9}, {3, 5, 7, 8}, {2, 4, 6, 8}
    };

    private EtcBlocks() {}

    /** Random blocks of 11 bits are clamped in many texels, which hides errors. This halves the base and limits the multiplier. */
    static void keepInRange(byte[] data, int at, boolean signed) {
        data[at] = (byte) ((data[at] >> 1) + (signed ? 0 : 128));
        data[at + 1] &= 0x3F;
    }

    /** With {@code punchThrough}, the bit that would select the differential mode says that the block is opaque. */
    static void colour(long stored, int x, int y, boolean punchThrough, Interval out) {
        long word = Long.reverseBytes(stored);
        boolean flag = Block.bits(word, 33, 1) != 0;
        boolean differential = flag || punchThrough;
        boolean holes = punchThrough && !flag;
        int index = 2 * Block.bits(word, 16 + 4 * x + y, 1) + Block.bits(word, 4 * x + y, 1);
        boolean modeT = differential && overflows(word, 0);
        boolean modeH = differential && !modeT && overflows(word, 1);
        boolean planar = differential && !modeT && !modeH && overflows(word, 2);
        if (holes && index == 2 && !planar) {
            out.setAll(0, 0);
            return;
        }
        boolean second = (Block.bits(word, 32, 1) == 0 ? x : y) >= 2;
        for (int channel = 0; channel < 3; channel++) {
            int value;
            if (modeT) {
                value = paintT(word, channel, index);
            } else if (modeH) {
                value = paintH(word, channel, index);
            } else if (planar) {
                value = plane(word, channel, x, y);
            } else {
                int modifier = holes && index == 0 ? 0 : MODIFIERS[Block.bits(word, second ? 34 : 37, 3)][index % 2];
                value = base(word, channel, differential, second) + (index < 2 ? modifier : -modifier);
            }
            out.setAround(channel, clamp(value, 0, 255) * Blocks.STEP, Blocks.STEP);
        }
    }

    static void alpha(long stored, int x, int y, Interval out) {
        long word = Long.reverseBytes(stored);
        int multiplier = Block.bits(word, 52, 4);
        int value = Block.bits(word, 56, 8) + modifier(word, x, y) * multiplier;
        if (multiplier == 0) {
            // No encoder may produce it, and a decoder only should handle it.
            out.set(3, 0, 1);
        } else {
            out.setAround(3, clamp(value, 0, 255) * Blocks.STEP, Blocks.STEP);
        }
    }

    /** One channel of 11 bits. */
    static void channel(long stored, int x, int y, boolean signed, int channel, Interval out) {
        long word = Long.reverseBytes(stored);
        int base = signed ? 8 * Math.max(-127, (int) (word >> 56)) : 8 * Block.bits(word, 56, 8) + 4;
        int value = base + modifier(word, x, y) * Math.max(1, 8 * Block.bits(word, 52, 4));
        int most = signed ? 1023 : 2047;
        out.setAround(channel, clamp(value, signed ? -most : 0, most) / (double) most, 1.0 / most);
    }

    private static int modifier(long word, int x, int y) {
        int index = Block.bits(word, 45 - 3 * (4 * x + y), 3);
        int positive = EAC_MODIFIERS[Block.bits(word, 48, 4)][index % 4];
        return index < 4 ? ~positive : positive;
    }

    /** The five bits of a channel plus its signed difference. */
    private static int sum(long word, int channel) {
        return Block.bits(word, 59 - 8 * channel, 5) + (Block.bits(word, 56 - 8 * channel, 3) << 29 >> 29);
    }

    private static boolean overflows(long word, int channel) {
        return sum(word, channel) < 0 || sum(word, channel) > 31;
    }

    private static int base(long word, int channel, boolean differential, boolean second) {
        return differential
                ? widen(second ? sum(word, channel) : Block.bits(word, 59 - 8 * channel, 5), 5)
                : widen(Block.bits(word, (second ? 56 : 60) - 8 * channel, 4), 4);
    }

    private static int paintT(long word, int channel, int index) {
        int first = (Block.bits(word, 59, 2) << 10) | Block.bits(word, 48, 10);
        int distance = DISTANCES[2 * Block.bits(word, 34, 2) + Block.bits(word, 32, 1)];
        return index == 0 ? of444(first, channel) : of444(Block.bits(word, 36, 12), channel) + (2 - index) * distance;
    }

    private static int paintH(long word, int channel, int index) {
        int first = (Block.bits(word, 56, 7) << 5) | (Block.bits(word, 51, 2) << 3) | Block.bits(word, 47, 3);
        int second = Block.bits(word, 35, 12);
        int distance = DISTANCES[4 * Block.bits(word, 34, 1) + 2 * Block.bits(word, 32, 1) + (first >= second ? 1 : 0)];
        return of444(index < 2 ? first : second, channel) + (index % 2 == 0 ? distance : -distance);
    }

    private static int plane(long word, int channel, int x, int y) {
        int packedOrigin = (Block.bits(word, 56, 7) << 12)
                | (Block.bits(word, 48, 7) << 5)
                | (Block.bits(word, 43, 2) << 3)
                | Block.bits(word, 39, 3);
        int origin = of676(packedOrigin, channel);
        int right = of676((Block.bits(word, 34, 5) << 14) | Block.bits(word, 19, 14), channel);
        int below = of676(Block.bits(word, 0, 19), channel);
        return (x * (right - origin) + y * (below - origin) + 4 * origin + 2) >> 2;
    }

    private static int of444(int colour, int channel) {
        return widen(Block.bits(colour, 8 - 4 * channel, 4), 4);
    }

    private static int of676(int colour, int channel) {
        return channel == 1
                ? widen(Block.bits(colour, 6, 7), 7)
                : widen(Block.bits(colour, channel == 0 ? 13 : 0, 6), 6);
    }

    /** Repeats the top bits of a code until it has eight. */
    private static int widen(int code, int bits) {
        return (code << (8 - bits)) | (code >> (2 * bits - 8));
    }

    private static int clamp(int value, int least, int most) {
        return Math.max(least, Math.min(value, most));
    }
}
