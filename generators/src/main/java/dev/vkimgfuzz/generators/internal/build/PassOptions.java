package dev.vkimgfuzz.generators.internal.build;

import dev.vkimgfuzz.generators.internal.choice.Dice;
import dev.vkimgfuzz.generators.internal.choice.Knob;
import dev.vkimgfuzz.oracles.internal.regions.Attachments;
import dev.vkimgfuzz.oracles.model.Attachment;
import dev.vkimgfuzz.oracles.model.AttachmentClear;
import dev.vkimgfuzz.oracles.model.ClearRect;
import dev.vkimgfuzz.oracles.model.Draw;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.LoadOp;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.RenderArea;
import dev.vkimgfuzz.oracles.model.ResolveMode;
import dev.vkimgfuzz.oracles.model.StoreOp;
import dev.vkimgfuzz.oracles.model.Uint32;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.Limit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Chooses what a pass does within its attachments and its area. No choice here needs another pipeline. */
final class PassOptions {
    private static final List<LoadOp> LOADS =
            List.of(LoadOp.LOAD, LoadOp.CLEAR, LoadOp.DONT_CARE, LoadOp.NONE, LoadOp.LOAD);

    /** Little can be judged of what is not stored. */
    private static final List<StoreOp> STORES = List.of(StoreOp.STORE, StoreOp.STORE, StoreOp.DONT_CARE, StoreOp.NONE);

    private static final List<ResolveMode> MODES = List.of(ResolveMode.values());

    private final Draft draft;
    private final Dice dice;
    private final Catalog catalog;
    private final List<Format> formats;

    private PassOptions(Draft draft, Render placed) {
        this.draft = draft;
        dice = draft.dice;
        catalog = draft.catalog;
        formats = Attachments.formats(placed, draft.views);
    }

    /** {@code placed} has its views, its area, its layers and its kind of draw. */
    static Render choose(Draft draft, Render placed) {
        PassOptions options = new PassOptions(draft, placed);
        Render render = options.resolveModes(options.operations(options.coverage(options.clears(placed))));
        return render.withImageless(options.canBeImageless(render) && draft.dice.maybe(Knob.IMAGELESS, 80));
    }

    private Render clears(Render render) {
        List<AttachmentClear> clears = new ArrayList<>(0);
        for (int count = dice.maybe(Knob.ATTACHMENT_CLEARS, 30) ? 1 + dice.below(3) / 2 : 0; count > 0; count--) {
            int position = dice.below(formats.size());
            Format format = formats.get(position);
            List<ClearRect> rects = new ArrayList<>(2);
            for (int left = 1 + dice.below(5) / 2; left > 0; left--) {
                Span layers = Span.within(dice, render.layerCount(), dice.oneIn(3));
                rects.add(new ClearRect(
                        dice.oneIn(4) ? render.renderArea() : partOf(render.renderArea()),
                        layers.start(),
                        layers.count()));
            }
            clears.add(new AttachmentClear(
                    dice.oneIn(3) ? format.aspectMask() : Flags.of(dice.pick(format.aspects())),
                    Attachments.colorAttachment(position, formats),
                    rects,
                    dice.pick(Transfers.CLEAR_VALUES),
                    dice.percent(60) && render.draw() != Draw.NONE));
        }
        return render.withClears(clears);
    }

    private Render coverage(Render render) {
        if (render.draw() == Draw.NONE) {
            return render;
        }
        int samples = draft.images
                .get(draft.views.get(render.view()).image())
                .samples()
                .value();
        int partial = (1 << Math.min(samples, Byte.SIZE)) - 2;
        return render.withScissor(
                        dice.maybe(Knob.PASS_OPTIONS, 35) ? Optional.of(partOf(render.renderArea())) : Optional.empty())
                .withSkippedSamples(dice.maybe(Knob.PASS_OPTIONS, 35) && partial > 0 ? 1 + dice.below(partial) : 0);
    }

    private RenderArea partOf(RenderArea area) {
        Span x = Span.within(dice, area.width(), false);
        Span y = Span.within(dice, area.height(), false);
        return new RenderArea(area.x() + (int) x.start(), area.y() + (int) y.start(), x.count(), y.count());
    }

    private Render operations(Render render) {
        List<Attachment> attachments = new ArrayList<>();
        for (Attachment attachment : Attachments.of(render)) {
            boolean idle = render.draw() == Draw.NONE
                    && attachment.resolveView().isEmpty()
                    && render.clears().isEmpty();
            boolean rare = dice.maybe(Knob.PASS_OPTIONS, 25);
            attachments.add(new Attachment(
                    attachment.view(),
                    attachment.resolveView(),
                    rare ? loadOp() : dice.percent(idle ? 95 : 50) ? LoadOp.CLEAR : LoadOp.LOAD,
                    dice.pick(Transfers.CLEAR_VALUES),
                    rare ? storeOp() : StoreOp.STORE));
        }
        Render chosen = Attachments.putInto(render, attachments);
        boolean apart = dice.maybe(Knob.PASS_OPTIONS, 50)
                && formats.stream().anyMatch(format -> format.hasDepth() && format.hasStencil());
        return apart
                ? chosen.withStencilLoadOp(Optional.of(loadOp())).withStencilStoreOp(Optional.of(storeOp()))
                : chosen;
    }

    private LoadOp loadOp() {
        LoadOp op = dice.pick(LOADS);
        return op != LoadOp.NONE || catalog.has(Extension.LOAD_STORE_OP_NONE) ? op : LoadOp.DONT_CARE;
    }

    private StoreOp storeOp() {
        StoreOp op = dice.pick(STORES);
        return op != StoreOp.NONE
                        || catalog.has(Extension.LOAD_STORE_OP_NONE)
                        || catalog.has(Extension.DYNAMIC_RENDERING)
                ? op
                : StoreOp.DONT_CARE;
    }

    private Render resolveModes(Render render) {
        int position = IntStream.range(0, formats.size())
                .filter(i -> formats.get(i).isDepthOrStencil())
                .findFirst()
                .orElse(-1);
        if (position < 0
                || Attachments.of(render).get(position).resolveView().isEmpty()
                || !dice.maybe(Knob.PASS_OPTIONS, 60)) {
            return render;
        }
        Format format = formats.get(position);
        ResolveMode depth = mode(Limit.SUPPORTED_DEPTH_RESOLVE_MODES);
        ResolveMode stencil = mode(Limit.SUPPORTED_STENCIL_RESOLVE_MODES);
        boolean none = depth == ResolveMode.NONE || stencil == ResolveMode.NONE;
        if (!format.hasDepth() || !format.hasStencil()) {
            ResolveMode own = format.hasDepth() ? depth : stencil;
            return own == ResolveMode.NONE
                    ? render
                    : format.hasDepth() ? render.withDepthResolveMode(own) : render.withStencilResolveMode(own);
        }
        boolean allowed = depth == stencil
                ? !none
                : catalog.limit(none ? Limit.INDEPENDENT_RESOLVE_NONE : Limit.INDEPENDENT_RESOLVE, 0) != 0
                        && catalog.limit(Limit.INDEPENDENT_RESOLVE_NONE, 0) != 0;
        return allowed ? render.withDepthResolveMode(depth).withStencilResolveMode(stencil) : render;
    }

    private ResolveMode mode(Limit supported) {
        long bits = catalog.limit(supported, 0) | ResolveMode.SAMPLE_ZERO.value();
        return dice.pick(
                MODES.stream().filter(mode -> (mode.value() & ~bits) == 0).toList());
    }

    private boolean canBeImageless(Render render) {
        return render.op() == Op.RENDER_PASS
                && catalog.has(Feature.IMAGELESS_FRAMEBUFFER)
                && render.views().stream()
                        .map(draft.views::get)
                        .allMatch(view -> view.subresourceRange().layerCount() != Uint32.REMAINING
                                && draft.images.get(view.image()).viewFormats().contains(view.format()));
    }
}
