package dev.vkimgfuzz.oracles.internal.texels;

import dev.vkimgfuzz.oracles.model.Channel;

/** Models textureGather. A texel's {@link SamplePoint} lies to its right and above it, so it comes first of the four. */
final class Gathers {
    /** The order is (i0, j1), (i1, j1), (i1, j0), (i0, j0). */
    private static final int[] RIGHT = {0, 1, 1, 0};

    private static final int[] DOWN = {0, 0, -1, -1};

    private Gathers() {}

    /** Reads the texel that a gather for (x, y, z) puts into {@code place}. */
    static boolean readOne(TexelSource source, int x, int y, int z, int place, Interval out) {
        return source.read(x + RIGHT[place], y + DOWN[place], z, out);
    }

    /** For each texel, one channel of the four texels around its point. */
    static TexelSource of(TexelSource source, Channel channel) {
        Interval texel = new Interval();
        return (x, y, z, out) -> {
            for (int place = 0; place < 4; place++) {
                if (!readOne(source, x, y, z, place, texel)) {
                    return false;
                }
                out.set(place, texel.low[channel.index()], texel.high[channel.index()]);
            }
            return true;
        };
    }
}
