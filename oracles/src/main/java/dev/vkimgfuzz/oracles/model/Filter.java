package dev.vkimgfuzz.oracles.model;

/** VkFilter. */
public enum Filter implements VkEnum {
    NEAREST(0, "NEAREST"),
    LINEAR(1, "LINEAR");

    @SuppressWarnings("ImmutableEnumChecker") // A record of strings and an int.
    private final VkName name;

    Filter(int value, String name) {
        this.name = new VkName("VK_FILTER_", name, value);
    }

    @Override
    public VkName vk() {
        return name;
    }
}
