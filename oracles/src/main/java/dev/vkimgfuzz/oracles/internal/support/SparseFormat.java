package dev.vkimgfuzz.oracles.internal.support;

import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;

/** VkSparseImageFormatProperties. */
public record SparseFormat(Flags<Aspect> aspectMask, Extent imageGranularity, int flags) {
    @Override
    public String toString() {
        return aspectMask + " in blocks of " + imageGranularity + " with flags 0x" + Integer.toHexString(flags);
    }
}
