package dev.vkimgfuzz.oracles.internal.subcases;

import dev.vkimgfuzz.oracles.internal.memory.MemoryObject;
import dev.vkimgfuzz.oracles.internal.memory.Sharing;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.ClearValue;
import dev.vkimgfuzz.oracles.model.Draw;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.LoadOp;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.RenderArea;
import dev.vkimgfuzz.oracles.model.ShaderAccess;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.model.ViewType;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Parts of a case as cases of their own. All keep the disabled features and the history. */
public final class Subcases {
    private Subcases() {}

    public static Case ofImage(Case whole, int image) {
        return select(whole, List.of(image), List.of(), List.of());
    }

    /** The view and its image. */
    public static Case ofView(Case whole, int view) {
        return select(whole, List.of(whole.views().get(view).image()), List.of(view), List.of());
    }

    /** The step with just the views and images that it uses and those in their memory, numbered in order of first use. */
    public static Case ofStep(Case whole, int step) {
        return pruned(whole.withSteps(List.of(whole.steps().get(step))));
    }

    /** A multisampled image can be read back only by a shader: these are those reads, one for each image and aspect. */
    public static List<Case> fetchesOfSamples(Case whole) {
        return whole.images().stream()
                .filter(Image::isMultisampled)
                .flatMap(image -> image.format().aspects().stream()
                        .map(aspect -> Case.of(
                                List.of(image),
                                List.of(View.of(
                                        0,
                                        ViewType.TYPE_2D_ARRAY,
                                        image.format(),
                                        new SubresourceRange(Flags.of(aspect), 0, 1, 0, image.arrayLayers()))),
                                List.of(new ShaderAccess(Op.FETCH, 0)))))
                .toList();
    }

    /** A multisampled image can be filled only by draws: these are those draws, one for each image. */
    public static List<Case> drawsOfSamples(Case whole) {
        return whole.images().stream()
                .filter(Image::isMultisampled)
                .map(image -> Case.of(
                        List.of(image),
                        List.of(View.of(
                                0,
                                ViewType.TYPE_2D,
                                image.format(),
                                new SubresourceRange(image.format().aspectMask(), 0, 1, 0, 1))),
                        List.of(plainDraw(0, image.extent()))))
                .toList();
    }

    /** A pass that keeps what {@code view} holds, and draws over all of its first layer. */
    public static Render plainDraw(int view, Extent size) {
        RenderArea area = new RenderArea(0, 0, size.width(), size.height());
        return new Render(
                Op.RENDER_PASS, view, Optional.empty(), area, 1, 0, LoadOp.LOAD, ClearValue.DISTINCT, Draw.FIRST_LAYER);
    }

    /** The case behind an image of so many texels. That one is filled first, so all others get other content. */
    public static Case afterSpareImage(Case whole, int texels) {
        Image spare = Image.of(
                ImageType.TYPE_2D,
                Format.R8G8B8A8_UNORM,
                new Extent(texels, 1, 1),
                Flags.of(Usage.TRANSFER_SRC, Usage.TRANSFER_DST));
        return new Case(
                Stream.concat(Stream.of(spare), whole.images().stream()).toList(),
                whole.views().stream()
                        .map(view -> view.withImage(view.image() + 1))
                        .toList(),
                whole.steps().stream()
                        .map(step -> step.renumber(image -> image + 1, view -> view))
                        .toList(),
                whole.disabledFeatures(),
                whole.before());
    }

    public static Case withoutStep(Case whole, int step) {
        return whole.withSteps(indices(whole.steps(), i -> i != step).stream()
                .map(whole.steps()::get)
                .toList());
    }

    /** Also drops the steps that use the view. */
    public static Case withoutView(Case whole, int view) {
        return select(whole, indices(whole.images(), i -> true), indices(whole.views(), i -> i != view), whole.steps());
    }

    /** Also drops the views and steps that use the image. */
    public static Case withoutImage(Case whole, int image) {
        return select(
                whole,
                indices(whole.images(), i -> i != image),
                indices(whole.views(), i -> whole.views().get(i).image() != image),
                whole.steps());
    }

    /**
     * Only what the steps use and the images in its memory, numbered in order of first use. Without steps the views are what matters, and without
     * views the images.
     */
    public static Case pruned(Case whole) {
        return whole.steps().isEmpty() && whole.views().isEmpty()
                ? whole
                : byFirstUse(whole, whole.steps().isEmpty(), false);
    }

    /** The same case with images and views numbered in order of first use, the unused ones last. */
    public static Case renumbered(Case whole) {
        return byFirstUse(whole, true, true);
    }

    private static Case byFirstUse(Case whole, boolean allViews, boolean allImages) {
        Set<Integer> images = new LinkedHashSet<>();
        Set<Integer> views = new LinkedHashSet<>();
        for (Step step : whole.steps()) {
            images.addAll(whole.imagesOf(step));
            views.addAll(step.views());
        }
        views.addAll(indices(whole.views(), i -> allViews));
        views.forEach(view -> images.add(whole.views().get(view).image()));
        for (MemoryObject memory : Sharing.of(whole.images()).memories()) {
            if (!Collections.disjoint(images, memory.members().keySet())) {
                images.addAll(memory.members().keySet());
            }
        }
        images.addAll(indices(whole.images(), i -> allImages));
        return select(whole, List.copyOf(images), List.copyOf(views), whole.steps());
    }

    /** The chosen images and views in the given order, and those of {@code steps} that need no others. */
    private static Case select(Case whole, List<Integer> images, List<Integer> views, List<Step> steps) {
        return new Case(
                images.stream().map(whole.images()::get).toList(),
                views.stream()
                        .map(whole.views()::get)
                        .map(view -> view.withImage(images.indexOf(view.image())))
                        .toList(),
                steps.stream()
                        .filter(step -> images.containsAll(step.images()) && views.containsAll(step.views()))
                        .map(step -> step.renumber(images::indexOf, views::indexOf))
                        .toList(),
                whole.disabledFeatures(),
                whole.before());
    }

    private static List<Integer> indices(List<?> list, IntPredicate keep) {
        return IntStream.range(0, list.size()).filter(keep).boxed().toList();
    }
}
