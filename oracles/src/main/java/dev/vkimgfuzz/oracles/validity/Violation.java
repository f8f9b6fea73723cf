package dev.vkimgfuzz.oracles.validity;

/**
 * One broken rule.
 *
 * @param path the offending field, such as {@code views[0].subresourceRange.layerCount}
 * @param message the problem, with the values involved
 */
public record Violation(String vuid, String path, String message) {}
