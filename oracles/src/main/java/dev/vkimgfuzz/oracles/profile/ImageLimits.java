package dev.vkimgfuzz.oracles.profile;

import dev.vkimgfuzz.oracles.internal.schema.Omittable;
import dev.vkimgfuzz.oracles.internal.schema.Uint64;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.HandleType;
import dev.vkimgfuzz.oracles.model.SampleCount;

/** VkImageFormatProperties, and VkExternalMemoryProperties for the handle type that was asked about. */
public record ImageLimits(
        Extent maxExtent,
        long maxMipLevels,
        long maxArrayLayers,
        Flags<SampleCount> sampleCounts,
        @Uint64 long maxResourceSize,
        @Omittable Flags<HandleType> compatibleHandleTypes,
        @Omittable Flags<ExternalMemoryFeature> externalMemoryFeatures) {
    /** Limits under which memory can be neither exported nor imported. */
    public ImageLimits(
            Extent maxExtent,
            long maxMipLevels,
            long maxArrayLayers,
            Flags<SampleCount> sampleCounts,
            long maxResourceSize,
            Flags<HandleType> compatibleHandleTypes) {
        this(
                maxExtent,
                maxMipLevels,
                maxArrayLayers,
                sampleCounts,
                maxResourceSize,
                compatibleHandleTypes,
                Flags.none(ExternalMemoryFeature.class));
    }

    /** The limits that hold when both this and {@code other} must. */
    ImageLimits and(ImageLimits other) {
        return new ImageLimits(
                maxExtent.min(other.maxExtent),
                Math.min(maxMipLevels, other.maxMipLevels),
                Math.min(maxArrayLayers, other.maxArrayLayers),
                sampleCounts.only(other.sampleCounts),
                Long.compareUnsigned(maxResourceSize, other.maxResourceSize) < 0
                        ? maxResourceSize
                        : other.maxResourceSize,
                compatibleHandleTypes.with(other.compatibleHandleTypes),
                externalMemoryFeatures
                        .only(other.externalMemoryFeatures)
                        .with(externalMemoryFeatures
                                .with(other.externalMemoryFeatures)
                                .only(Flags.of(ExternalMemoryFeature.DEDICATED_ONLY))));
    }
}
