package dev.vkimgfuzz.harness.internal.vulkan;

/** An error that the validation layer reported. */
public record Objection(String vuid, String message) {}
