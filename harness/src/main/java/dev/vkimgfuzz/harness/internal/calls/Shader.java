package dev.vkimgfuzz.harness.internal.calls;

/** GLSL for Vulkan 1.1. */
public record Shader(Stage stage, String source) {
    public enum Stage {
        VERTEX,
        FRAGMENT,
        COMPUTE
    }
}
