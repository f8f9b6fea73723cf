package dev.vkimgfuzz.oracles.internal.layout;

import dev.vkimgfuzz.oracles.internal.formula.Cond;
import dev.vkimgfuzz.oracles.internal.formula.Flow;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Image;

/** The texel blocks of one subresource, as rows of bytes. The rows of all slices are counted through. */
public record Rows(Num bytes, Num perSlice, Num slices) {
    private static final Num ONE = Num.of(1);

    public static Rows of(Image image, Aspect aspect, long mipLevel) {
        Extent blocks = image.extentOf(aspect, mipLevel).inBlocks(image.format().blockExtent());
        return new Rows(
                Num.of(blocks.width() * Bytes.leastPerBlock(image.format().aspectFormat(aspect))),
                Num.of(blocks.height()),
                Num.of(blocks.depth()));
    }

    public Num count() {
        return perSlice.times(slices);
    }

    public Num start(SubresourceLayout layout, Num row) {
        return slices.eq(1).isTrue()
                ? layout.rowAddress(row, Num.ZERO)
                : layout.rowAddress(row.modulo(perSlice), row.over(perSlice));
    }

    /** The end of the last texel. */
    public Num end(SubresourceLayout layout) {
        return layout.rowAddress(perSlice.minus(ONE), slices.minus(ONE)).plus(bytes);
    }

    /** From the first byte of a slice to its last. */
    Num sliceBytes(SubresourceLayout layout) {
        return perSlice.minus(ONE).times(layout.rowPitch()).plus(bytes);
    }

    /** Whether a row has a byte from {@code start} up to {@code end}. The pitches must cover their rows and slices. */
    Cond meet(Flow flow, SubresourceLayout layout, Num start, Num end) {
        // The rows ascend, so only the last one that starts before the end can reach the start.
        Num last = flow.let("last", end.minus(ONE).minus(layout.offset()));
        Num z = flow.let("z", last.over(layout.depthPitch().max(ONE)).min(slices.minus(ONE)));
        Num y = last.minus(z.times(layout.depthPitch()))
                .over(layout.rowPitch().max(ONE))
                .min(perSlice.minus(ONE));
        return end.gt(layout.offset()).and(layout.rowAddress(y, z).plus(bytes).gt(start));
    }
}
