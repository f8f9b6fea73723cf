package dev.vkimgfuzz.oracles.model;

/** VkComponentSwizzle. */
public enum Swizzle implements VkEnum {
    IDENTITY(0, "IDENTITY"),
    ZERO(1, "ZERO"),
    ONE(2, "ONE"),
    R(3, "R"),
    G(4, "G"),
    B(5, "B"),
    A(6, "A");

    @SuppressWarnings("ImmutableEnumChecker") // A record of strings and an int.
    private final VkName name;

    Swizzle(int value, String name) {
        this.name = new VkName("VK_COMPONENT_SWIZZLE_", name, value);
    }

    @Override
    public VkName vk() {
        return name;
    }
}
