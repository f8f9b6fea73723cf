package dev.vkimgfuzz.oracles.model;

/** VkImageUsageFlagBits. */
public enum Usage implements VkEnum {
    SAMPLED(0x4, "SAMPLED_BIT"),
    TRANSFER_SRC(0x1, "TRANSFER_SRC_BIT"),
    TRANSFER_DST(0x2, "TRANSFER_DST_BIT"),
    STORAGE(0x8, "STORAGE_BIT"),
    COLOR_ATTACHMENT(0x10, "COLOR_ATTACHMENT_BIT"),
    DEPTH_STENCIL_ATTACHMENT(0x20, "DEPTH_STENCIL_ATTACHMENT_BIT"),
    TRANSIENT_ATTACHMENT(0x40, "TRANSIENT_ATTACHMENT_BIT"),
    INPUT_ATTACHMENT(0x80, "INPUT_ATTACHMENT_BIT"),
    FRAGMENT_SHADING_RATE_ATTACHMENT(0x100, "FRAGMENT_SHADING_RATE_ATTACHMENT_BIT_KHR"),
    FRAGMENT_DENSITY_MAP(0x200, "FRAGMENT_DENSITY_MAP_BIT_EXT"),
    HOST_TRANSFER(0x400000, "HOST_TRANSFER_BIT"),
    ATTACHMENT_FEEDBACK_LOOP(0x80000, "ATTACHMENT_FEEDBACK_LOOP_BIT_EXT");

    @SuppressWarnings("ImmutableEnumChecker") // A record of strings and an int.
    private final VkName name;

    Usage(int value, String name) {
        this.name = new VkName("VK_IMAGE_USAGE_", name, value);
    }

    @Override
    public VkName vk() {
        return name;
    }
}
