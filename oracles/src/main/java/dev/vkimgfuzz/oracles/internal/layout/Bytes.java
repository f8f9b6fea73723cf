package dev.vkimgfuzz.oracles.internal.layout;

import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;

/** VkDeviceSize arithmetic that sticks at {@link Long#MAX_VALUE}, since a driver may report any number. */
public final class Bytes {
    private Bytes() {}

    /** The unsigned {@code value}, capped. */
    public static long of(long value) {
        return value < 0 ? Long.MAX_VALUE : value;
    }

    public static long sum(long a, long b) {
        return of(of(a) + of(b));
    }

    public static long product(long a, long b) {
        return Math.multiplyHigh(of(a), of(b)) != 0 ? Long.MAX_VALUE : of(of(a) * of(b));
    }

    public static long alignUp(long value, long alignment) {
        return (value + alignment - 1) / alignment * alignment;
    }

    /** The fewest bytes in which a driver can keep a block of one aspect: padding and encoding are its choice. */
    public static int leastPerBlock(Format aspectFormat) {
        return aspectFormat == Format.X8_D24_UNORM_PACK32 ? 3 : aspectFormat.blockSize();
    }

    /** The fewest bytes that can hold every texel of one aspect. */
    public static long leastFor(Image image, Aspect aspect) {
        Format format = image.format().aspectFormat(aspect);
        long blocks = 0;
        for (long mip = 0; mip < Math.min(image.mipLevels(), 32); mip++) {
            blocks = sum(blocks, (long)
                    image.extentOf(aspect, mip).inBlocks(format.blockExtent()).volume());
        }
        return product(
                product(blocks, image.arrayLayers()),
                (long) leastPerBlock(format) * image.samples().value());
    }

    /** The fewest bytes that can hold every texel of {@code image}. */
    public static long leastFor(Image image) {
        long bytes = 0;
        for (Aspect aspect : image.format().aspects()) {
            bytes = sum(bytes, leastFor(image, aspect));
        }
        return bytes;
    }
}
