package dev.vkimgfuzz.oracles.model;

/** VkImageCompressionControlEXT, with the flags that lose no data. */
public enum Compression implements VkEnum, ImageStruct {
    DEFAULT(0, "DEFAULT_EXT"),
    DISABLED(0x4, "DISABLED_EXT");

    @SuppressWarnings("ImmutableEnumChecker") // A record of strings and an int.
    private final VkName name;

    Compression(int value, String name) {
        this.name = new VkName("VK_IMAGE_COMPRESSION_", name, value);
    }

    @Override
    public VkName vk() {
        return name;
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
        return visitor.compression(this);
    }
}
