package dev.vkimgfuzz.generators.internal.shrink;

import dev.vkimgfuzz.oracles.internal.subcases.Subcases;
import dev.vkimgfuzz.oracles.model.Blit;
import dev.vkimgfuzz.oracles.model.BlitRegion;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Draw;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Filter;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageCopy;
import dev.vkimgfuzz.oracles.model.ImageRegion;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.RenderArea;
import dev.vkimgfuzz.oracles.model.SampleCount;
import dev.vkimgfuzz.oracles.model.ShaderAccess;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.SubresourceLayers;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.model.ViewType;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The same images and views in another kind of step, which a driver often serves with the same code. */
final class OtherUses {
    private OtherUses() {}

    /** Empty for a step that has no counterpart, and for a case of several steps. */
    static List<Case> of(Case subject) {
        return Stream.of(
                        drawnInto(subject),
                        each(subject, ShaderAccess.class, access -> rendered(subject, List.of(access.view()))),
                        each(subject, ShaderAccess.class, access -> blitted(subject, access)),
                        each(subject, Render.class, render -> withoutPass(subject, render)),
                        each(subject, ImageCopy.class, copy -> resolvedInPass(subject, copy)))
                .flatMap(Function.identity())
                .map(other -> Usages.replace(other, image -> image.usage().with(Usages.TRANSFERS)))
                .toList();
    }

    private static <S extends Step> Stream<Case> each(Case subject, Class<S> type, Function<S, Stream<Case>> uses) {
        return subject.steps().stream()
                .filter(step -> subject.steps().size() == 1 && type.isInstance(step))
                .map(type::cast)
                .flatMap(uses);
    }

    /** A multisampled image is filled by draws, so one that fails by itself may fail in any draw. */
    private static Stream<Case> drawnInto(Case subject) {
        return subject.images().stream()
                .filter(image -> subject.steps().isEmpty() && image.isMultisampled())
                .limit(1)
                .flatMap(image -> {
                    Case single = Case.of(image.withSamples(SampleCount.X1));
                    SubresourceLayers first =
                            new SubresourceLayers(image.format().aspectMask(), 0, 0, 1);
                    return rendered(single.withViews(List.of(viewOf(single, 0, first))), List.of(0));
                });
    }

    /** A draw into the first of {@code views}, which resolves into the second if there is one. */
    private static Stream<Case> rendered(Case subject, List<Integer> views) {
        View view = subject.views().get(views.get(0));
        Render draw = Subcases.plainDraw(views.get(0), view.extentIn(subject.imageOf(view), 0));
        return Stream.of(subject.withSteps(List.of(
                views.size() == 1
                        ? draw
                        : draw.withResolveView(Optional.of(views.get(1))).withDraw(Draw.NONE))));
    }

    /** A blit decodes its source as a shader does, and a target of floats loses nothing of that. */
    private static Stream<Case> blitted(Case subject, ShaderAccess access) {
        View view = subject.views().get(access.view());
        Image source = subject.imageOf(view);
        SubresourceLayers from = firstLayer(view);
        Extent size = from.extentIn(source);
        Image target = Image.of(source.imageType(), Format.R32G32B32A32_SFLOAT, size, Usages.TRANSFERS);
        List<Offset> box = List.of(Offset.ZERO, Offset.ZERO.plus(size));
        BlitRegion region =
                new BlitRegion(from, box, new SubresourceLayers(target.format().aspectMask(), 0, 0, 1), box);
        return Stream.of(Case.of(
                List.of(source, target),
                List.of(),
                List.of(new Blit(Op.BLIT_IMAGE, 0, 1, List.of(region), Filter.NEAREST))));
    }

    private static Stream<Case> withoutPass(Case subject, Render render) {
        if (render.resolveView().isEmpty()) {
            return Stream.of(Op.FETCH, Op.STORE)
                    .map(op -> subject.withSteps(List.of(new ShaderAccess(op, render.view()))));
        }
        View source = subject.views().get(render.view());
        View target = subject.views().get(render.resolveView().get());
        RenderArea area = render.renderArea();
        Offset origin = new Offset(area.x(), area.y(), 0);
        ImageRegion region = new ImageRegion(
                firstLayer(source), origin, firstLayer(target), origin, new Extent(area.width(), area.height(), 1));
        return Stream.of(subject.withSteps(
                        List.of(new ImageCopy(Op.RESOLVE_IMAGE, source.image(), target.image(), List.of(region))))
                .withViews(List.of()));
    }

    private static SubresourceLayers firstLayer(View view) {
        SubresourceRange range = view.subresourceRange();
        return new SubresourceLayers(range.aspectMask(), range.baseMipLevel(), range.baseArrayLayer(), 1);
    }

    private static Stream<Case> resolvedInPass(Case subject, ImageCopy copy) {
        return copy.regions().stream()
                .filter(region -> copy.isResolve())
                .limit(1)
                .flatMap(region -> rendered(
                        subject.withViews(List.of(
                                viewOf(subject, copy.srcImage(), region.srcSubresource()),
                                viewOf(subject, copy.dstImage(), region.dstSubresource()))),
                        List.of(0, 1)));
    }

    private static View viewOf(Case subject, int image, SubresourceLayers layers) {
        return View.of(
                image,
                ViewType.TYPE_2D,
                subject.images().get(image).format(),
                new SubresourceRange(layers.aspectMask(), layers.mipLevel(), 1, layers.baseArrayLayer(), 1));
    }
}
