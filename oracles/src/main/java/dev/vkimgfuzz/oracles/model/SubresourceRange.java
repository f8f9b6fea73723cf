package dev.vkimgfuzz.oracles.model;

import dev.vkimgfuzz.oracles.internal.schema.Remaining;
import dev.vkimgfuzz.oracles.internal.schema.Withers;

/** VkImageSubresourceRange. */
@Withers
public record SubresourceRange(
        Flags<Aspect> aspectMask,
        long baseMipLevel,
        @Remaining long levelCount,
        long baseArrayLayer,
        @Remaining long layerCount)
        implements SubresourceRangeBuilder.With {

    /** The first mip of the first layer. */
    public static SubresourceRange first(Flags<Aspect> aspects) {
        return new SubresourceRange(aspects, 0, 1, 0, 1);
    }

    /** The level count with REMAINING resolved. */
    public long levelsIn(Image image) {
        return Uint32.resolve(levelCount, baseMipLevel, image.mipLevels());
    }

    /** The layer count with REMAINING resolved against the array layers; for views see {@link View#layersIn}. */
    public long layersIn(Image image) {
        return Uint32.resolve(layerCount, baseArrayLayer, image.arrayLayers());
    }
}
