package dev.vkimgfuzz.generators.internal.build;

import dev.vkimgfuzz.generators.internal.choice.Dice;
import dev.vkimgfuzz.generators.internal.choice.Knob;
import dev.vkimgfuzz.oracles.internal.regions.Attachments;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Attachment;
import dev.vkimgfuzz.oracles.model.ClearValue;
import dev.vkimgfuzz.oracles.model.Components;
import dev.vkimgfuzz.oracles.model.Draw;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.LoadOp;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.RenderArea;
import dev.vkimgfuzz.oracles.model.StoreOp;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.model.ViewType;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.Limit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Cases that use views as attachments. */
final class Renderings {
    private static final List<Draw> DRAWS = List.of(Draw.NONE, Draw.FIRST_LAYER, Draw.EVERY_LAYER);

    /** With the draw's storage buffer, they come to the least maxFragmentCombinedOutputResources. */
    private static final int MOST_COLORS = 3;

    private static final int FORMATS_TRIED = 4;

    private Renderings() {}

    /** An attachment before its images have a size. Each sketch has one use. */
    private record Planned(Sketch drawn, @Nullable Sketch resolved) {
        Format format() {
            return drawn.uses.get(0).format();
        }
    }

    static boolean build(Draft draft) {
        Dice dice = draft.dice;
        Catalog catalog = draft.catalog;
        Draw draw = draft.sticky.pick(DRAWS);
        boolean multisampled = draft.sticky.maybe(Knob.MULTISAMPLE, 50);
        boolean several = draft.sticky.maybe(Knob.SEVERAL_ATTACHMENTS, 25);
        boolean reads = draft.sticky.maybe(Knob.INPUT_ATTACHMENT, 35) && draw != Draw.NONE;
        // Without draws, which also fill a multisampled image, there is no pipeline to compile, so each case may
        // differ.
        Dice sticky = draw == Draw.NONE && !multisampled && !several ? dice : draft.sticky;
        Op op = sticky.pick(catalog.ops(Scenario.RENDER));
        Sketch first = Accesses.sketch(draft, sticky, op, Purpose.ATTACHMENT, multisampled);
        if (first == null || !attach(sticky, first, op)) {
            return false;
        }
        List<Planned> planned =
                new ArrayList<>(List.of(new Planned(first, resolveTarget(draft, sticky, op, first, 85))));
        for (int count = several ? 1 + sticky.below(3) : 0; count > 0; count--) {
            addFurther(draft, sticky, op, planned);
        }
        Sketch input = reads && op == Op.RENDER_PASS ? input(catalog, sticky, planned) : null;
        boolean multiview = sticky.maybe(Knob.MULTIVIEW, 20) && catalog.has(Feature.MULTIVIEW);
        long viewMask = multiview ? 1 + sticky.below(sticky.oneIn(4) ? 63 : 7) : 0;
        if (draw == Draw.EVERY_LAYER && (multiview || !catalog.has(Extension.SHADER_VIEWPORT_INDEX_LAYER))) {
            draw = Draw.FIRST_LAYER;
        }
        boolean imageless = dice.maybe(Knob.IMAGELESS, 25) && op == Op.RENDER_PASS;
        List<Sketch> sketches = Stream.concat(
                        planned.stream()
                                .flatMap(one -> Stream.concat(Stream.of(one.drawn), Stream.ofNullable(one.resolved))),
                        Stream.ofNullable(input))
                .toList();
        List<Integer> images = addImages(draft, sketches, imageless);
        for (int count = dice.maybe(Knob.SEVERAL_VIEWS, 30) ? 2 : 1; count > 0; count--) {
            Function<Sketch, Integer> view =
                    sketch -> addView(draft, images.get(sketches.indexOf(sketch)), sketch.uses.get(0), imageless);
            int firstView = draft.views.size();
            List<Attachment> attachments = planned.stream()
                    .map(one -> attachment(
                            view.apply(one.drawn),
                            Optional.ofNullable(one.resolved).map(view)))
                    .toList();
            Optional<Integer> inputView = Optional.ofNullable(input).map(view);
            if ((planned.size() > 1 || input != null) && !dice.oneIn(4)) {
                evenLayers(draft, firstView);
            }
            draft.steps.add(pass(draft, op, attachments, inputView, viewMask, draw));
        }
        return true;
    }

    /** A valid pass into one view that the draft already has. */
    static Render pass(Draft draft, Op op, int view, Optional<Integer> resolveView, long wantedMask, Draw draw) {
        return pass(draft, op, List.of(attachment(view, resolveView)), Optional.empty(), wantedMask, draw);
    }

    private static boolean attach(Dice sticky, Sketch sketch, Op op) {
        return Uses.add(sticky, sketch, Usages.attachment(sketch.image().format()), op) != null;
    }

    /** Adds an attachment, if one of a few formats has the samples of the first and room is left for its kind. */
    private static void addFurther(Draft draft, Dice sticky, Op op, List<Planned> planned) {
        long depthStencils =
                planned.stream().filter(one -> one.format().isDepthOrStencil()).count();
        Sketch sketch = partner(
                draft.catalog,
                sticky,
                planned,
                format ->
                        format.isDepthOrStencil() ? depthStencils == 0 : planned.size() - depthStencils < MOST_COLORS);
        if (sketch != null && attach(sticky, sketch, op)) {
            planned.add(new Planned(sketch, resolveTarget(draft, sticky, op, sketch, 60)));
        }
    }

    /** An image that the draw can copy to the first colour attachment; null if there is none. */
    private static @Nullable Sketch input(Catalog catalog, Dice sticky, List<Planned> planned) {
        Format color = planned.stream()
                .map(Planned::format)
                .filter(format -> !format.isDepthOrStencil())
                .findFirst()
                .orElse(null);
        if (color == null) {
            return null;
        }
        Function<Format, Optional<Aspect>> readable = format -> format.aspects().stream()
                .filter(aspect -> Attachments.canCopy(format.aspectFormat(aspect), color))
                .findFirst();
        Sketch other = sticky.oneIn(3)
                ? null
                : partner(
                        catalog,
                        sticky,
                        planned,
                        format -> readable.apply(format).isPresent());
        Sketch sketch =
                other != null || !catalog.focus.formats().contains(color) ? other : sketch(catalog, color, planned);
        ViewType type = sticky.find(catalog.viewTypes, ViewType::isFlat);
        if (sketch == null || type == null) {
            return null;
        }
        Format format = sketch.image().format();
        Flags<Aspect> aspect = Flags.of(readable.apply(format).orElseThrow());
        return sketch.add(new Use(type, format, aspect, Components.IDENTITY, Usage.INPUT_ATTACHMENT)) ? sketch : null;
    }

    private static @Nullable Sketch partner(
            Catalog catalog, Dice sticky, List<Planned> planned, Predicate<Format> fits) {
        Purpose purpose = planned.get(0).drawn.image().isMultisampled() ? Purpose.MULTISAMPLED : Purpose.ATTACHMENT;
        for (int i = 0; i < FORMATS_TRIED; i++) {
            Format format = catalog.pick(sticky, purpose);
            if (format != null && fits.test(format)) {
                return sketch(catalog, format, planned);
            }
        }
        return null;
    }

    /** A 2D image with the samples of the first attachment, and with the usages by which the harness fills and reads it. */
    private static @Nullable Sketch sketch(Catalog catalog, Format format, List<Planned> planned) {
        Image first = planned.get(0).drawn.image();
        Flags<Usage> usage = first.isMultisampled()
                ? Usages.TRANSFER.with(Usage.SAMPLED).with(Usages.attachment(format))
                : Usages.TRANSFER;
        return catalog.imageTypes.contains(ImageType.TYPE_2D)
                ? Sketch.of(
                        catalog,
                        Image.of(ImageType.TYPE_2D, format, Extent.ONE, usage).withSamples(first.samples()))
                : null;
    }

    private static @Nullable Sketch resolveTarget(Draft draft, Dice sticky, Op op, Sketch source, int percent) {
        if (!source.image().isMultisampled() || !sticky.maybe(Knob.RESOLVE, percent)) {
            return null;
        }
        Catalog catalog = draft.catalog;
        Use use = source.uses.get(0);
        boolean depthStencil = use.format().isDepthOrStencil();
        boolean slices = sticky.maybe(Knob.FLAT_VIEW_OF_3D, 15)
                && !depthStencil
                && catalog.imageTypes.contains(ImageType.TYPE_3D);
        Format format = source.image().format();
        // A render pass object may resolve depth and stencil into a format that has only one of them.
        if (op == Op.RENDER_PASS && format.hasDepth() && format.hasStencil() && sticky.maybe(Knob.OTHER_FORMAT, 25)) {
            Format part = format.aspectFormat(sticky.pick(format.aspects()));
            if (catalog.focus.formats().contains(part) && Purpose.ATTACHMENT.suits(part, catalog)) {
                format = part;
                use = new Use(use.type(), part, part.aspectMask(), use.components(), use.usage());
            }
        }
        Sketch sketch = Sketch.of(catalog, slices ? ImageType.TYPE_3D : ImageType.TYPE_2D, format, Usages.TRANSFER);
        return (!depthStencil || catalog.has(Extension.DEPTH_STENCIL_RESOLVE)) && sketch != null && sketch.add(use)
                ? sketch
                : null;
    }

    /** With {@code listed}, each image lists the format of its view, as an imageless framebuffer asks. */
    private static List<Integer> addImages(Draft draft, List<Sketch> sketches, boolean listed) {
        List<Integer> images = new ArrayList<>(sketches.size());
        for (Sketch sketch : sketches) {
            if (listed) {
                sketch.adopt(sketch.image()
                        .withViewFormats(List.of(sketch.uses.get(0).format())));
            }
            if (images.isEmpty()) {
                images.add(Transfers.addSmall(draft, sketch));
            } else {
                Extras.forSteps(draft.dice, sketch, 0);
                images.add(Transfers.addPartner(draft, sketch, images.get(0)));
            }
        }
        return images;
    }

    /** With {@code counted}, its layers are never REMAINING. */
    private static int addView(Draft draft, int image, Use use, boolean counted) {
        View view = Views.of(draft, image, use);
        long layers = view.layersIn(draft.images.get(image));
        return draft.add(
                counted ? view.withSubresourceRange(view.subresourceRange().withLayerCount(layers)) : view);
    }

    /** Cuts the views from {@code first} on to the same layers, as applications have them and chance seldom would. */
    private static void evenLayers(Draft draft, int first) {
        long layers = IntStream.range(first, draft.views.size())
                .mapToLong(i -> room(draft, i).depth())
                .min()
                .orElseThrow();
        for (int i = first; i < draft.views.size(); i++) {
            View view = draft.views.get(i);
            if (room(draft, i).depth() > layers && !view.viewType().isCube()) {
                draft.views.set(
                        i, view.withSubresourceRange(view.subresourceRange().withLayerCount(layers)));
            }
        }
    }

    private static Attachment attachment(int view, Optional<Integer> resolveView) {
        return new Attachment(view, resolveView, LoadOp.LOAD, ClearValue.DISTINCT, StoreOp.STORE);
    }

    private static Render pass(
            Draft draft, Op op, List<Attachment> attachments, Optional<Integer> input, long wantedMask, Draw draw) {
        Dice dice = draft.dice;
        Render bare = Attachments.putInto(
                        new Render(
                                op,
                                0,
                                Optional.empty(),
                                new RenderArea(0, 0, 1, 1),
                                1,
                                0,
                                LoadOp.LOAD,
                                ClearValue.DISTINCT,
                                draw),
                        attachments)
                .withInputView(input);
        Extent room = bare.views().stream()
                .map(view -> room(draft, view))
                .reduce(Extent::min)
                .orElseThrow();
        boolean whole = !dice.oneIn(2);
        Span x = Span.within(dice, room.width(), whole);
        Span y = Span.within(dice, room.height(), whole);
        long views = Math.min(Math.min(room.depth(), 6), draft.catalog.limit(Limit.MAX_MULTIVIEW_VIEW_COUNT, 1));
        long viewMask = wantedMask == 0 ? 0 : Math.max(1, wantedMask & ((1L << views) - 1));
        long layers = Span.length(
                dice, Math.min(room.depth(), draft.catalog.limit(Limit.MAX_FRAMEBUFFER_LAYERS, 1)), !dice.oneIn(3));
        return PassOptions.choose(
                draft,
                bare.with(placed -> placed.renderArea(
                                new RenderArea((int) x.start(), (int) y.start(), x.count(), y.count()))
                        .layerCount(viewMask == 0 ? layers : 1)
                        .viewMask(viewMask)));
    }

    /** The width, height and layers of a view. */
    private static Extent room(Draft draft, int index) {
        View view = draft.views.get(index);
        Image image = draft.images.get(view.image());
        return view.extentIn(image, 0).withDepth(view.layersIn(image));
    }
}
