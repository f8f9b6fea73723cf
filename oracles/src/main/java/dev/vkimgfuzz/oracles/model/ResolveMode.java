package dev.vkimgfuzz.oracles.model;

/** VkResolveModeFlagBits. */
public enum ResolveMode implements VkEnum {
    SAMPLE_ZERO(1, "SAMPLE_ZERO_BIT"),
    NONE(0, "NONE"),
    AVERAGE(2, "AVERAGE_BIT"),
    MIN(4, "MIN_BIT"),
    MAX(8, "MAX_BIT");

    @SuppressWarnings("ImmutableEnumChecker") // A record of strings and an int.
    private final VkName name;

    ResolveMode(int value, String name) {
        this.name = new VkName("VK_RESOLVE_MODE_", name, value);
    }

    @Override
    public VkName vk() {
        return name;
    }
}
