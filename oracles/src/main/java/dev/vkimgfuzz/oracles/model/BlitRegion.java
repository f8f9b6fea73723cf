package dev.vkimgfuzz.oracles.model;

import dev.vkimgfuzz.oracles.internal.schema.Withers;
import java.util.List;

/** VkImageBlit. Each list of offsets holds two opposite corners. */
@Withers
public record BlitRegion(
        SubresourceLayers srcSubresource,
        List<Offset> srcOffsets,
        SubresourceLayers dstSubresource,
        List<Offset> dstOffsets)
        implements BlitRegionBuilder.With {
    public BlitRegion {
        if (srcOffsets.size() != 2 || dstOffsets.size() != 2) {
            throw new IllegalArgumentException("srcOffsets and dstOffsets each hold two corners");
        }
        srcOffsets = List.copyOf(srcOffsets);
        dstOffsets = List.copyOf(dstOffsets);
    }
}
