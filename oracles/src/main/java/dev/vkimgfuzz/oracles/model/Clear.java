package dev.vkimgfuzz.oracles.model;

import dev.vkimgfuzz.oracles.internal.schema.Index;
import dev.vkimgfuzz.oracles.internal.schema.Omittable;
import dev.vkimgfuzz.oracles.internal.schema.Withers;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;

/** vkCmdClearColorImage or vkCmdClearDepthStencilImage. Without an {@code imageLayout} it takes the best one. */
@Withers
public record Clear(
        Op op,
        @Index int image,
        List<SubresourceRange> ranges,
        @Omittable ClearValue value,
        @Omittable Optional<Layout> imageLayout)
        implements Step, ClearBuilder.With {
    public Clear {
        op.require(Clear.class);
        ranges = List.copyOf(ranges);
    }

    public Clear(Op op, int image, List<SubresourceRange> ranges, ClearValue value) {
        this(op, image, ranges, value, Optional.empty());
    }

    @Override
    public List<Integer> images() {
        return List.of(image);
    }

    @Override
    public Step renumber(IntUnaryOperator images, IntUnaryOperator views) {
        return withImage(images.applyAsInt(image));
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
        return visitor.clear(this);
    }
}
