package dev.vkimgfuzz.oracles.model;

import dev.vkimgfuzz.oracles.internal.schema.Withers;

/** VkOffset3D. */
@Withers
public record Offset(int x, int y, int z) implements OffsetBuilder.With {
    public static final Offset ZERO = new Offset(0, 0, 0);

    public Offset plus(Extent extent) {
        return new Offset(x + (int) extent.width(), y + (int) extent.height(), z + (int) extent.depth());
    }

    @Override
    public String toString() {
        return "(" + x + "," + y + "," + z + ")";
    }
}
