package dev.vkimgfuzz.oracles.model;

/** VkImageLayout. */
public enum Layout implements VkEnum {
    UNDEFINED(0, "UNDEFINED"),
    PREINITIALIZED(8, "PREINITIALIZED"),
    GENERAL(1, "GENERAL"),
    COLOR_ATTACHMENT_OPTIMAL(2, "COLOR_ATTACHMENT_OPTIMAL"),
    DEPTH_STENCIL_ATTACHMENT_OPTIMAL(3, "DEPTH_STENCIL_ATTACHMENT_OPTIMAL"),
    SHADER_READ_ONLY_OPTIMAL(5, "SHADER_READ_ONLY_OPTIMAL"),
    TRANSFER_SRC_OPTIMAL(6, "TRANSFER_SRC_OPTIMAL"),
    TRANSFER_DST_OPTIMAL(7, "TRANSFER_DST_OPTIMAL");

    @SuppressWarnings("ImmutableEnumChecker") // A record of strings and an int.
    private final VkName name;

    Layout(int value, String name) {
        this.name = new VkName("VK_IMAGE_LAYOUT_", name, value);
    }

    @Override
    public VkName vk() {
        return name;
    }
}
