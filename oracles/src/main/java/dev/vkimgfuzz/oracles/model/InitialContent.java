package dev.vkimgfuzz.oracles.model;

/** What an image holds before the first step. */
public enum InitialContent {
    /** A value of its own in each texel. */
    DISTINCT,
    /** One value in each tile of 16 x 16 blocks, which a GPU can compress. A multisampled image is filled as usual. */
    FLAT,
    /** Nothing: the first step meets the image as it was created. */
    UNDEFINED
}
