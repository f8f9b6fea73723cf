package dev.vkimgfuzz.oracles.model;

import dev.vkimgfuzz.oracles.internal.schema.Remaining;
import dev.vkimgfuzz.oracles.internal.schema.Withers;

/** VkImageSubresourceLayers. */
@Withers
public record SubresourceLayers(
        Flags<Aspect> aspectMask,
        long mipLevel,
        long baseArrayLayer,
        @Remaining long layerCount) implements SubresourceLayersBuilder.With {

    /** The layer count with REMAINING resolved. */
    public long layersIn(Image image) {
        return Uint32.resolve(layerCount, baseArrayLayer, image.arrayLayers());
    }

    /** The extent in texels of the chosen mip and, if the mask names one, plane. */
    public Extent extentIn(Image image) {
        boolean plane = image.format().isMultiPlanar() && aspectMask.size() == 1;
        return plane
                ? image.extentOf(aspectMask.first(), mipLevel)
                : image.extent().mip(mipLevel);
    }
}
