package dev.vkimgfuzz.oracles.profile;

import java.util.Optional;

/** Answers image format queries, from a live device or from a saved table. */
@FunctionalInterface
public interface ImageSupport {
    /**
     * The limits, or empty if the device does not support the combination.
     *
     * @throws MissingAnswerException if the answer is not known
     */
    Optional<ImageLimits> query(ImageQuery query);
}
