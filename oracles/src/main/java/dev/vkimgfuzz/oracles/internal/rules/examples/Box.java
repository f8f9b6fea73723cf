package dev.vkimgfuzz.oracles.internal.rules.examples;

import dev.vkimgfuzz.oracles.internal.regions.RegionSide;
import dev.vkimgfuzz.oracles.internal.regions.Regions;
import dev.vkimgfuzz.oracles.model.Clear;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.ImageBarrier;
import dev.vkimgfuzz.oracles.model.LayoutQuery;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.Subresource;
import dev.vkimgfuzz.oracles.model.SubresourceLayers;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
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
        if (step instanceof ImageBarrier barrier) {
            return barrier.withSubresourceRange(editRange(barrier.subresourceRange(), edit));
        }
        int last = Regions.count(step) - 1;
        return edit.apply(of(RegionSide.of(step, last, side == 0))).side().putInto(step, last, side == 0);
    }

    private static SubresourceRange editRange(SubresourceRange range, UnaryOperator<Box> edit) {
        return edit.apply(new Box(range, Offset.ZERO, Extent.ONE)).range;
    }

    private static Box of(RegionSide side) {
        SubresourceLayers s = side.layers();
        return new Box(
                new SubresourceRange(s.aspectMask(), s.mipLevel(), 1, s.baseArrayLayer(), s.layerCount()),
                side.offset(),
                side.extent());
    }

    private RegionSide side() {
        return new RegionSide(
                new SubresourceLayers(
                        range.aspectMask(), range.baseMipLevel(), range.baseArrayLayer(), range.layerCount()),
                offset,
                extent);
    }

    static <T> List<T> last(List<T> list, UnaryOperator<T> edit) {
        return Regions.replaced(list, list.size() - 1, edit.apply(list.get(list.size() - 1)));
    }
}
