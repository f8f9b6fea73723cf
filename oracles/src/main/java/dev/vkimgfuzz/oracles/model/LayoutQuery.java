package dev.vkimgfuzz.oracles.model;

import dev.vkimgfuzz.oracles.internal.schema.Index;
import dev.vkimgfuzz.oracles.internal.schema.Withers;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** vkGetImageSubresourceLayout. */
@Withers
public record LayoutQuery(Op op, @Index int image, Subresource subresource) implements Step, LayoutQueryBuilder.With {
    public LayoutQuery {
        op.require(LayoutQuery.class);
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
        return visitor.layoutQuery(this);
    }
}
