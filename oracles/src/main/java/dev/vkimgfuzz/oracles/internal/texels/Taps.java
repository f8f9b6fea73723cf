package dev.vkimgfuzz.oracles.internal.texels;

import dev.vkimgfuzz.oracles.internal.regions.Axis;
import dev.vkimgfuzz.oracles.internal.regions.RegionSide;
import dev.vkimgfuzz.oracles.model.Filter;

/**
 * The source texels that one target texel of a blit, or one sample of a shader, can depend on along one axis.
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
                    : nearest(u, SLACK, size);
        }
        return all;
    }

    /**
     * The taps of a shader's samples in a level of {@code size} texels.
     *
     * @param count the texels of the level whose centres, moved by {@code shift} sixteenths, are sampled at
     * @param seamless whether a linear filter reaches one texel beyond the edges, as on a cube
     */
    static Taps[] sampled(int count, int shift, int size, Filter filter, boolean seamless) {
        // The shader's normalised coordinate is a float.
        double slack = SLACK + size * 0x1p-20;
        int beyond = seamless ? 1 : 0;
        Taps[] all = new Taps[count];
        for (int i = 0; i < count; i++) {
            double u = (i + 0.5 + shift * SamplePoint.UNIT) * size / count;
            all[i] = filter == Filter.LINEAR
                    ? between(u - 0.5 - slack, u - 0.5 + slack, -beyond, size - 1 + beyond)
                    : nearest(u, slack, size);
        }
        return all;
    }

    private static Taps nearest(double u, double slack, int size) {
        int first = (int) clamp(u - slack, 0, size - 1);
        return new Taps(first, (int) clamp(u + slack, 0, size - 1) - first + 1, 0, 0);
    }

    /** A driver clamps to the image, and may also clamp to the first and the last texel of the region. */
    private static Taps linear(double centre, long firstOfRegion, long lastOfRegion, int size) {
        return between(
                Math.min(centre - SLACK, (double) lastOfRegion),
                Math.max(centre + SLACK, (double) firstOfRegion),
                0,
                size - 1);
    }

    private static Taps between(double from, double to, int least, int most) {
        double low = clamp(from, least, most);
        double high = clamp(to, least, most);
        int first = (int) Math.floor(low);
        return new Taps(first, Math.min((int) Math.floor(high) + 1, most) - first + 1, low - first, high - first);
    }

    private static double clamp(double value, int least, int most) {
        return Math.max(least, Math.min(value, most));
    }
}
