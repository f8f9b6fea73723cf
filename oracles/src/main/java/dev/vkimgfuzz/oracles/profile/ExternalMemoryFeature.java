package dev.vkimgfuzz.oracles.profile;

import dev.vkimgfuzz.oracles.model.VkEnum;
import dev.vkimgfuzz.oracles.model.VkName;

/** VkExternalMemoryFeatureFlagBits. */
public enum ExternalMemoryFeature implements VkEnum {
    DEDICATED_ONLY(0x1, "DEDICATED_ONLY_BIT"),
    EXPORTABLE(0x2, "EXPORTABLE_BIT"),
    IMPORTABLE(0x4, "IMPORTABLE_BIT");

    @SuppressWarnings("ImmutableEnumChecker") // A record of strings and an int.
    private final VkName name;

    ExternalMemoryFeature(int value, String name) {
        this.name = new VkName("VK_EXTERNAL_MEMORY_FEATURE_", name, value);
    }

    @Override
    public VkName vk() {
        return name;
    }
}
