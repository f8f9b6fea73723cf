package dev.vkimgfuzz.oracles.internal.rules;

import dev.vkimgfuzz.oracles.internal.regions.Axis;
import dev.vkimgfuzz.oracles.model.Render;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A render step with its attachments. */
final class Pass extends Subject {
    static final Field<Pass> AREA = Field.of("renderArea", p -> p.render.renderArea());
    static final Field<Pass> LAYER_COUNT = Field.of("layerCount", p -> p.render.layerCount());
    static final Field<Pass> VIEW_MASK = Field.of("viewMask", p -> p.render.viewMask());
    static final Field<Pass> FORMAT = Field.through("view", "format", p -> p.target.format);
    static final Field<Pass> RESOLVE_FORMAT = Field.through("resolveView", "format", p -> p.resolve().format);

    final Render render;
    final ViewUse target;

    private final @Nullable ViewUse resolve;

    Pass(StepFacts step) {
        super(step, 0);
        render = (Render) step.step;
        target = new ViewUse(step, render.view());
        resolve = render.resolveView().isPresent()
                ? new ViewUse(step, render.resolveView().get())
                : null;
    }

    boolean resolves() {
        return resolve != null;
    }

    ViewUse resolve() {
        return Objects.requireNonNull(resolve);
    }

    boolean isDepthStencil() {
        return target.format.isDepthOrStencil();
    }

    /** Where the render area starts along x or y. */
    static long start(Render render, Axis axis) {
        return axis == Axis.X ? render.renderArea().x() : render.renderArea().y();
    }

    static long length(Render render, Axis axis) {
        return axis == Axis.X
                ? render.renderArea().width()
                : render.renderArea().height();
    }

    static long end(Render render, Axis axis) {
        return start(render, axis) + length(render, axis);
    }

    /** One more than the highest view of the mask. */
    static long views(Render render) {
        return 64L - Long.numberOfLeadingZeros(render.viewMask());
    }
}
