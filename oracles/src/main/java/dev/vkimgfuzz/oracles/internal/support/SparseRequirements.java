package dev.vkimgfuzz.oracles.internal.support;

import dev.vkimgfuzz.oracles.internal.formula.Cond;
import dev.vkimgfuzz.oracles.internal.formula.Flow;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Image;

/** VkSparseImageMemoryRequirements. */
public record SparseRequirements(SparseFormat format, Num firstLod, Num tailSize, Num tailOffset, Num tailStride) {
    private static final Num SINGLE_MIPTAIL = Num.named(1, () -> "VK_SPARSE_IMAGE_FORMAT_SINGLE_MIPTAIL_BIT");

    public Cond isMetadata() {
        return format.aspectMask().hasAny(Num.of(Aspect.METADATA));
    }

    /** How many mip tails {@code image} has. Metadata is all in its tails, whatever the first LOD. */
    public Num tails(Image image) {
        Cond any = isMetadata().and(tailSize.ne(0)).or(isMetadata().not().and(firstLod.lt(Num.of(image.mipLevels()))));
        return any.choose(
                format.flags().hasAny(SINGLE_MIPTAIL).choose(Num.of(1), Num.of(image.arrayLayers())), Num.ZERO);
    }

    /** The blocks of all mips before the tail. No side of a block may be 0. */
    public Num blocks(Image image, Flow flow) {
        Num blocks = Num.ZERO;
        for (long mip = 0; mip < image.mipLevels(); mip++) {
            Extent texels = image.extent().mip(mip);
            Num own = cover(texels.width(), format.width())
                    .times(cover(texels.height(), format.height()))
                    .times(cover(texels.depth(), format.depth()));
            blocks = flow.let("blocks", blocks.plus(firstLod.gt(mip).choose(own, Num.ZERO)));
        }
        return blocks.times(Num.of(image.arrayLayers()));
    }

    private static Num cover(long texels, Num side) {
        return texels == 1 ? Num.of(1) : Num.of(texels - 1).over(side).offsetBy(Num.of(1));
    }

    /** The tail's fields mean something only where there is one. */
    Cond differs(SparseRequirements other, Image image) {
        Num tails = tails(image);
        return format.differs(other.format)
                .or(tails.ne(other.tails(image)))
                .or(tails.ne(0)
                        .and(firstLod.ne(other.firstLod)
                                .or(tailSize.ne(other.tailSize))
                                .or(tailOffset.ne(other.tailOffset))))
                .or(tails.gt(1).and(tailStride.ne(other.tailStride)));
    }

    @Override
    public String toString() {
        return "%s, and from mip %s a tail of %s bytes at %s with the stride %s"
                .formatted(format, firstLod, tailSize, tailOffset.hex(), tailStride);
    }
}
