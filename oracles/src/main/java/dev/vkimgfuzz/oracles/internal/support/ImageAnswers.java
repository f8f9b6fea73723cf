package dev.vkimgfuzz.oracles.internal.support;

import dev.vkimgfuzz.oracles.internal.formula.Listing;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.internal.layout.SubresourceLayout;
import java.util.List;
import java.util.function.Consumer;

/** The queries about one created image, and their forms that need no image. */
public interface ImageAnswers {
    /** Needs the tiling of a DRM format modifier. */
    Num modifier();

    /**
     * Creates an equal image with this modifier, and with the offsets and row pitches of these memory planes. Returns the
     * VkResult, and on success has {@code use} ask about it.
     */
    Num createExplicit(long modifier, List<SubresourceLayout> planes, Consumer<ImageAnswers> use);

    /** The size in the memory requirements of an image that is not disjoint. */
    Num memorySize();

    Listing<SparseRequirements> sparse(Answers.Form form);

    /** Needs maintenance4. */
    Listing<SparseRequirements> sparseWithoutImage();

    /** The second form needs maintenance5 or hostImageCopy. */
    SubresourceLayout layout(SubresourceLayout.Which of, Answers.Form form);

    /** Needs maintenance5. */
    SubresourceLayout layoutWithoutImage(SubresourceLayout.Which of);
}
