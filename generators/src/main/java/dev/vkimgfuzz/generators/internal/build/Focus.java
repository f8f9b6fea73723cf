package dev.vkimgfuzz.generators.internal.build;

import dev.vkimgfuzz.oracles.internal.regions.Attachments;
import dev.vkimgfuzz.oracles.internal.schema.Withers;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.ViewType;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The cases to generate.
 *
 * @param formats the formats of images; a view may reinterpret one as any other
 * @param images what else each image has to be like
 * @param ops the steps that may appear; empty for none
 * @param creation also cases without steps, over the whole range of usages, flags, chains and sizes
 * @param layouts also cases of linear images
 * @param sharedMemory whether each valid case has a memory object, and not only some
 * @param invalidPercent the share of cases in which a rule is broken, or met at its very boundary
 */
@Withers
public record Focus(
        Set<Format> formats,
        Set<ImageType> imageTypes,
        ImageFocus images,
        Set<ViewType> viewTypes,
        Set<Op> ops,
        boolean creation,
        boolean layouts,
        boolean sharedMemory,
        int invalidPercent)
        implements FocusBuilder.With {
    public Focus {
        formats = Set.copyOf(formats);
        imageTypes = Set.copyOf(imageTypes);
        viewTypes = Set.copyOf(viewTypes);
        ops = Set.copyOf(ops);
        if (invalidPercent < 0 || invalidPercent > 100) {
            throw new IllegalArgumentException("invalidPercent must be from 0 to 100, but is " + invalidPercent);
        }
    }

    /** Every kind of valid case. */
    public static Focus everything() {
        return new Focus(
                EnumSet.allOf(Format.class),
                EnumSet.allOf(ImageType.class),
                ImageFocus.ANY,
                EnumSet.allOf(ViewType.class),
                EnumSet.allOf(Op.class),
                true,
                true,
                false,
                0);
    }

    /** Whether {@code subject} has only the images, views and steps of this focus. */
    public boolean admits(Case subject) {
        return IntStream.range(0, subject.images().size()).allMatch(index -> admitsImage(subject, index))
                && subject.views().stream().allMatch(view -> viewTypes.contains(view.viewType()))
                && subject.steps().stream().allMatch(step -> ops.contains(step.op()));
    }

    private boolean admitsImage(Case subject, int index) {
        Image image = subject.images().get(index);
        return formats.contains(image.format())
                && imageTypes.contains(image.imageType())
                && (images.admits(image, false) || images.admits(image, isResolvedTo(subject, index)));
    }

    private static boolean isResolvedTo(Case subject, int image) {
        return subject.steps().stream()
                .anyMatch(step -> step instanceof Render render
                        ? Attachments.of(render).stream()
                                .flatMap(attachment -> attachment.resolveView().stream())
                                .anyMatch(view -> subject.views().get(view).image() == image)
                        : step.op().original() == Op.RESOLVE_IMAGE
                                && step.images().get(1) == image);
    }

    /** Each thing that is asked for, in words, with this focus as it would be without it. */
    Map<String, Focus> relaxations() {
        Focus any = everything();
        Map<String, Focus> all = new LinkedHashMap<>();
        all.put("formats " + names(formats, Format::label), withFormats(any.formats));
        all.put("image types " + names(imageTypes, ImageType::label), withImageTypes(any.imageTypes));
        images.relaxations().forEach((what, without) -> all.put(what, withImages(without)));
        all.put("view types " + names(viewTypes, ViewType::label), withViewTypes(any.viewTypes));
        all.put(
                "steps " + names(ops, Op::command) + (creation ? "" : ", without creation cases")
                        + (layouts ? "" : ", without layout cases"),
                withOps(any.ops).withCreation(true).withLayouts(true));
        all.put("shared memory", withSharedMemory(false));
        all.values().removeIf(this::equals);
        return all;
    }

    private static <E extends Enum<E>> String names(Set<E> chosen, Function<E, String> label) {
        return chosen.stream().sorted().map(label).toList().toString();
    }
}
