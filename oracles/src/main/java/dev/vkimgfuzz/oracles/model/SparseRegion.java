package dev.vkimgfuzz.oracles.model;

import dev.vkimgfuzz.oracles.internal.schema.Omittable;
import dev.vkimgfuzz.oracles.internal.schema.Withers;
import java.util.Optional;

/**
 * VkSparseImageMemoryBind.
 *
 * @param memory the regions of a case with one number are bound to the same memory; without one, the region is unbound
 */
@Withers
public record SparseRegion(
        Subresource subresource,
        @Omittable Offset offset,
        Extent extent,
        @Omittable Optional<Long> memory) implements SparseRegionBuilder.With {}
