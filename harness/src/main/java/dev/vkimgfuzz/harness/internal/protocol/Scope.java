package dev.vkimgfuzz.harness.internal.protocol;

/** How far a single case is taken. */
public enum Scope {
    /** The oracle alone. */
    VERDICT,
    /** A valid case goes through every check of the driver. */
    DRIVER,
    /** The layer sees the case's own calls; nothing is submitted. */
    LAYER,
    /** A valid case runs in full under the layer, with synchronisation validation. */
    UNDER_LAYER
}
