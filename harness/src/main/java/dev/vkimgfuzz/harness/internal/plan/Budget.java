package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.oracles.model.BufferCopy;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.LayoutQuery;
import dev.vkimgfuzz.oracles.model.ShaderAccess;
import dev.vkimgfuzz.oracles.model.Step;
import java.util.HashSet;
import java.util.Set;

/** The sizes above which a case is not run. They keep a worker small, whatever a case file or a driver asks for. */
public final class Budget {
    /** The most memory that one image or buffer is bound to. */
    public static final long BYTES = 64L << 20;

    /** The most texels, samples and levels counted, in the images of a case with steps. */
    public static final long TEXELS = 1L << 20;

    /** The most texels of an image that is filled and read back though no step uses it. */
    static final long UNUSED_TEXELS = 1L << 14;

    private Budget() {}

    /** Whether the model and the buffers of {@code subject} stay within the limits. */
    public static boolean fits(Case subject) {
        if (subject.steps().isEmpty()) {
            return true;
        }
        double texels = 0;
        Set<Integer> counted = new HashSet<>();
        for (Step step : subject.steps()) {
            if (step instanceof LayoutQuery) {
                continue;
            }
            for (int image : subject.imagesOf(step)) {
                // A shader step holds what it read until the end, so its image counts each time.
                texels += counted.add(image) || step instanceof ShaderAccess
                        ? texels(subject.images().get(image))
                        : 0;
            }
            if (step instanceof BufferCopy copy) {
                texels += copy.bufferSizeFor(subject.images().get(copy.image())) / 16.0;
            }
        }
        return texels <= TEXELS;
    }

    public static double texels(Image image) {
        double texels = 0;
        for (long mip = 0; mip < Math.min(image.mipLevels(), 32); mip++) {
            texels += image.extent().mip(mip).volume();
        }
        return texels * image.arrayLayers() * image.samples().value();
    }
}
