package dev.vkimgfuzz.oracles.model;

import dev.vkimgfuzz.oracles.internal.schema.Withers;

/** VkExtent3D. */
@Withers
public record Extent(long width, long height, long depth) implements ExtentBuilder.With {
    public static final Extent ONE = new Extent(1, 1, 1);

    /** The extent of mip {@code level} of an image of this extent. */
    public Extent mip(long level) {
        int shift = (int) Math.min(level, 32);
        return new Extent(Math.max(1, width >> shift), Math.max(1, height >> shift), Math.max(1, depth >> shift));
    }

    /** The number of levels in a complete mip chain. */
    public long fullMipChain() {
        return 64L - Long.numberOfLeadingZeros(width | height | depth);
    }

    /** This extent counted in blocks, a partial block as one. */
    public Extent inBlocks(Extent block) {
        return new Extent(
                (width + block.width - 1) / block.width,
                (height + block.height - 1) / block.height,
                (depth + block.depth - 1) / block.depth);
    }

    public Extent times(Extent block) {
        return new Extent(width * block.width, height * block.height, depth * block.depth);
    }

    public Extent min(Extent other) {
        return new Extent(Math.min(width, other.width), Math.min(height, other.height), Math.min(depth, other.depth));
    }

    /** Width times height times depth; a double, as the product can pass 64 bits. */
    public double volume() {
        return (double) width * height * depth;
    }

    @Override
    public String toString() {
        return width + "x" + height + "x" + depth;
    }
}
