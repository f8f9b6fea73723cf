package dev.vkimgfuzz.oracles.model;

/** VkAttachmentStoreOp. */
public enum StoreOp implements VkEnum {
    STORE(0, "STORE"),
    DONT_CARE(1, "DONT_CARE"),
    NONE(1000301000, "NONE");

    @SuppressWarnings("ImmutableEnumChecker") // A record of strings and an int.
    private final VkName name;

    StoreOp(int value, String name) {
        this.name = new VkName("VK_ATTACHMENT_STORE_OP_", name, value);
    }

    @Override
    public VkName vk() {
        return name;
    }
}
