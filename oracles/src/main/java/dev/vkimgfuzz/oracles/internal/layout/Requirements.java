package dev.vkimgfuzz.oracles.internal.layout;

import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.Uint32;

/** VkMemoryRequirements. A disjoint image has one for each plane, any other image one in all. */
public record Requirements(Num size, Num alignment, Num memoryTypeBits) {
    public static Requirements of(long size, long alignment, int memoryTypeBits) {
        return new Requirements(Num.of(size), Num.of(alignment), Num.of(Uint32.of(memoryTypeBits)));
    }

    /** Whether each plane of {@code image} has memory of its own. */
    public static boolean arePerPlane(Image image) {
        return image.has(ImageFlag.DISJOINT) && image.format().isMultiPlanar();
    }

    @Override
    public String toString() {
        return "size " + size + ", alignment " + alignment + ", memoryTypeBits " + memoryTypeBits.hex();
    }
}
