package dev.vkimgfuzz.oracles.model;

import dev.vkimgfuzz.oracles.internal.schema.Index;
import dev.vkimgfuzz.oracles.internal.schema.Omittable;
import dev.vkimgfuzz.oracles.internal.schema.Withers;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;

/**
 * A render pass instance with one attachment: colour or depth/stencil, as the view's format says. The framebuffer ends
 * where the render area does.
 *
 * @param resolveView receives the average of the samples, or sample zero for depth and stencil; for integers sample zero with dynamic rendering, and any sample in a render pass object
 * @param viewMask the layers that multiview renders to; 0 for none
 * @param imageLayout the layout of {@code view} during the pass; without it, the best one
 */
@Withers
public record Render(
        Op op,
        @Index int view,
        @Omittable @Index Optional<Integer> resolveView,
        RenderArea renderArea,
        long layerCount,
        @Omittable long viewMask,
        LoadOp loadOp,
        @Omittable ClearValue value,
        @Omittable Draw draw,
        @Omittable Optional<Layout> imageLayout)
        implements Step, RenderBuilder.With {
    public Render {
        op.require(Render.class);
    }

    public Render(
            Op op,
            int view,
            Optional<Integer> resolveView,
            RenderArea renderArea,
            long layerCount,
            long viewMask,
            LoadOp loadOp,
            ClearValue value,
            Draw draw) {
        this(op, view, resolveView, renderArea, layerCount, viewMask, loadOp, value, draw, Optional.empty());
    }

    @Override
    public List<Integer> views() {
        return resolveView.isPresent() ? List.of(view, resolveView.get()) : List.of(view);
    }

    @Override
    public Step renumber(IntUnaryOperator images, IntUnaryOperator views) {
        return withView(views.applyAsInt(view)).withResolveView(resolveView.map(views::applyAsInt));
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
        return visitor.render(this);
    }
}
