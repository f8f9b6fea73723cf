package dev.vkimgfuzz.oracles.model;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/**
 * How Vulkan spells and numbers one constant.
 *
 * @param prefix what all constants of the type start with, such as {@code VK_IMAGE_USAGE_}
 * @param rest the remainder of the C name, such as {@code SAMPLED_BIT}
 */
public record VkName(String prefix, String rest, int value) {
    private static final Pattern SUFFIX = Pattern.compile("(_BIT)?(_EXT|_KHR)?$|_BIT(?=_QNX$)");

    private static final Map<String, String> LABELS = new ConcurrentHashMap<>();

    /** The name in C. */
    public String full() {
        return prefix + rest;
    }

    /** The short name of case files and reports. */
    public String label() {
        return LABELS.computeIfAbsent(rest, name -> SUFFIX.matcher(name).replaceFirst(""));
    }
}
