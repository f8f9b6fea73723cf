package dev.vkimgfuzz.oracles.model;

import dev.vkimgfuzz.oracles.internal.schema.Withers;

/** VkImageSubresource. */
@Withers
public record Subresource(Flags<Aspect> aspectMask, long mipLevel, long arrayLayer) implements SubresourceBuilder.With {
    @Override
    public String toString() {
        return aspectMask + " mip " + mipLevel + " layer " + arrayLayer;
    }
}
