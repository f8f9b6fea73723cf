package dev.vkimgfuzz.oracles.model;

import dev.vkimgfuzz.oracles.internal.schema.Index;
import dev.vkimgfuzz.oracles.internal.schema.Omittable;
import dev.vkimgfuzz.oracles.internal.schema.Withers;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;

/**
 * A compute shader that reads, writes or measures all of a view.
 *
 * @param imageLayout the layout in the descriptor; without it, the best one
 */
@Withers
public record ShaderAccess(
        Op op, @Index int view, @Omittable Optional<Layout> imageLayout) implements Step, ShaderAccessBuilder.With {
    public ShaderAccess {
        op.require(ShaderAccess.class);
    }

    public ShaderAccess(Op op, int view) {
        this(op, view, Optional.empty());
    }

    @Override
    public List<Integer> views() {
        return List.of(view);
    }

    @Override
    public Step renumber(IntUnaryOperator images, IntUnaryOperator views) {
        return withView(views.applyAsInt(view));
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
        return visitor.shaderAccess(this);
    }
}
