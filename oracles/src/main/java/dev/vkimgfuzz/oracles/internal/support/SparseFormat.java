package dev.vkimgfuzz.oracles.internal.support;

import dev.vkimgfuzz.oracles.internal.formula.Cond;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;

/** VkSparseImageFormatProperties. */
public record SparseFormat(Num aspectMask, Num width, Num height, Num depth, Num flags) {
    Cond hasOtherBlocks(SparseFormat other) {
        return width.ne(other.width).or(height.ne(other.height)).or(depth.ne(other.depth));
    }

    public Cond hasBlocksOf(Extent texels) {
        return width.eq(texels.width()).and(height.eq(texels.height())).and(depth.eq(texels.depth()));
    }

    Cond differs(SparseFormat other) {
        return aspectMask.ne(other.aspectMask).or(hasOtherBlocks(other)).or(flags.ne(other.flags));
    }

    @Override
    public String toString() {
        return "%s in blocks of %sx%sx%s with flags %s"
                .formatted(
                        aspectMask.isKnown() ? new Flags<>(Aspect.class, (int) aspectMask.value()) : aspectMask.hex(),
                        width,
                        height,
                        depth,
                        flags.hex());
    }
}
