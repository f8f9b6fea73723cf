package dev.vkimgfuzz.oracles.model;

/** VkImageType. */
public enum ImageType implements VkEnum {
    TYPE_2D(1, "2D"),
    TYPE_1D(0, "1D"),
    TYPE_3D(2, "3D");

    @SuppressWarnings("ImmutableEnumChecker") // A record of strings and an int.
    private final VkName name;

    ImageType(int value, String name) {
        this.name = new VkName("VK_IMAGE_TYPE_", name, value);
    }

    @Override
    public VkName vk() {
        return name;
    }
}
