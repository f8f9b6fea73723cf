package dev.vkimgfuzz.generators.internal.build;

import dev.vkimgfuzz.generators.internal.choice.Dice;
import dev.vkimgfuzz.generators.internal.choice.Knob;
import dev.vkimgfuzz.oracles.model.Draw;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.LoadOp;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.RenderArea;
import dev.vkimgfuzz.oracles.model.ShaderAccess;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.Limit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Cases that use the views of one image, from shaders or as attachments. */
final class Accesses {
    private static final List<Draw> DRAWS = List.of(Draw.NONE, Draw.FIRST_LAYER, Draw.EVERY_LAYER);

    /** Queries return little, so the ops that move texels get more weight. */
    private static final List<Op> SHADER_OPS = List.of(
            Op.FETCH,
            Op.FETCH,
            Op.FETCH,
            Op.SAMPLE,
            Op.SAMPLE,
            Op.SAMPLE,
            Op.LOAD,
            Op.LOAD,
            Op.STORE,
            Op.STORE,
            Op.TEXTURE_SIZE,
            Op.IMAGE_SIZE);

    private Accesses() {}

    static boolean shader(Draft draft) {
        Dice sticky = draft.halfSticky;
        List<Op> offered = draft.catalog.ops(Scenario.SHADER);
        Op first = sticky.find(SHADER_OPS, offered::contains);
        Sketch sketch = first == null
                ? null
                : sketch(
                        draft,
                        sticky,
                        first,
                        first.usesStorageImage() ? Purpose.STORAGE : Purpose.SAMPLED,
                        first != Op.SAMPLE && sticky.maybe(Knob.MULTISAMPLE, 18));
        if (first == null || sketch == null || !addUse(sticky, sketch, first)) {
            return false;
        }
        List<Op> ops = new ArrayList<>(List.of(first));
        // Each plane of an image has views of its own.
        int further = sketch.image().format().isMultiPlanar() ? 2 : 1;
        for (int i = 0; i < further; i++) {
            if (sticky.maybe(Knob.SEVERAL_VIEWS, 45 * further)) {
                Op next = sticky.oneIn(2) ? sticky.find(SHADER_OPS, offered::contains) : first;
                if (next != null && addUse(sticky, sketch, next)) {
                    ops.add(next);
                }
            }
        }
        int index = Transfers.addSmall(draft, sketch);
        // A further view of a kind that is already there costs the driver no new code.
        int count = ops.size()
                + (draft.dice.maybe(Knob.SEVERAL_VIEWS, ops.size() == 1 ? 40 : 15) && ops.size() < 3 ? 1 : 0);
        for (int i = 0; i < count; i++) {
            int kind = i % ops.size();
            draft.steps.add(new ShaderAccess(ops.get(kind), draft.add(Views.of(draft, index, sketch.uses.get(kind)))));
        }
        return true;
    }

    static boolean render(Draft draft) {
        Dice dice = draft.dice;
        Catalog catalog = draft.catalog;
        Draw draw = draft.sticky.pick(DRAWS);
        boolean multisampled = draft.sticky.maybe(Knob.MULTISAMPLE, 50);
        // Without draws, which also fill a multisampled image, there is no pipeline to compile, so each case may
        // differ.
        Dice sticky = draw == Draw.NONE && !multisampled ? dice : draft.sticky;
        Op op = sticky.pick(catalog.ops(Scenario.RENDER));
        Sketch sketch = sketch(draft, sticky, op, Purpose.ATTACHMENT, multisampled);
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

    private static @Nullable Sketch sketch(Draft draft, Dice sticky, Op op, Purpose purpose, boolean multisampled) {
        Catalog catalog = draft.catalog;
        // Any format will do if the view reinterprets it: its blocks, a plane, or by extended usage.
        Format format = catalog.pick(
                sticky,
                multisampled ? Purpose.MULTISAMPLED : sticky.maybe(Knob.OTHER_FORMAT, 30) ? Purpose.TRANSFER : purpose);
        if (format == null) {
            return null;
        }
        if (multisampled) {
            return Transfers.multisampled(catalog, sticky, format);
        }
        ImageType type = Uses.imageType(sticky, catalog, op);
        Sketch sketch = type == null ? null : Sketch.of(catalog, type, format, Usages.TRANSFER);
        return sketch != null || !catalog.imageTypes.contains(ImageType.TYPE_2D)
                ? sketch
                : Sketch.of(catalog, ImageType.TYPE_2D, format, Usages.TRANSFER);
    }

    private static boolean addUse(Dice sticky, Sketch sketch, Op op) {
        return !(op == Op.SAMPLE && sketch.image().isMultisampled())
                && Uses.add(sticky, sketch, op.usesStorageImage() ? Usage.STORAGE : Usage.SAMPLED, op) != null;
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

    private static Render pass(
            Draft draft, Op op, int view, Optional<Integer> resolveView, long wantedMask, Draw draw) {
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
