package dev.vkimgfuzz.oracles.internal.texels;

import dev.vkimgfuzz.oracles.internal.regions.Axis;
import dev.vkimgfuzz.oracles.internal.regions.RegionSide;
import dev.vkimgfuzz.oracles.model.Filter;

/**
 * The source texels that one target texel of a blit can depend on along one axis.
 *
 * @param low the least coordinate that a linear filter may sample at, counted from the centre of texel {@code first}
 * @param high the greatest such coordinate
 */
record Taps(int first, int count, double low, double high) {
    /**
     * How far a driver's source coordinate may lie from the specification's, in texels. The specification does not bound
     * the error; this is the step of the coarsest subTexelPrecisionBits that it allows.
     */
    static final double SLACK = 1.0 / 16;

    static Taps only(int texel) {
        return new Taps(texel, 1, 0, 0);
    }

    /** The taps of each target texel along {@code axis}, from the lowest, in a source of {@code size} texels. */
    static Taps[] along(Axis axis, RegionSide from, RegionSide to, int size, Filter filter) {
        long start = axis.of(from.offset());
        long length = axis.of(from.extent());
        long written = axis.of(to.extent());
        Taps[] all = new Taps[(int) Math.abs(written)];
        for (int i = 0; i < all.length; i++) {
            double u = start + (Math.min(0, written) + i + 0.5) * length / written;
            all[i] = filter == Filter.LINEAR
                    ? linear(u - 0.5, Math.min(start, start + length), Math.max(start, start + length) - 1, size)
                    : nearest(u, size);
        }
        return all;
    }

    private static Taps nearest(double u, int size) {
        int first = (int) clamp(u - SLACK, 0, size - 1);
        return new Taps(first, (int) clamp(u + SLACK, 0, size - 1) - first + 1, 0, 0);
    }

    /** A driver clamps to the image, and may also clamp to the first and the last texel of the region. */
    private static Taps linear(double centre, long firstOfRegion, long lastOfRegion, int size) {
        double low = clamp(Math.min(centre - SLACK, (double) lastOfRegion), 0, size - 1);
        double high = clamp(Math.max(centre + SLACK, (double) firstOfRegion), 0, size - 1);
        int first = (int) low;
        return new Taps(first, Math.min((int) high + 1, size - 1) - first + 1, low - first, high - first);
    }

    private static double clamp(double value, int least, int most) {
        return Math.max(least, Math.min(value, most));
    }
}
