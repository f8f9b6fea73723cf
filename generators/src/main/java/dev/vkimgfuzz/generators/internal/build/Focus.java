package dev.vkimgfuzz.generators.internal.build;

import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.ViewType;
import java.util.EnumSet;
import java.util.Set;

/**
 * The cases to generate.
 *
 * @param formats the formats of images; a view may reinterpret one as any other
 * @param ops the steps that may appear; empty for none
 * @param creation also cases without steps, over the whole range of usages, flags, chains and sizes
 * @param layouts also cases of linear images
 * @param invalidPercent the share of cases in which a rule is broken, or met at its very boundary
 */
public record Focus(
        Set<Format> formats,
        Set<ImageType> imageTypes,
        Set<ViewType> viewTypes,
        Set<Op> ops,
        boolean creation,
        boolean layouts,
        int invalidPercent) {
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
                EnumSet.allOf(ViewType.class),
                EnumSet.allOf(Op.class),
                true,
                true,
                0);
    }

    /** Whether {@code subject} has only the formats, types and steps of this focus. */
    boolean admits(Case subject) {
        return subject.images().stream()
                        .allMatch(image -> formats.contains(image.format()) && imageTypes.contains(image.imageType()))
                && subject.views().stream().allMatch(view -> viewTypes.contains(view.viewType()))
                && subject.steps().stream().allMatch(step -> ops.contains(step.op()));
    }

    public Focus withFormats(Set<Format> only) {
        return new Focus(only, imageTypes, viewTypes, ops, creation, layouts, invalidPercent);
    }

    public Focus withImageTypes(Set<ImageType> only) {
        return new Focus(formats, only, viewTypes, ops, creation, layouts, invalidPercent);
    }

    public Focus withViewTypes(Set<ViewType> only) {
        return new Focus(formats, imageTypes, only, ops, creation, layouts, invalidPercent);
    }

    public Focus withOps(Set<Op> only) {
        return new Focus(formats, imageTypes, viewTypes, only, creation, layouts, invalidPercent);
    }

    public Focus withCreation(boolean wanted) {
        return new Focus(formats, imageTypes, viewTypes, ops, wanted, layouts, invalidPercent);
    }

    public Focus withLayouts(boolean wanted) {
        return new Focus(formats, imageTypes, viewTypes, ops, creation, wanted, invalidPercent);
    }

    public Focus withInvalidPercent(int percent) {
        return new Focus(formats, imageTypes, viewTypes, ops, creation, layouts, percent);
    }
}
