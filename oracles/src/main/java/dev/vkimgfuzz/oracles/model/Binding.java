package dev.vkimgfuzz.oracles.model;

/** How an image gets its memory. Sparse and large images that nothing uses stay unbound whatever this says. */
public enum Binding {
    /** At an offset aligned to 4096 bytes or more. */
    ALIGNED,
    /** At an odd multiple of the required alignment. */
    MINIMALLY_ALIGNED,
    UNBOUND
}
