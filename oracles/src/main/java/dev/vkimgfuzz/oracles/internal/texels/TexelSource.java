package dev.vkimgfuzz.oracles.internal.texels;

import dev.vkimgfuzz.oracles.model.Components;
import dev.vkimgfuzz.oracles.model.Format;

/** Texels by their coordinates, as the numbers that a driver may read. */
interface TexelSource {
    /** False if nothing is promised of the texel. {@code z} is its layer or slice. */
    boolean read(int x, int y, int z, Interval out);

    default TexelSource swizzled(Components components) {
        if (components.isIdentity()) {
            return this;
        }
        Interval plain = new Interval();
        return (x, y, z, out) -> {
            boolean defined = read(x, y, z, plain);
            out.swizzle(plain, components);
            return defined;
        };
    }

    /** The texels of a single-sampled box in the format {@code as}, decoded if that is compressed. */
    static TexelSource of(Texels box, Format as) {
        if (!as.isCompressed()) {
            return (x, y, z, out) -> box.read(box.index(x, y, z), as, out);
        }
        int width = (int) as.blockExtent().width();
        int height = (int) as.blockExtent().height();
        int size = as.blockSize();
        return (x, y, z, out) -> {
            int index = box.index(x / width, y / height, z);
            return box.basis(index) == null
                    && Blocks.read(as, Block.at(box.bytes(), index * size, size), x % width, y % height, out);
        };
    }
}
