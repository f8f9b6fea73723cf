package dev.vkimgfuzz.oracles.internal.texels;

import dev.vkimgfuzz.oracles.model.Components;
import dev.vkimgfuzz.oracles.model.Format;

/** Texels by their coordinates, as the numbers that a driver may read. */
interface TexelSource {
    /** False if nothing is promised of the texel. {@code z} is its layer or slice. */
    boolean read(int x, int y, int z, Interval out);

    /** Gives each texel of a single-sampled box the value at its coordinates. */
    default void writeTo(Texels box) {
        Interval value = new Interval();
        for (int z = 0, texel = 0; z < box.slices(); z++) {
            for (int y = 0; y < box.height(); y++) {
                for (int x = 0; x < box.width(); x++, texel++) {
                    if (read(x, y, z, value)) {
                        box.write(texel, box.format(), value);
                    } else {
                        box.forget(texel, 1);
                    }
                }
            }
        }
    }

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
