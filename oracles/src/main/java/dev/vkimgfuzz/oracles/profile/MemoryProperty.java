package dev.vkimgfuzz.oracles.profile;

import dev.vkimgfuzz.oracles.model.VkEnum;
import dev.vkimgfuzz.oracles.model.VkName;

/** VkMemoryPropertyFlagBits. */
public enum MemoryProperty implements VkEnum {
    DEVICE_LOCAL(0x1, "DEVICE_LOCAL_BIT"),
    HOST_VISIBLE(0x2, "HOST_VISIBLE_BIT"),
    HOST_COHERENT(0x4, "HOST_COHERENT_BIT"),
    HOST_CACHED(0x8, "HOST_CACHED_BIT"),
    LAZILY_ALLOCATED(0x10, "LAZILY_ALLOCATED_BIT"),
    PROTECTED(0x20, "PROTECTED_BIT"),
    DEVICE_COHERENT_AMD(0x40, "DEVICE_COHERENT_BIT_AMD");

    @SuppressWarnings("ImmutableEnumChecker") // A record of strings and an int.
    private final VkName name;

    MemoryProperty(int value, String name) {
        this.name = new VkName("VK_MEMORY_PROPERTY_", name, value);
    }

    @Override
    public VkName vk() {
        return name;
    }
}
