package dev.vkimgfuzz.oracles.model;

/** What a render step draws over its render area. Under a view mask, FIRST_LAYER draws to every view. */
public enum Draw {
    NONE,
    /** A draw that leaves the layer to its default. */
    FIRST_LAYER,
    /** One draw for each layer, which the vertex shader selects. */
    EVERY_LAYER
}
