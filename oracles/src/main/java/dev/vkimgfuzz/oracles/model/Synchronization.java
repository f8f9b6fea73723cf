package dev.vkimgfuzz.oracles.model;

/** The barriers that order the steps of a command buffer. */
public enum Synchronization {
    /** All stages, accesses and memory, before each step. */
    FULL,
    /** Only where steps share a subresource, with the narrowest stages and accesses of vkCmdPipelineBarrier. */
    EXACT,
    /** The same with the finer ones of vkCmdPipelineBarrier2. */
    EXACT_2
}
