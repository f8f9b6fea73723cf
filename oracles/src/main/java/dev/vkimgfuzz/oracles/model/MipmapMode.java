package dev.vkimgfuzz.oracles.model;

/** VkSamplerMipmapMode. */
public enum MipmapMode implements VkEnum {
    NEAREST(0, "NEAREST"),
    LINEAR(1, "LINEAR");

    @SuppressWarnings("ImmutableEnumChecker") // A record of strings and an int.
    private final VkName name;

    MipmapMode(int value, String name) {
        this.name = new VkName("VK_SAMPLER_MIPMAP_MODE_", name, value);
    }

    @Override
    public VkName vk() {
        return name;
    }
}
