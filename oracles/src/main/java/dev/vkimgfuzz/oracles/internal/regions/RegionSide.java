package dev.vkimgfuzz.oracles.internal.regions;

import dev.vkimgfuzz.oracles.model.Blit;
import dev.vkimgfuzz.oracles.model.BlitRegion;
import dev.vkimgfuzz.oracles.model.BufferCopy;
import dev.vkimgfuzz.oracles.model.BufferRegion;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.ImageCopy;
import dev.vkimgfuzz.oracles.model.ImageRegion;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.SubresourceLayers;
import java.util.List;

/** What one region says of one of its images. The extent is negative where a blit's corners descend. */
public record RegionSide(SubresourceLayers layers, Offset offset, Extent extent) {
    /** The source or the target of a region of {@code step}. A buffer copy has one side, which serves as both. */
    public static RegionSide of(Step step, int index, boolean source) {
        if (step instanceof BufferCopy copy) {
            BufferRegion region = copy.regions().get(index);
            return new RegionSide(region.imageSubresource(), region.imageOffset(), region.imageExtent());
        }
        if (step instanceof ImageCopy copy) {
            ImageRegion region = copy.regions().get(index);
            return source
                    ? new RegionSide(region.srcSubresource(), region.srcOffset(), region.extent())
                    : new RegionSide(region.dstSubresource(), region.dstOffset(), region.extent());
        }
        return of(Regions.asBlit(step).regions().get(index), source);
    }

    public static RegionSide of(BlitRegion region, boolean source) {
        List<Offset> corners = source ? region.srcOffsets() : region.dstOffsets();
        Offset from = corners.get(0);
        Offset to = corners.get(1);
        return new RegionSide(
                source ? region.srcSubresource() : region.dstSubresource(),
                from,
                new Extent((long) to.x() - from.x(), (long) to.y() - from.y(), (long) to.z() - from.z()));
    }

    /** {@code step} with this side in one region. The two sides of an image copy share their extent. */
    public Step putInto(Step step, int index, boolean source) {
        if (step instanceof BufferCopy copy) {
            BufferRegion region = copy.regions().get(index).withImageSubresource(layers);
            return copy.withRegions(Regions.replaced(
                    copy.regions(), index, region.withImageOffset(offset).withImageExtent(extent)));
        }
        if (step instanceof ImageCopy copy) {
            ImageRegion region = copy.regions().get(index).withExtent(extent);
            return copy.withRegions(Regions.replaced(
                    copy.regions(),
                    index,
                    source
                            ? region.withSrcSubresource(layers).withSrcOffset(offset)
                            : region.withDstSubresource(layers).withDstOffset(offset)));
        }
        Blit blit = Regions.asBlit(step);
        BlitRegion region = blit.regions().get(index);
        return blit.withRegions(Regions.replaced(
                blit.regions(),
                index,
                source
                        ? region.withSrcSubresource(layers).withSrcOffsets(corners())
                        : region.withDstSubresource(layers).withDstOffsets(corners())));
    }

    public List<Offset> corners() {
        return List.of(offset, offset.plus(extent));
    }

    public RegionSide with(SubresourceLayers other) {
        return new RegionSide(other, offset, extent);
    }

    public RegionSide withOffset(Axis axis, long position) {
        return new RegionSide(layers, axis.set(offset, position), extent);
    }

    public RegionSide withExtent(Axis axis, long length) {
        return new RegionSide(layers, offset, axis.set(extent, length));
    }
}
