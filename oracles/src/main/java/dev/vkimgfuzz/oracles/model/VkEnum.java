package dev.vkimgfuzz.oracles.model;

/** A constant of a Vulkan enum or flag type. */
public interface VkEnum {
    VkName vk();

    default int value() {
        return vk().value();
    }

    default String label() {
        return vk().label();
    }
}
