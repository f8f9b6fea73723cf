package dev.vkimgfuzz.generators.internal.shrink;

import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.SampleCount;
import dev.vkimgfuzz.oracles.model.Uint32;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Passes for faults of size, where one dimension of an image can only fall if another rises. */
final class Bulk {
    private static final double LARGE = 1 << 20;

    private Bulk() {}

    /**
     * An image keeps its bytes in as few layers and rows as possible, for a fault of size. The device's limit is
     * unknown, so each power of two is tried as the longest side.
     */
    static Stream<Case> repacked(Case current) {
        return Pass.each(current.images(), i -> {
            Image image = current.images().get(i);
            Format format = image.format();
            double texels = image.extent().volume() * image.arrayLayers();
            double bytes = 0;
            for (int level = 0; level < Math.min(image.mipLevels(), Integer.SIZE); level++) {
                bytes +=
                        image.extent().mip(level).inBlocks(format.blockExtent()).volume()
                                * format.blockSize()
                                * image.arrayLayers()
                                * image.samples().value();
            }
            Image flat = image.withImageType(ImageType.TYPE_2D)
                    .withFlags(image.flags().without(ImageFlag.CUBE_COMPATIBLE));
            Image plain = flat.withFormat(Format.R8G8B8A8_UNORM)
                    .withSamples(SampleCount.X1)
                    .withMipLevels(1);
            return Stream.of(
                            squares(plain, bytes / 4),
                            packings(plain, bytes / 4),
                            packings(flat, texels),
                            packings(image, texels))
                    .flatMap(Function.identity())
                    .map(packed -> current.withImage(i, packed));
        });
    }

    /** Whole squares with texels to spare, since the driver's padding may be what makes the image large enough. */
    private static Stream<Image> squares(Image image, double texels) {
        return Stream.of(1, 32, 1024)
                .filter(padding -> texels >= LARGE)
                .flatMap(padding -> IntStream.iterate(16, bit -> bit >= 8, bit -> bit - 1)
                        .mapToObj(bit -> image.withExtent(new Extent(1L << bit, 1L << bit, 1))
                                .withArrayLayers((long)
                                        Math.min(Uint32.MAX, Math.ceil(Math.scalb(texels * padding, -2 * bit)) + 1))));
    }

    private static Stream<Image> packings(Image image, double texels) {
        return IntStream.iterate(16, bit -> bit >= 8, bit -> bit - 1).mapToObj(bit -> {
            long width = (long) Math.max(1, Math.min(1 << bit, Math.ceil(texels)));
            long slices = (long) Math.max(1, Math.min(Uint32.MAX, Math.ceil(texels / width / (1 << bit))));
            long height = (long) Math.max(1, Math.min(1 << bit, Math.ceil(texels / width / slices)));
            return image.withExtent(new Extent(width, height, image.is3d() ? slices : 1))
                    .withArrayLayers(image.is3d() ? 1 : slices);
        });
    }

    /** One slice or row less, paid for by rounding the lighter dimensions up to powers of two. */
    static Stream<Case> traded(Case current) {
        return Pass.each(current.images(), i -> {
            Image image = current.images().get(i);
            Extent extent = image.extent();
            Extent wide = extent.withWidth(powerOfTwo(extent.width()));
            Extent full = wide.withHeight(powerOfTwo(extent.height()));
            if (extent.volume() * image.arrayLayers() >= LARGE) {
                // A whole search here, before another pass narrows the image again.
                return Stream.of(
                                below(image.arrayLayers())
                                        .map(layers -> image.withExtent(full).withArrayLayers(layers)),
                                below(extent.depth()).map(depth -> image.withExtent(full.withDepth(depth))),
                                below(extent.height()).map(height -> image.withExtent(wide.withHeight(height))))
                        .flatMap(Function.identity())
                        .map(other -> current.withImage(i, other));
            }
            return Stream.of(
                            image.withExtent(full).withArrayLayers(less(image.arrayLayers())),
                            image.withExtent(full.withDepth(less(extent.depth()))),
                            image.withExtent(wide.withHeight(less(extent.height()))))
                    // Without a rise this would crawl down by ones, where other passes halve.
                    .filter(other -> other.extent().width() > extent.width()
                            || other.extent().height() > extent.height())
                    .map(other -> current.withImage(i, other));
        });
    }

    /** {@code count} less each power of two, the largest first. */
    private static Stream<Long> below(long count) {
        return Stream.iterate(Long.highestOneBit(Math.max(0, count - 1)), step -> step > 0, step -> step / 2)
                .map(step -> count - step);
    }

    private static long less(long count) {
        return Math.max(1, count - 1);
    }

    private static long powerOfTwo(long least) {
        return least <= 1 ? 1 : Math.min(Uint32.MAX, 2 * Long.highestOneBit(least - 1));
    }
}
