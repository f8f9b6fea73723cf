package dev.vkimgfuzz.generators.internal.breakers;

import dev.vkimgfuzz.generators.internal.choice.Knob;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Draw;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.RenderArea;
import dev.vkimgfuzz.oracles.model.SampleCount;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.model.ViewType;
import dev.vkimgfuzz.oracles.profile.FormatFeature;
import dev.vkimgfuzz.oracles.profile.Limit;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Breaks what render passes ask of their attachments. */
public final class RenderBreakers {
    private RenderBreakers() {}

    public static void render(Table t) {
        Table resolving = t.with(Knob.MULTISAMPLE, Knob.RESOLVE)
                .when(s -> ((Render) s.step()).resolveView().isPresent());
        for (Table kind : List.of(
                t, t.whenFormat(Format::isDepthOrStencil), resolving, resolving.whenFormat(Format::isDepthOrStencil))) {
            AccessBreakers.anyUse(kind);
            ViewBreakers.RANGE.add(kind.with(Knob.MIPS), "several mips", (r, s) -> r.withLevelCount(s.justAbove(1)));
            bounds(kind);
            kind.add(
                    "a view too many",
                    (c, s) -> layered(
                            s,
                            s.justAbove(s.limit(Limit.MAX_MULTIVIEW_VIEW_COUNT)),
                            (r, views) -> masked(r, views - 1)));
            kind.add("another format", RenderBreakers::reformatted);
            kind.with(Knob.LAYERS)
                    .step(
                            "a view past the last layer",
                            Render.class,
                            (r, s) -> masked(r, s.justAbove(s.view().layersIn(s.image()) - 1)));
        }
        areas(t);
        volume(t);
        volume(resolving);
        t.whenFormat(Format::isDepthOrStencil)
                .image(
                        "depth in slices",
                        (i, s) -> ImageBreakers.plus(i, ImageFlag.ARRAY_2D_COMPATIBLE)
                                .withImageType(ImageType.TYPE_3D));

        t.with(Knob.LAYERS)
                .step(
                        "views and layers",
                        Render.class,
                        (r, s) -> r.withViewMask(1).withLayerCount(s.justAbove(1)));
        for (Table kind : List.of(resolving, resolving.whenFormat(Format::isDepthOrStencil))) {
            kind.image("other samples in a resolve", RenderBreakers::otherSamples);
        }
        t.without(Feature.DYNAMIC_RENDERING);
        t.with(Knob.MULTIVIEW).without(Feature.MULTIVIEW);

        Table depthResolve = resolving.whenFormat(Format::isDepthOrStencil);
        AttachmentBreakers.clears(t);
        AttachmentBreakers.modes(depthResolve);
        AttachmentBreakers.colors(t);
        AttachmentBreakers.colors(depthResolve);
        // Beside a depth/stencil resolve, the other attachments have the rules of the second form.
        Table beside = resolving.with(Knob.SEVERAL_ATTACHMENTS);
        beside.add("another format beside others", RenderBreakers::reformatted);
        beside.image("other samples beside others", RenderBreakers::otherSamples);
        for (Table kind : List.of(depthResolve, beside)) {
            kind.add("a format that is not for attachments", RenderBreakers::unrenderable);
        }
        depthResolve.view("a swizzle in a resolve", ViewBreakers::swizzled);
        inputs(t, beside);
        imageless(t, depthResolve);
    }

    private static void inputs(Table t, Table beside) {
        Predicate<Site> isInput = s -> ((Render) s.step()).inputView().equals(Optional.of(s.viewIndex));
        Table inputs = t.with(Knob.INPUT_ATTACHMENT).when(isInput);
        AccessBreakers.anyUse(inputs);
        inputs.add("an input of another format", RenderBreakers::unrenderable);
        beside.with(Knob.INPUT_ATTACHMENT)
                .when(isInput)
                .add("an input of another format", RenderBreakers::unrenderable);
        ViewBreakers.RANGE.add(
                inputs.whenFormat(format -> format.hasDepth() && format.hasStencil()),
                "an input of depth and stencil",
                (r, s) -> r.withAspectMask(s.image().format().aspectMask()));
        inputs.whenFormat(format -> !format.isDepthOrStencil())
                .image(
                        "an input in slices",
                        (i, s) -> ImageBreakers.plus(i, ImageFlag.ARRAY_2D_COMPATIBLE)
                                .withImageType(ImageType.TYPE_3D)
                                .withExtent(i.extent()
                                        .withDepth(i.arrayLayers()
                                                << s.view().subresourceRange().baseMipLevel()))
                                .withArrayLayers(1));
    }

    private static void imageless(Table any, Table depthResolve) {
        Predicate<Site> isImageless = s -> ((Render) s.step()).imageless();
        Table t = any.given(Feature.IMAGELESS_FRAMEBUFFER).with(Knob.IMAGELESS).when(isImageless);
        AccessBreakers.anyUse(t);
        bounds(t);
        for (Table kind : List.of(depthResolve, any.with(Knob.INPUT_ATTACHMENT))) {
            kind.given(Feature.IMAGELESS_FRAMEBUFFER)
                    .with(Knob.IMAGELESS)
                    .when(isImageless)
                    .view(
                            "a last view without its usage",
                            (v, s) -> v.withUsage(Optional.of(Flags.of(Usage.TRANSFER_SRC))));
        }
        ViewBreakers.RANGE.add(t.with(Knob.MIPS), "several mips", (r, s) -> r.withLevelCount(s.justAbove(1)));
        t.step(
                "a view past the last layer",
                Render.class,
                (r, s) -> masked(r, s.justAbove(s.view().layersIn(s.image()) - 1)));
        t.image("no list of formats", (i, s) -> i.withViewFormats(List.of()));
        volume(t);
        t.without(Feature.IMAGELESS_FRAMEBUFFER);
    }

    private static void volume(Table t) {
        t.with(Knob.FLAT_VIEW_OF_3D)
                .whenImage(Image::is3d)
                .view(
                        "a 3D view",
                        (v, s) -> v.withViewType(ViewType.TYPE_3D)
                                .withSubresourceRange(v.subresourceRange()
                                        .withBaseArrayLayer(0)
                                        .withLayerCount(1)));
    }

    private static Image otherSamples(Image image, Site site) {
        return image.isMultisampled() ? image.withSamples(SampleCount.X1) : ImageBreakers.multisampled(image);
    }

    private static @Nullable Case unrenderable(Case valid, Site site) {
        long features = FormatFeature.COLOR_ATTACHMENT.bit() | FormatFeature.DEPTH_STENCIL_ATTACHMENT.bit();
        return reformatted(valid, site, format -> (site.features(format) & features) == 0);
    }

    private static @Nullable Case reformatted(Case valid, Site site) {
        return reformatted(valid, site, format -> true);
    }

    /** The case with another format of the same aspects' kind in one view and its image. */
    private static @Nullable Case reformatted(Case valid, Site site, Predicate<Format> wanted) {
        View view = site.view();
        return site.supportedFormat(
                        format -> format.isDepthOrStencil() == view.format().isDepthOrStencil()
                                && format.blockExtent().equals(Extent.ONE)
                                && format.chroma() == 0
                                && wanted.test(format))
                .map(format -> valid.withImage(site.imageIndex, site.image().withFormat(format))
                        .withView(
                                site.viewIndex,
                                view.withFormat(format)
                                        .withSubresourceRange(
                                                view.subresourceRange().withAspectMask(format.aspectMask()))))
                .orElse(null);
    }

    private static void bounds(Table t) {
        area(
                t,
                "wider than the view",
                (a, s) ->
                        a.withWidth(s.justAbove(s.view().extentIn(s.image(), 0).width() - a.x())));
        area(
                t,
                "taller than the view",
                (a, s) ->
                        a.withHeight(s.justAbove(s.view().extentIn(s.image(), 0).height() - a.y())));
        t.step(
                "more layers than the view",
                Render.class,
                (r, s) -> r.withLayerCount(s.justAbove(s.view().layersIn(s.image()))));
    }

    private static void areas(Table t) {
        area(t, "no width", (a, s) -> a.withWidth(s.justBelow(1)));
        area(t, "no height", (a, s) -> a.withHeight(s.justBelow(1)));
        area(t, "left of the view", (a, s) -> a.withX((int) s.justBelow(0)));
        area(t, "above the view", (a, s) -> a.withY((int) s.justBelow(0)));
        area(
                t,
                "wider than any framebuffer",
                (a, s) -> a.withWidth(s.justAbove(s.limit(Limit.MAX_FRAMEBUFFER_WIDTH) - a.x())));
        area(
                t,
                "taller than any framebuffer",
                (a, s) -> a.withHeight(s.justAbove(s.limit(Limit.MAX_FRAMEBUFFER_HEIGHT) - a.y())));
        t.step("no layers", Render.class, (r, s) -> r.withLayerCount(s.justBelow(1)));
        t.add(
                "more layers than any framebuffer",
                (c, s) -> layered(s, s.justAbove(s.limit(Limit.MAX_FRAMEBUFFER_LAYERS)), Render::withLayerCount));
    }

    private static void area(Table t, String name, Edit<RenderArea> edit) {
        Target.step(Render.class)
                .field(Render::renderArea, Render::withRenderArea)
                .add(t, "a render area: " + name, edit);
    }

    /** The step alone, as {@code use} changes it, on views of one texel in each of so many layers. */
    private static @Nullable Case layered(Site site, long layers, BiFunction<Render, Long, Render> use) {
        if (layers < 1 || layers > Site.MOST_LAYERS) {
            return null;
        }
        Render whole = ((Render) site.step())
                .withRenderArea(new RenderArea(0, 0, 1, 1))
                .withViewMask(0);
        return site.valid
                .withSteps(List.of(use.apply(whole, layers)))
                .withImages(site.valid.images().stream()
                        .map(image ->
                                image.withExtent(Extent.ONE).withMipLevels(1).withArrayLayers(layers))
                        .toList())
                .withViews(site.valid.views().stream()
                        .map(view -> view.withViewType(ViewType.TYPE_2D_ARRAY)
                                .withSubresourceRange(new SubresourceRange(view.aspects(), 0, 1, 0, layers)))
                        .toList());
    }

    private static Render masked(Render render, long layer) {
        return render.withViewMask(1L << Math.min(layer, Integer.SIZE - 1))
                .withLayerCount(1)
                .withDraw(Draw.NONE);
    }
}
