package dev.vkimgfuzz.oracles.model;

/** VkCompareOp. */
public enum CompareOp implements VkEnum {
    NEVER(0, "NEVER"),
    LESS(1, "LESS"),
    EQUAL(2, "EQUAL"),
    LESS_OR_EQUAL(3, "LESS_OR_EQUAL"),
    GREATER(4, "GREATER"),
    NOT_EQUAL(5, "NOT_EQUAL"),
    GREATER_OR_EQUAL(6, "GREATER_OR_EQUAL"),
    ALWAYS(7, "ALWAYS");

    @SuppressWarnings("ImmutableEnumChecker") // A record of strings and an int.
    private final VkName name;

    CompareOp(int value, String name) {
        this.name = new VkName("VK_COMPARE_OP_", name, value);
    }

    @Override
    public VkName vk() {
        return name;
    }
}
