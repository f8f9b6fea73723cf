package dev.vkimgfuzz.generators.internal.build;

import dev.vkimgfuzz.generators.internal.choice.Dice;
import dev.vkimgfuzz.generators.internal.choice.Knob;
import dev.vkimgfuzz.oracles.model.Draw;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.LoadOp;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.RenderArea;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.Limit;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Cases that use views as attachments. */
final class Renderings {
    private static final List<Draw> DRAWS = List.of(Draw.NONE, Draw.FIRST_LAYER, Draw.EVERY_LAYER);

    private Renderings() {}

    static boolean build(Draft draft) {
        Dice dice = draft.dice;
        Catalog catalog = draft.catalog;
        Draw draw = draft.sticky.pick(DRAWS);
        boolean multisampled = draft.sticky.maybe(Knob.MULTISAMPLE, 50);
        // Without draws, which also fill a multisampled image, there is no pipeline to compile, so each case may
        // differ.
        Dice sticky = draw == Draw.NONE && !multisampled ? dice : draft.sticky;
        Op op = sticky.pick(catalog.ops(Scenario.RENDER));
        Sketch sketch = Accesses.sketch(draft, sticky, op, Purpose.ATTACHMENT, multisampled);
        Use use = sketch == null
                ? null
                : Uses.add(sticky, sketch, Usages.attachment(sketch.image().format()), op);
        if (sketch == null || use == null) {
            return false;
        }
        Sketch resolved = sketch.image().isMultisampled() && sticky.maybe(Knob.RESOLVE, 85)
                ? resolveTarget(draft, sketch, use)
                : null;
        boolean multiview = sticky.maybe(Knob.MULTIVIEW, 20) && catalog.has(Feature.MULTIVIEW);
        long viewMask = multiview ? 1 + sticky.below(sticky.oneIn(4) ? 63 : 7) : 0;
        if (draw == Draw.EVERY_LAYER && (multiview || !catalog.has(Extension.SHADER_VIEWPORT_INDEX_LAYER))) {
            draw = Draw.FIRST_LAYER;
        }
        int index = Transfers.addSmall(draft, sketch);
        int target = -1;
        if (resolved != null) {
            Extras.forSteps(dice, resolved, 0);
            target = Transfers.addPartner(draft, resolved, index);
        }
        for (int count = dice.maybe(Knob.SEVERAL_VIEWS, 30) ? 2 : 1; count > 0; count--) {
            int view = draft.add(Views.of(draft, index, use));
            Optional<Integer> resolveView = resolved == null
                    ? Optional.empty()
                    : Optional.of(draft.add(Views.of(draft, target, resolved.uses.get(0))));
            draft.steps.add(pass(draft, op, view, resolveView, viewMask, draw));
        }
        return true;
    }

    private static @Nullable Sketch resolveTarget(Draft draft, Sketch source, Use use) {
        Catalog catalog = draft.catalog;
        boolean depthStencil = use.format().isDepthOrStencil();
        boolean slices = draft.sticky.maybe(Knob.FLAT_VIEW_OF_3D, 15)
                && !depthStencil
                && catalog.imageTypes.contains(ImageType.TYPE_3D);
        Sketch sketch = Sketch.of(
                catalog,
                slices ? ImageType.TYPE_3D : ImageType.TYPE_2D,
                source.image().format(),
                Usages.TRANSFER);
        return (!depthStencil || catalog.has(Extension.DEPTH_STENCIL_RESOLVE)) && sketch != null && sketch.add(use)
                ? sketch
                : null;
    }

    static Render pass(Draft draft, Op op, int view, Optional<Integer> resolveView, long wantedMask, Draw draw) {
        Dice dice = draft.dice;
        Extent room =
                resolveView.isPresent() ? room(draft, view).min(room(draft, resolveView.get())) : room(draft, view);
        boolean whole = !dice.oneIn(2);
        Span x = Span.within(dice, room.width(), whole);
        Span y = Span.within(dice, room.height(), whole);
        long views = Math.min(Math.min(room.depth(), 6), draft.catalog.limit(Limit.MAX_MULTIVIEW_VIEW_COUNT, 1));
        long viewMask = wantedMask == 0 ? 0 : Math.max(1, wantedMask & ((1L << views) - 1));
        long layers = Span.length(
                dice, Math.min(room.depth(), draft.catalog.limit(Limit.MAX_FRAMEBUFFER_LAYERS, 1)), !dice.oneIn(3));
        boolean idle = draw == Draw.NONE && resolveView.isEmpty();
        return new Render(
                op,
                view,
                resolveView,
                new RenderArea((int) x.start(), (int) y.start(), x.count(), y.count()),
                viewMask == 0 ? layers : 1,
                viewMask,
                dice.percent(idle ? 95 : 50) ? LoadOp.CLEAR : LoadOp.LOAD,
                dice.pick(Transfers.CLEAR_VALUES),
                draw);
    }

    /** The width, height and layers of a view. */
    private static Extent room(Draft draft, int index) {
        View view = draft.views.get(index);
        Image image = draft.images.get(view.image());
        return view.extentIn(image, 0).withDepth(view.layersIn(image));
    }
}
