package dev.vkimgfuzz.oracles.model;

import dev.vkimgfuzz.oracles.internal.schema.Index;
import dev.vkimgfuzz.oracles.internal.schema.Omittable;
import dev.vkimgfuzz.oracles.internal.schema.Withers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;

/**
 * A render pass instance. Its first attachment is {@code view}: colour or depth/stencil, as the view's format says. The
 * framebuffer ends where the render area does.
 *
 * @param resolveView receives the average of the samples; for integers sample zero with dynamic rendering, and any sample in a render pass object; for depth and stencil what their modes say
 * @param viewMask the layers that multiview renders to; 0 for none
 * @param imageLayout the layout of {@code view} during the pass; without it, the best one
 * @param stencilLoadOp for the stencil of the pass; without it, the {@code loadOp} of its attachment
 * @param stencilStoreOp the same for storing
 * @param attachments those after the first
 * @param inputView an input attachment, which the draw copies to the first colour attachment
 * @param scissor what the draw covers; without it, the render area
 * @param skippedSamples the mask of the samples that the draw leaves out
 * @param imageless whether the framebuffer of a render pass object gets its views only when the pass begins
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
        @Omittable Optional<Layout> imageLayout,
        @Omittable StoreOp storeOp,
        @Omittable Optional<LoadOp> stencilLoadOp,
        @Omittable Optional<StoreOp> stencilStoreOp,
        @Omittable ResolveMode depthResolveMode,
        @Omittable ResolveMode stencilResolveMode,
        @Omittable List<Attachment> attachments,
        @Omittable @Index Optional<Integer> inputView,
        @Omittable List<AttachmentClear> clears,
        @Omittable Optional<RenderArea> scissor,
        @Omittable long skippedSamples,
        @Omittable boolean imageless)
        implements Step, RenderBuilder.With {
    public Render {
        op.require(Render.class);
        attachments = List.copyOf(attachments);
        clears = List.copyOf(clears);
    }

    /** A pass that stores its one attachment. */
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
        this(
                op,
                view,
                resolveView,
                renderArea,
                layerCount,
                viewMask,
                loadOp,
                value,
                draw,
                Optional.empty(),
                StoreOp.STORE,
                Optional.empty(),
                Optional.empty(),
                ResolveMode.SAMPLE_ZERO,
                ResolveMode.SAMPLE_ZERO,
                List.of(),
                Optional.empty(),
                List.of(),
                Optional.empty(),
                0,
                false);
    }

    /** Each attachment, followed by its resolve view if it has one, and last the input attachment. */
    @Override
    public List<Integer> views() {
        List<Integer> all = new ArrayList<>(2);
        all.add(view);
        resolveView.ifPresent(all::add);
        for (Attachment further : attachments) {
            all.add(further.view());
            further.resolveView().ifPresent(all::add);
        }
        inputView.ifPresent(all::add);
        return List.copyOf(all);
    }

    @Override
    public Step renumber(IntUnaryOperator images, IntUnaryOperator views) {
        return with(next -> next.view(views.applyAsInt(view))
                .resolveView(resolveView.map(views::applyAsInt))
                .attachments(attachments.stream()
                        .map(further -> further.withView(views.applyAsInt(further.view()))
                                .withResolveView(further.resolveView().map(views::applyAsInt)))
                        .toList())
                .inputView(inputView.map(views::applyAsInt)));
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
        return visitor.render(this);
    }
}
