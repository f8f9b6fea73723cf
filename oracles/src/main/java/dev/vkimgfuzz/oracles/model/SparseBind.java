package dev.vkimgfuzz.oracles.model;

import dev.vkimgfuzz.oracles.internal.schema.Index;
import dev.vkimgfuzz.oracles.internal.schema.Withers;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** Binds or unbinds blocks of a partially resident image, after all earlier steps and before all later ones. */
@Withers
public record SparseBind(Op op, @Index int image, List<SparseRegion> regions) implements Step, SparseBindBuilder.With {
    public SparseBind {
        op.require(SparseBind.class);
        regions = List.copyOf(regions);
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
        return visitor.sparseBind(this);
    }
}
