package dev.vkimgfuzz.oracles.internal.texels;

import dev.vkimgfuzz.oracles.model.Filter;
import dev.vkimgfuzz.oracles.model.MipmapMode;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.ShaderAccess;

/**
 * Where a shader samples for a texel: so many sixteenths of a texel from its centre, and of a level from its own. A
 * filter's weights are then far from 0, 1/2 and 1, and differ from axis to axis.
 */
public record SamplePoint(int x, int y, int z, int level) {
    static final double UNIT = 1.0 / 16;

    public static SamplePoint of(ShaderAccess access) {
        boolean linear = access.filter() == Filter.LINEAR;
        // Just below its level, the first is magnified and the others are minified.
        int level = access.mipmapMode() == MipmapMode.LINEAR ? 6 : linear ? -6 : 0;
        return linear || access.op() == Op.GATHER ? new SamplePoint(6, -5, 4, level) : new SamplePoint(0, 0, 0, level);
    }
}
