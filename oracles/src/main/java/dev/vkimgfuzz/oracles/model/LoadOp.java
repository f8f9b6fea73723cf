package dev.vkimgfuzz.oracles.model;

/** VkAttachmentLoadOp. */
public enum LoadOp implements VkEnum {
    LOAD(0, "LOAD"),
    CLEAR(1, "CLEAR"),
    DONT_CARE(2, "DONT_CARE"),
    NONE(1000400000, "NONE_EXT");

    @SuppressWarnings("ImmutableEnumChecker") // A record of strings and an int.
    private final VkName name;

    LoadOp(int value, String name) {
        this.name = new VkName("VK_ATTACHMENT_LOAD_OP_", name, value);
    }

    @Override
    public VkName vk() {
        return name;
    }
}
