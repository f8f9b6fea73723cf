package dev.vkimgfuzz.oracles.model;

/** VkImageViewCreateFlagBits. */
public enum ViewFlag implements VkEnum {
    FRAGMENT_DENSITY_MAP_DYNAMIC(0x1, "FRAGMENT_DENSITY_MAP_DYNAMIC_BIT_EXT"),
    FRAGMENT_DENSITY_MAP_DEFERRED(0x2, "FRAGMENT_DENSITY_MAP_DEFERRED_BIT_EXT");

    @SuppressWarnings("ImmutableEnumChecker") // A record of strings and an int.
    private final VkName name;

    ViewFlag(int value, String name) {
        this.name = new VkName("VK_IMAGE_VIEW_CREATE_", name, value);
    }

    @Override
    public VkName vk() {
        return name;
    }
}
