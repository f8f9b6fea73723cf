package dev.vkimgfuzz.oracles.internal.support;

import java.util.Map;

/** The members of VkPhysicalDeviceLimits that the properties of an image format must reach. */
public record DeviceLimits(
        long maxImageDimension1D,
        long maxImageDimension2D,
        long maxImageDimension3D,
        long maxImageDimensionCube,
        long maxImageArrayLayers,
        Map<SampleLimit, Integer> sampleCounts) {}
