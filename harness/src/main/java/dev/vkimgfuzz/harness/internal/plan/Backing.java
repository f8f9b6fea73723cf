package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.oracles.internal.formula.Cond;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Tiling;

/** The memory of one image, plane or buffer. Unless it is dedicated, a guard lies on each side. */
public interface Backing {
    int GUARD_BYTES = 256;

    /** Only for such an image may a driver require a dedicated allocation. */
    static boolean mayBeDedicated(Image image) {
        return !image.handleTypes().isEmpty() || image.tiling() == Tiling.DRM_FORMAT_MODIFIER;
    }

    Num memory();

    Num offset();

    Num size();

    /** Where the host finds it; 0 if it is not mapped. */
    Num address();

    /** Fills it and its guards with {@link Content#POISON}. For memory that is not mapped this records a command. */
    void poison();

    /** Whether a guard has lost its poison. One that is not mapped comes back only through a {@code gpu}. */
    Cond isGuardChanged(boolean after, boolean gpu);
}
