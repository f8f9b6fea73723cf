package dev.vkimgfuzz.oracles.internal.texels;

import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Offset;

/**
 * Says in words where a box of texels belongs.
 *
 * @param index the number of the image, view or step
 * @param origin the position of the box's first block, with the layer or slice as z
 * @param volume whether slices are depth instead of layers
 */
public record Place(Kind kind, int index, Aspect aspect, long mip, Offset origin, boolean volume) {
    public enum Kind {
        IMAGE,
        /** What a shader read through a view. */
        VIEW,
        /** What a size query returned for a view. */
        SIZE,
        /** What a copy took from an image to its buffer. */
        COPIED,
        /** The data that a step brought: its buffer, clear value or shader output. */
        STEP_DATA
    }

    static Place ofImage(Case c, int image, Aspect aspect, long mip) {
        return new Place(
                Kind.IMAGE,
                image,
                aspect,
                mip,
                Offset.ZERO,
                c.images().get(image).is3d());
    }

    static Place ofStep(int step) {
        return new Place(Kind.STEP_DATA, step, Aspect.COLOR, 0, Offset.ZERO, false);
    }

    /** What all texels of the box share. */
    public String subject() {
        return switch (kind) {
            case IMAGE -> "images[%d] %s mip %d".formatted(index, aspect.label(), mip);
            case VIEW -> "views[%d] level %d".formatted(index, mip);
            case SIZE -> "size of views[%d] level %d".formatted(index, mip);
            case COPIED -> "copy of images[%d] %s mip %d".formatted(index, aspect.label(), mip);
            case STEP_DATA -> "the data of steps[%d]".formatted(index);
        };
    }

    public String slice(int slice) {
        return (volume ? "slice " : "layer ") + (origin.z() + slice);
    }

    /** Names one texel of {@code box}. */
    public String describe(Texels box, int texel) {
        if (kind == Kind.SIZE) {
            return subject() + " (width, height, depth or layers, levels or samples)";
        }
        if (kind == Kind.STEP_DATA) {
            return box.count() == 1 ? subject() : "texel " + texel + " of " + subject();
        }
        int pixel = texel / box.samples();
        int z = origin.z() + pixel / box.width() / box.height();
        return "%s layer %d (%d,%d,%d)%s"
                .formatted(
                        subject(),
                        volume ? 0 : z,
                        origin.x() + pixel % box.width(),
                        origin.y() + pixel / box.width() % box.height(),
                        volume ? z : 0,
                        box.samples() > 1 ? " sample " + texel % box.samples() : "");
    }
}
