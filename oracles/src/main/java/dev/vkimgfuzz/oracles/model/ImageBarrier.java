package dev.vkimgfuzz.oracles.model;

import dev.vkimgfuzz.oracles.internal.schema.Index;
import dev.vkimgfuzz.oracles.internal.schema.Withers;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** An image memory barrier, or a layout transition on the host. From UNDEFINED, it discards the content of its range. */
@Withers
public record ImageBarrier(
        Op op, @Index int image, Layout oldLayout, Layout newLayout, SubresourceRange subresourceRange)
        implements Step, ImageBarrierBuilder.With {
    public ImageBarrier {
        op.require(ImageBarrier.class);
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
        return visitor.imageBarrier(this);
    }
}
