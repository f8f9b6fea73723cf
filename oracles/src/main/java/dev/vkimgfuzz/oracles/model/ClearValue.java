package dev.vkimgfuzz.oracles.model;

/**
 * What a clear writes, stated so that it fits every format. GPUs often treat 0, 1 and equal channels specially. Depth
 * takes the colour's value, and stencil the alpha's.
 */
public enum ClearValue {
    /** A value that differs from the rest of the case's content. */
    DISTINCT,
    ZERO,
    ONE,
    /** (0, 0, 0, 1). */
    OPAQUE_BLACK,
    /** (1, 1, 1, 0). */
    TRANSPARENT_WHITE,
    /** One distinct value in red, green and blue, and another in alpha. */
    GREY
}
