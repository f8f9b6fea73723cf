package dev.vkimgfuzz.oracles.model;

/** The one place that knows {@code uint32_t}. The model holds it in a {@code long}, so sums never wrap. */
public final class Uint32 {
    public static final long MAX = 0xFFFF_FFFFL;

    /** VK_REMAINING_MIP_LEVELS, VK_REMAINING_ARRAY_LAYERS and VK_REMAINING_3D_SLICES_EXT. */
    public static final long REMAINING = MAX;

    private Uint32() {}

    public static long of(int bits) {
        return Integer.toUnsignedLong(bits);
    }

    public static int bits(long value) {
        return (int) value;
    }

    /** The count that {@code count} stands for when {@code total} exist; 0 if REMAINING starts past the end. */
    public static long resolve(long count, long base, long total) {
        return count == REMAINING ? Math.max(0, total - base) : count;
    }

    public static String label(long count) {
        return count == REMAINING ? "REMAINING" : Long.toString(count);
    }
}
