package dev.vkimgfuzz.oracles.internal.support;

import dev.vkimgfuzz.oracles.internal.formula.Num;
import java.util.Map;

/** The members of VkPhysicalDeviceLimits that the properties of an image format must reach. */
public record DeviceLimits(
        Num maxImageDimension1D,
        Num maxImageDimension2D,
        Num maxImageDimension3D,
        Num maxImageDimensionCube,
        Num maxImageArrayLayers,
        Map<SampleLimit, Num> sampleCounts) {}
