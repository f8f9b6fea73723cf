package dev.vkimgfuzz.oracles.model;

import dev.vkimgfuzz.oracles.internal.schema.Omittable;
import dev.vkimgfuzz.oracles.internal.schema.Withers;

/** VkBufferImageCopy. In a host copy the first three fields describe the host memory. */
@Withers
public record BufferRegion(
        @Omittable long bufferOffset,
        @Omittable long bufferRowLength,
        @Omittable long bufferImageHeight,
        SubresourceLayers imageSubresource,
        @Omittable Offset imageOffset,
        Extent imageExtent)
        implements BufferRegionBuilder.With {

    /** The format of this region's bytes in the buffer. */
    public Format formatIn(Image image) {
        Flags<Aspect> aspects = imageSubresource.aspectMask();
        return aspects.size() == 1 ? image.format().aspectFormat(aspects.first()) : image.format();
    }

    /** The bytes from one row of blocks to the next. */
    public long rowPitch(Image image) {
        Format format = formatIn(image);
        return paddedBlocks(format).width() * format.blockSize();
    }

    /** The bytes from one slice or layer to the next, at most {@link Long#MAX_VALUE}. */
    public long slicePitch(Image image) {
        return (long) ((double) paddedBlocks(formatIn(image)).height() * rowPitch(image));
    }

    /** The offset just past the last byte that this region accesses, at most {@link Long#MAX_VALUE}. */
    public long end(Image image) {
        Format format = formatIn(image);
        Extent blocks = imageExtent.inBlocks(format.blockExtent());
        double slices = (double) blocks.depth() * imageSubresource.layersIn(image);
        if (slices == 0 || blocks.volume() == 0) {
            return bufferOffset;
        }
        return (long) ((slices - 1) * slicePitch(image)
                + (blocks.height() - 1.0) * rowPitch(image)
                + (double) blocks.width() * format.blockSize()
                + bufferOffset);
    }

    private Extent paddedBlocks(Format format) {
        return new Extent(
                        Math.max(bufferRowLength, imageExtent.width()),
                        Math.max(bufferImageHeight, imageExtent.height()),
                        1)
                .inBlocks(format.blockExtent());
    }
}
