package dev.vkimgfuzz.generators.internal.breakers;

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
import java.util.ArrayList;
import java.util.List;

/** What the first region of a copy, resolve or blit says of one image. A mirrored blit has a negative extent. */
record Place(SubresourceLayers layers, Offset offset, Extent extent) {

    static Place in(Step step, boolean source) {
        if (step instanceof BufferCopy copy) {
            BufferRegion region = copy.regions().get(0);
            return new Place(region.imageSubresource(), region.imageOffset(), region.imageExtent());
        }
        if (step instanceof ImageCopy copy) {
            ImageRegion region = copy.regions().get(0);
            return source
                    ? new Place(region.srcSubresource(), region.srcOffset(), region.extent())
                    : new Place(region.dstSubresource(), region.dstOffset(), region.extent());
        }
        BlitRegion region = ((Blit) step).regions().get(0);
        List<Offset> corners = source ? region.srcOffsets() : region.dstOffsets();
        Offset from = corners.get(0);
        Offset to = corners.get(1);
        return new Place(
                source ? region.srcSubresource() : region.dstSubresource(),
                from,
                new Extent((long) to.x() - from.x(), (long) to.y() - from.y(), (long) to.z() - from.z()));
    }

    /** {@code list} with another first element. */
    static <T> List<T> withFirst(List<T> list, T first) {
        List<T> changed = new ArrayList<>(list);
        changed.set(0, first);
        return changed;
    }

    Step putInto(Step step, boolean source) {
        if (step instanceof BufferCopy copy) {
            BufferRegion region = copy.regions().get(0).withImageSubresource(layers);
            return copy.withRegions(
                    withFirst(copy.regions(), region.withImageOffset(offset).withImageExtent(extent)));
        }
        if (step instanceof ImageCopy copy) {
            ImageRegion region = copy.regions().get(0).withExtent(extent);
            return copy.withRegions(withFirst(
                    copy.regions(),
                    source
                            ? region.withSrcSubresource(layers).withSrcOffset(offset)
                            : region.withDstSubresource(layers).withDstOffset(offset)));
        }
        Blit blit = (Blit) step;
        BlitRegion region = blit.regions().get(0);
        return blit.withRegions(withFirst(
                blit.regions(),
                source
                        ? region.withSrcSubresource(layers).withSrcOffsets(corners())
                        : region.withDstSubresource(layers).withDstOffsets(corners())));
    }

    List<Offset> corners() {
        return List.of(offset, offset.plus(extent));
    }

    Place with(SubresourceLayers other) {
        return new Place(other, offset, extent);
    }

    Place withOffset(Axis axis, long position) {
        return new Place(layers, axis.set(offset, position), extent);
    }

    Place withExtent(Axis axis, long side) {
        return new Place(layers, offset, axis.set(extent, side));
    }
}
