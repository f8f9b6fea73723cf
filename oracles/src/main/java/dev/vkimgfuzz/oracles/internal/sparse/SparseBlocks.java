package dev.vkimgfuzz.oracles.internal.sparse;

import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Binding;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.SparseMemory;
import dev.vkimgfuzz.oracles.model.SparseRegion;
import dev.vkimgfuzz.oracles.model.Subresource;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.Limit;
import java.util.Optional;
import java.util.stream.LongStream;

/** The standard sparse blocks of an image, and the mips that consist of such blocks on a device that promises them. */
public final class SparseBlocks {
    public static final long BYTES = 1 << 16;

    /** The most blocks of an image that a case binds one by one. */
    public static final long MOST = 1024;

    /** In texel blocks, for texel blocks of one byte. Each doubling of those bytes halves the next axis of the order. */
    private static final Extent FLAT = new Extent(256, 256, 1);

    private static final Extent DEEP = new Extent(64, 32, 32);
    private static final String FLAT_ORDER = "yxyx";
    private static final String DEEP_ORDER = "xzyx";
    private static final String SAMPLES_ORDER = "xyxy";

    private SparseBlocks() {}

    /** Whether a case gives this image memory through vkQueueBindSparse, if commands use it. */
    public static boolean isBindable(Image image) {
        return image.isSparse()
                && image.binding() != Binding.UNBOUND
                && !image.has(ImageFlag.DISJOINT)
                && image.handleTypes().isEmpty()
                && image.tiling() != Tiling.DRM_FORMAT_MODIFIER;
    }

    /** Whether the image is first bound by its blocks and tails, so that steps may bind those blocks anew. */
    public static boolean goesByBlock(Image image) {
        return image.sparseMemory()
                .filter(first -> first != SparseMemory.PIECES)
                .isPresent();
    }

    /** The standard block in texels. There is one for colour formats of one plane with 1, 2, 4, 8 or 16 bytes to a texel block. */
    public static Optional<Extent> shapeOf(Image image) {
        Format format = image.format();
        if (Integer.bitCount(format.blockSize()) != 1
                || format.blockSize() > 16
                || format.isDepthOrStencil()
                || format.isMultiPlanar()
                || format.chroma() != 0
                || image.imageType() == ImageType.TYPE_1D
                || image.samples().value() > 16) {
            return Optional.empty();
        }
        Extent single = image.is3d()
                ? halved(DEEP, DEEP_ORDER, format.blockSize())
                : halved(FLAT, FLAT_ORDER, format.blockSize());
        return Optional.of(
                halved(single, SAMPLES_ORDER, image.samples().value()).times(format.blockExtent()));
    }

    private static Extent halved(Extent extent, String order, int factor) {
        String axes = order.substring(0, Integer.numberOfTrailingZeros(factor));
        return new Extent(
                extent.width() >> count(axes, 'x'),
                extent.height() >> count(axes, 'y'),
                extent.depth() >> count(axes, 'z'));
    }

    private static long count(String axes, char axis) {
        return axes.chars().filter(one -> one == axis).count();
    }

    /** The property by which a device promises that block. */
    public static Limit promiseFor(Image image) {
        if (image.is3d()) {
            return Limit.RESIDENCY_STANDARD_3D_BLOCK_SHAPE;
        }
        return image.isMultisampled()
                ? Limit.RESIDENCY_STANDARD_2D_MULTISAMPLE_BLOCK_SHAPE
                : Limit.RESIDENCY_STANDARD_2D_BLOCK_SHAPE;
    }

    /** How many mips {@code device} must keep out of the mip tail; 0 without a standard block. */
    public static long mipsOutsideTail(Image image, DeviceProfile device) {
        boolean aligned = device.limits().getOrDefault(Limit.RESIDENCY_ALIGNED_MIP_SIZE, 0L) != 0;
        return shapeOf(image)
                .map(block -> mips(image)
                        .takeWhile(mip -> holds(image.extent().mip(mip), block, aligned))
                        .count())
                .orElse(0L);
    }

    private static boolean holds(Extent mip, Extent block, boolean exactly) {
        return mip.min(block).equals(block)
                && (!exactly || mip.inBlocks(block).times(block).equals(mip));
    }

    /** The blocks that cover so many texels of an image with a standard block. */
    public static long count(Image image, Extent texels) {
        return (long) texels.inBlocks(shapeOf(image).orElseThrow()).volume();
    }

    /** Whether the image has a standard block, and at most {@link #MOST} of them even without a mip tail. */
    public static boolean areFew(Image image) {
        return shapeOf(image).isPresent()
                && image.arrayLayers()
                                * mips(image)
                                        .mapToDouble(mip ->
                                                count(image, image.extent().mip(mip)))
                                        .sum()
                        <= MOST;
    }

    /** A region of all of one subresource. */
    public static SparseRegion all(Image image, long mip, long layer) {
        return new SparseRegion(
                new Subresource(Flags.of(Aspect.COLOR), mip, layer),
                Offset.ZERO,
                image.extent().mip(mip),
                Optional.empty());
    }

    private static LongStream mips(Image image) {
        return LongStream.range(0, Math.min(image.mipLevels(), Integer.SIZE));
    }
}
