package dev.vkimgfuzz.oracles.model;

/** VkImageTiling. */
public enum Tiling implements VkEnum {
    OPTIMAL(0, "OPTIMAL"),
    LINEAR(1, "LINEAR"),
    DRM_FORMAT_MODIFIER(1000158000, "DRM_FORMAT_MODIFIER_EXT");

    @SuppressWarnings("ImmutableEnumChecker") // A record of strings and an int.
    private final VkName name;

    Tiling(int value, String name) {
        this.name = new VkName("VK_IMAGE_TILING_", name, value);
    }

    @Override
    public VkName vk() {
        return name;
    }
}
