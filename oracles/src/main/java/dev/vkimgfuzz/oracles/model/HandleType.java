package dev.vkimgfuzz.oracles.model;

/** VkExternalMemoryHandleTypeFlagBits. */
public enum HandleType implements VkEnum {
    OPAQUE_FD(0x1, "OPAQUE_FD_BIT"),
    DMA_BUF(0x200, "DMA_BUF_BIT_EXT"),
    SCREEN_BUFFER_QNX(0x4000, "SCREEN_BUFFER_BIT_QNX"),
    HOST_ALLOCATION(0x80, "HOST_ALLOCATION_BIT_EXT");

    @SuppressWarnings("ImmutableEnumChecker") // A record of strings and an int.
    private final VkName name;

    HandleType(int value, String name) {
        this.name = new VkName("VK_EXTERNAL_MEMORY_HANDLE_TYPE_", name, value);
    }

    @Override
    public VkName vk() {
        return name;
    }
}
