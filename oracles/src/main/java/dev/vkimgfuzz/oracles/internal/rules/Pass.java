package dev.vkimgfuzz.oracles.internal.rules;

import dev.vkimgfuzz.oracles.internal.regions.Attachments;
import dev.vkimgfuzz.oracles.internal.regions.Axis;
import dev.vkimgfuzz.oracles.model.Attachment;
import dev.vkimgfuzz.oracles.model.Draw;
import dev.vkimgfuzz.oracles.model.Render;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A render step with its attachments. */
final class Pass extends Subject {
    static final Field<Pass> AREA = Field.of("renderArea", p -> p.render.renderArea());
    static final Field<Pass> LAYER_COUNT = Field.of("layerCount", p -> p.render.layerCount());
    static final Field<Pass> VIEW_MASK = Field.of("viewMask", p -> p.render.viewMask());

    final Render render;

    /** The colour and depth/stencil attachments, in their order. */
    final List<PassTarget> targets = new ArrayList<>(1);

    final List<PassTarget> colors = new ArrayList<>(1);

    /** At most one, unless the oracle doubts the case. */
    final List<PassTarget> depthStencils = new ArrayList<>(1);

    /** The input attachment, if there is one. */
    final List<ViewUse> inputs;

    Pass(StepFacts step) {
        super(step, 0);
        render = (Render) step.step;
        for (Attachment attachment : Attachments.of(render)) {
            String holder = targets.isEmpty() ? "" : "attachments[" + (targets.size() - 1) + "].";
            PassTarget target = new PassTarget(step, attachment, holder);
            targets.add(target);
            (target.isDepthStencil() ? depthStencils : colors).add(target);
        }
        inputs =
                render.inputView().map(view -> List.of(new ViewUse(step, view))).orElse(List.of());
    }

    boolean draws() {
        return render.draw() != Draw.NONE;
    }

    /** Every view of the pass. */
    Stream<ViewUse> uses() {
        return Stream.concat(
                targets.stream().flatMap(t -> t.hasResolveView() ? Stream.of(t.view, t.resolve()) : Stream.of(t.view)),
                inputs.stream());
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
