package dev.vkimgfuzz.oracles.model;

import dev.vkimgfuzz.oracles.internal.schema.Omittable;
import dev.vkimgfuzz.oracles.internal.schema.Withers;
import java.util.ArrayList;
import java.util.List;

/**
 * A test case: images, views of them, and steps. It replays on any driver with no seed and no generator.
 *
 * @param disabledFeatures what the device is created without, though it may offer it
 * @param before the cases that run first in the same process, for a fault that needs a history
 */
@Withers
public record Case(
        List<Image> images,
        @Omittable List<View> views,
        @Omittable List<Step> steps,
        @Omittable List<Feature> disabledFeatures,
        @Omittable List<Case> before)
        implements CaseBuilder.With {

    /** Throws {@link IllegalArgumentException} if a view or a step refers to something that the case lacks. */
    public Case {
        images = List.copyOf(images);
        views = List.copyOf(views);
        steps = List.copyOf(steps);
        disabledFeatures = List.copyOf(disabledFeatures);
        before = List.copyOf(before);
        for (int i = 0; i < views.size(); i++) {
            requireIndex("views", i, "image", views.get(i).image(), images.size());
        }
        for (int i = 0; i < steps.size(); i++) {
            for (int image : steps.get(i).images()) {
                requireIndex("steps", i, "image", image, images.size());
            }
            for (int view : steps.get(i).views()) {
                requireIndex("steps", i, "view", view, views.size());
            }
        }
    }

    public static Case of(List<Image> images, List<View> views, List<Step> steps) {
        return new Case(images, views, steps, List.of(), List.of());
    }

    public static Case of(Image image, View... views) {
        return of(List.of(image), List.of(views), List.of());
    }

    public Image imageOf(View view) {
        return images.get(view.image());
    }

    /** The images that {@code step} uses, by itself or through its views. */
    public List<Integer> imagesOf(Step step) {
        List<Integer> used = new ArrayList<>(step.images());
        step.views().forEach(view -> used.add(views.get(view).image()));
        return used;
    }

    public Case withImage(int index, Image image) {
        return withImages(replaced(images, index, image));
    }

    public Case withView(int index, View view) {
        return withViews(replaced(views, index, view));
    }

    public Case withStep(int index, Step step) {
        return withSteps(replaced(steps, index, step));
    }

    private static <T> List<T> replaced(List<T> list, int index, T element) {
        List<T> copy = new ArrayList<>(list);
        copy.set(index, element);
        return copy;
    }

    private static void requireIndex(String list, int position, String kind, int index, int count) {
        if (index < 0 || index >= count) {
            throw new IllegalArgumentException(
                    "%s[%d] refers to %s %d, but the case has %d".formatted(list, position, kind, index, count));
        }
    }
}
