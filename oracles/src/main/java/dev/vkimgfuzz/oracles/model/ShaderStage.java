package dev.vkimgfuzz.oracles.model;

/** The kind of shader that accesses a view. */
public enum ShaderStage {
    COMPUTE,
    /** It runs in a render pass object without attachments. */
    FRAGMENT
}
