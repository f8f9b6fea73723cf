package dev.vkimgfuzz.oracles.internal.rules.examples;

import dev.vkimgfuzz.oracles.model.Blit;
import dev.vkimgfuzz.oracles.model.BlitRegion;
import dev.vkimgfuzz.oracles.model.BufferCopy;
import dev.vkimgfuzz.oracles.model.Clear;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.ImageCopy;
import dev.vkimgfuzz.oracles.model.ImageRegion;
import dev.vkimgfuzz.oracles.model.LayoutQuery;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.Subresource;
import dev.vkimgfuzz.oracles.model.SubresourceLayers;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;

/** What one side of a step's last region or range names, in one shape for every kind of step. */
record Box(SubresourceRange range, Offset offset, Extent extent) {
    static Step edit(Step step, int side, UnaryOperator<Box> edit) {
        if (step instanceof LayoutQuery query) {
            Subresource s = query.subresource();
            SubresourceRange r =
                    editRange(new SubresourceRange(s.aspectMask(), s.mipLevel(), 1, s.arrayLayer(), 1), edit);
            return query.withSubresource(new Subresource(r.aspectMask(), r.baseMipLevel(), r.baseArrayLayer()));
        }
        if (step instanceof Clear clear) {
            return clear.withRanges(last(clear.ranges(), range -> editRange(range, edit)));
        }
        if (step instanceof BufferCopy copy) {
            return copy.withRegions(last(copy.regions(), r -> {
                Box box = edit.apply(of(r.imageSubresource(), r.imageOffset(), r.imageExtent()));
                return r.withImageSubresource(box.layers())
                        .withImageOffset(box.offset)
                        .withImageExtent(box.extent);
            }));
        }
        if (step instanceof Blit blit) {
            return blit.withRegions(last(blit.regions(), r -> editBlit(r, side, edit)));
        }
        ImageCopy copy = (ImageCopy) step;
        return copy.withRegions(last(copy.regions(), r -> editCopy(r, side, edit)));
    }

    /** The step with its first region {@code count} times. */
    static Step repeat(Step step, int count) {
        if (step instanceof BufferCopy copy) {
            return copy.withRegions(Collections.nCopies(count, copy.regions().get(0)));
        }
        if (step instanceof Blit blit) {
            return blit.withRegions(Collections.nCopies(count, blit.regions().get(0)));
        }
        ImageCopy copy = (ImageCopy) step;
        return copy.withRegions(Collections.nCopies(count, copy.regions().get(0)));
    }

    private static SubresourceRange editRange(SubresourceRange range, UnaryOperator<Box> edit) {
        return edit.apply(new Box(range, Offset.ZERO, Extent.ONE)).range;
    }

    private static ImageRegion editCopy(ImageRegion r, int side, UnaryOperator<Box> edit) {
        if (side == 0) {
            Box box = edit.apply(of(r.srcSubresource(), r.srcOffset(), r.extent()));
            return new ImageRegion(box.layers(), box.offset, r.dstSubresource(), r.dstOffset(), box.extent);
        }
        Box box = edit.apply(of(r.dstSubresource(), r.dstOffset(), r.extent()));
        return new ImageRegion(r.srcSubresource(), r.srcOffset(), box.layers(), box.offset, box.extent);
    }

    private static BlitRegion editBlit(BlitRegion r, int side, UnaryOperator<Box> edit) {
        List<Offset> corners = side == 0 ? r.srcOffsets() : r.dstOffsets();
        Offset near = corners.get(0);
        Offset far = corners.get(1);
        Extent extent = new Extent((long) far.x() - near.x(), (long) far.y() - near.y(), (long) far.z() - near.z());
        Box box = edit.apply(of(side == 0 ? r.srcSubresource() : r.dstSubresource(), near, extent));
        List<Offset> moved = List.of(box.offset, box.offset.plus(box.extent));
        return side == 0
                ? r.withSrcSubresource(box.layers()).withSrcOffsets(moved)
                : r.withDstSubresource(box.layers()).withDstOffsets(moved);
    }

    private static Box of(SubresourceLayers s, Offset offset, Extent extent) {
        return new Box(
                new SubresourceRange(s.aspectMask(), s.mipLevel(), 1, s.baseArrayLayer(), s.layerCount()),
                offset,
                extent);
    }

    private SubresourceLayers layers() {
        return new SubresourceLayers(
                range.aspectMask(), range.baseMipLevel(), range.baseArrayLayer(), range.layerCount());
    }

    static <T> List<T> last(List<T> list, UnaryOperator<T> edit) {
        List<T> copy = new ArrayList<>(list);
        copy.set(list.size() - 1, edit.apply(list.get(list.size() - 1)));
        return copy;
    }
}
