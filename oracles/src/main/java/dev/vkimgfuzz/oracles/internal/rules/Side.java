package dev.vkimgfuzz.oracles.internal.rules;

import dev.vkimgfuzz.oracles.internal.regions.Axis;
import dev.vkimgfuzz.oracles.internal.regions.RegionSide;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.SubresourceLayers;
import dev.vkimgfuzz.oracles.model.Uint32;

/** The texels of one image that one region of a transfer reads or writes. */
final class Side extends Subject {
    /** Which of a step's images this is. */
    final int number;

    final Image image;
    final Format format;
    final SubresourceLayers subresource;
    final Flags<Aspect> aspects;
    /** The layer count with REMAINING resolved. */
    final long layers;
    /** The extent of the chosen mip and plane. */
    final Extent size;

    private final Offset offset;
    /** Negative along an axis that a blit mirrors. */
    private final Extent extent;

    private final boolean adjusted;

    Side(StepFacts step, int region, int number, SubresourceLayers subresource, Offset offset, Extent extent) {
        this(step, region, number, new RegionSide(subresource, offset, extent), false);
    }

    /** With {@code adjusted}, a target whose extent is adjusted for size-compatibility. */
    Side(StepFacts step, int region, int number, RegionSide named, boolean adjusted) {
        super(step, region);
        this.adjusted = adjusted;
        this.number = number;
        subresource = named.layers();
        offset = named.offset();
        extent = named.extent();
        image = step.image(number);
        format = image.format();
        aspects = subresource.aspectMask();
        layers = subresource.layersIn(image);
        size = Aspects.isOneOf(format, aspects)
                ? subresource.extentIn(image)
                : image.extent().mip(subresource.mipLevel());
    }

    boolean is(ImageType type) {
        return image.imageType() == type;
    }

    boolean remainingLayers() {
        return subresource.layerCount() == Uint32.REMAINING;
    }

    /** The format of the chosen plane or aspect. */
    Format aspectFormat() {
        return Aspects.formatOf(format, aspects);
    }

    long start(Axis axis) {
        return axis.of(offset);
    }

    long length(Axis axis) {
        return axis.of(extent);
    }

    long end(Axis axis) {
        return start(axis) + length(axis);
    }

    long block(Axis axis) {
        return axis.of(format.blockExtent());
    }

    /** Whether both ends lie from 0 to {@code limit}. */
    boolean within(Axis axis, long limit) {
        return low(axis) >= 0 && high(axis) <= limit;
    }

    /** An adjusted extent may fill the last block, however little of it the mip has. */
    boolean within(Axis axis) {
        long unit = adjusted ? block(axis) : 1;
        return within(axis, (axis.of(size) + unit - 1) / unit * unit);
    }

    boolean isEmpty() {
        return extent.volume() == 0;
    }

    /** How many 2D pieces the region has: its depth in a 3D image, otherwise its layers. */
    long slices() {
        return image.is3d() ? length(Axis.Z) : layers;
    }

    boolean sharesSubresourceWith(Side other) {
        return aspects.hasAny(other.aspects) && sharesLayerWith(other);
    }

    boolean sharesLayerWith(Side other) {
        long first = Math.max(subresource.baseArrayLayer(), other.subresource.baseArrayLayer());
        return number == other.number
                && subresource.mipLevel() == other.subresource.mipLevel()
                && first < subresource.baseArrayLayer() + layers
                && first < other.subresource.baseArrayLayer() + other.layers;
    }

    boolean overlaps(Side other) {
        return aspects.hasAny(other.aspects) && overlapsInAnyAspect(other);
    }

    boolean overlapsInAnyAspect(Side other) {
        return sharesLayerWith(other)
                && meets(other, Axis.X)
                && meets(other, Axis.Y)
                && (!image.is3d() || meets(other, Axis.Z));
    }

    private boolean meets(Side other, Axis axis) {
        return Math.max(low(axis), other.low(axis)) < Math.min(high(axis), other.high(axis));
    }

    private long low(Axis axis) {
        return Math.min(start(axis), end(axis));
    }

    private long high(Axis axis) {
        return Math.max(start(axis), end(axis));
    }
}
