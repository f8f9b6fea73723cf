package dev.vkimgfuzz.oracles.model;

/** What a clear writes, stated so that it fits every format. GPUs often treat 0 and 1 specially. */
public enum ClearValue {
    /** A value that differs from the rest of the case's content. */
    DISTINCT,
    ZERO,
    ONE
}
