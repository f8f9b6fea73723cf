package dev.vkimgfuzz.oracles.model;

/** VkSharingMode. */
public enum SharingMode implements VkEnum {
    EXCLUSIVE(0, "EXCLUSIVE"),
    CONCURRENT(1, "CONCURRENT");

    @SuppressWarnings("ImmutableEnumChecker") // A record of strings and an int.
    private final VkName name;

    SharingMode(int value, String name) {
        this.name = new VkName("VK_SHARING_MODE_", name, value);
    }

    @Override
    public VkName vk() {
        return name;
    }
}
