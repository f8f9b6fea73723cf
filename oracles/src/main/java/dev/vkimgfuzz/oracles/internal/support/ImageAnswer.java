package dev.vkimgfuzz.oracles.internal.support;

import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.profile.ImageLimits;

/** The VkResult of an image format query, and what it left in VkImageFormatProperties. */
public record ImageAnswer(int result, ImageLimits limits) {
    private static final int FORMAT_NOT_SUPPORTED = -11;

    public boolean isSupported() {
        return result == 0;
    }

    /** A query may also fail for lack of memory, which is no answer. */
    boolean isRefused() {
        return result == FORMAT_NOT_SUPPORTED;
    }

    boolean contradicts(ImageAnswer other) {
        return isSupported()
                ? other.isRefused() || (other.isSupported() && !limits.equals(other.limits))
                : isRefused() && other.isSupported();
    }

    boolean isZeroed() {
        return limits.maxExtent().equals(new Extent(0, 0, 0))
                && (limits.maxMipLevels() | limits.maxArrayLayers() | limits.maxResourceSize()) == 0
                && limits.sampleCounts().isEmpty();
    }

    String members() {
        return "maxExtent %s, maxMipLevels %d, maxArrayLayers %d, sampleCounts %s, maxResourceSize %s"
                .formatted(
                        limits.maxExtent(),
                        limits.maxMipLevels(),
                        limits.maxArrayLayers(),
                        limits.sampleCounts(),
                        Long.toUnsignedString(limits.maxResourceSize()));
    }

    @Override
    public String toString() {
        return isSupported() ? members() : isRefused() ? "VK_ERROR_FORMAT_NOT_SUPPORTED" : "VkResult " + result;
    }
}
