package dev.vkimgfuzz.oracles.internal.layout;

import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Image;

/** VkSubresourceLayout, and the subresource that it was reported for. */
public record SubresourceLayout(
        Aspect aspect,
        long mipLevel,
        long arrayLayer,
        long offset,
        long size,
        long rowPitch,
        long arrayPitch,
        long depthPitch) {

    /** The address formula, for the first block of row {@code y} of slice {@code z} of this subresource. */
    public long rowAddress(long y, long z) {
        return Bytes.sum(offset, Bytes.sum(Bytes.product(z, depthPitch), Bytes.product(y, rowPitch)));
    }

    /** The end of the reported range. */
    public long end() {
        return Bytes.sum(offset, size);
    }

    /** This layout with the pitches that are undefined for {@code image} set to 0. */
    public SubresourceLayout definedFor(Image image) {
        return new SubresourceLayout(
                aspect,
                mipLevel,
                arrayLayer,
                offset,
                size,
                rowPitch,
                image.arrayLayers() > 1 ? arrayPitch : 0,
                image.is3d() ? depthPitch : 0);
    }

    public String label() {
        return aspect.label() + " mip " + mipLevel + " layer " + arrayLayer;
    }

    @Override
    public String toString() {
        return "%s (offset %s, size %s, rowPitch %s, arrayPitch %s, depthPitch %s)"
                .formatted(
                        label(),
                        Long.toUnsignedString(offset),
                        Long.toUnsignedString(size),
                        Long.toUnsignedString(rowPitch),
                        Long.toUnsignedString(arrayPitch),
                        Long.toUnsignedString(depthPitch));
    }
}
