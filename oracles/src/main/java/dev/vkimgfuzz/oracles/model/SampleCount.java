package dev.vkimgfuzz.oracles.model;

/** VkSampleCountFlagBits; the value is the count. */
public enum SampleCount implements VkEnum {
    X1(0x1, "1_BIT"),
    X2(0x2, "2_BIT"),
    X4(0x4, "4_BIT"),
    X8(0x8, "8_BIT"),
    X16(0x10, "16_BIT"),
    X32(0x20, "32_BIT"),
    X64(0x40, "64_BIT");

    @SuppressWarnings("ImmutableEnumChecker") // A record of strings and an int.
    private final VkName name;

    SampleCount(int value, String name) {
        this.name = new VkName("VK_SAMPLE_COUNT_", name, value);
    }

    @Override
    public VkName vk() {
        return name;
    }
}
