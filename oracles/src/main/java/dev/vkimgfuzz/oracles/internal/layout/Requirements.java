package dev.vkimgfuzz.oracles.internal.layout;

import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;

/** VkMemoryRequirements. A disjoint image has one for each plane, any other image one in all. */
public record Requirements(long size, long alignment, int memoryTypeBits) {
    /** Whether each plane of {@code image} has memory of its own. */
    public static boolean arePerPlane(Image image) {
        return image.has(ImageFlag.DISJOINT) && image.format().isMultiPlanar();
    }

    @Override
    public String toString() {
        return "size " + Long.toUnsignedString(size) + ", alignment " + Long.toUnsignedString(alignment)
                + ", memoryTypeBits 0x" + Integer.toHexString(memoryTypeBits);
    }
}
