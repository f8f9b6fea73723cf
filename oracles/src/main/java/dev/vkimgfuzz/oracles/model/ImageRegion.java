package dev.vkimgfuzz.oracles.model;

import dev.vkimgfuzz.oracles.internal.schema.Omittable;
import dev.vkimgfuzz.oracles.internal.schema.Withers;

/** VkImageCopy or VkImageResolve. The extent counts texels of the source. */
@Withers
public record ImageRegion(
        SubresourceLayers srcSubresource,
        @Omittable Offset srcOffset,
        SubresourceLayers dstSubresource,
        @Omittable Offset dstOffset,
        Extent extent)
        implements ImageRegionBuilder.With {}
