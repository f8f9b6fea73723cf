package dev.vkimgfuzz.oracles.internal.rules;

import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;

/** What rules ask about aspect masks. */
final class Aspects {
    static final Flags<Aspect> PLANES = Flags.of(Aspect.PLANE_0, Aspect.PLANE_1, Aspect.PLANE_2);
    static final Flags<Aspect> DEPTH_STENCIL = Flags.of(Aspect.DEPTH, Aspect.STENCIL);

    private Aspects() {}

    /** Whether {@code mask} names exactly one of the aspects that hold the bytes of {@code format}. */
    static boolean isOneOf(Format format, Flags<Aspect> mask) {
        return mask.size() == 1 && format.aspectMask().hasAll(mask);
    }

    /** Whether {@code format} has every aspect of {@code mask}. A multi-planar format is also a colour format. */
    static boolean areIn(Format format, Flags<Aspect> mask) {
        return format.aspectMask().hasAll(format.isMultiPlanar() ? mask.without(Aspect.COLOR) : mask);
    }

    static boolean suitAView(Format format, Flags<Aspect> mask) {
        return !mask.isEmpty() && areIn(format, mask);
    }

    /** The format of the one aspect in {@code mask}; {@code format} itself for any other mask. */
    static Format formatOf(Format format, Flags<Aspect> mask) {
        if (format.aspects().size() > 1) {
            for (Aspect aspect : format.aspects()) {
                if (mask.is(aspect)) {
                    return format.aspectFormat(aspect);
                }
            }
        }
        return format;
    }
}
