package dev.vkimgfuzz.oracles.internal.support;

import dev.vkimgfuzz.oracles.internal.layout.SubresourceLayout;
import dev.vkimgfuzz.oracles.model.Subresource;
import java.util.List;

/** The queries about one created image, and their forms that need no image. */
public interface ImageAnswers {
    /** Needs the tiling of a DRM format modifier. */
    long modifier();

    /** What came of creating an image with an explicit modifier: the VkResult, and on success its memory planes. */
    record Explicit(int result, List<SubresourceLayout> planes) {}

    /** Creates an equal image with this modifier, and with the offsets and row pitches of these memory planes. */
    Explicit createExplicit(long modifier, List<SubresourceLayout> planes);

    /** The format properties in the sparse memory requirements. */
    List<SparseFormat> sparse(Answers.Form form);

    /** Needs maintenance4. */
    List<SparseFormat> sparseWithoutImage();

    /** The second form needs maintenance5 or hostImageCopy. */
    SubresourceLayout layout(Subresource of, Answers.Form form);

    /** Needs maintenance5. */
    SubresourceLayout layoutWithoutImage(Subresource of);
}
