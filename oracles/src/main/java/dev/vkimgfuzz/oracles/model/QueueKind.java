package dev.vkimgfuzz.oracles.model;

/** A queue family by what it can do, so that a case replays on any device. It stands for the first such family. */
public enum QueueKind {
    /** Graphics and compute. */
    UNIVERSAL,
    /** Compute without graphics. */
    COMPUTE,
    /** Transfers with neither. */
    TRANSFER
}
