package dev.vkimgfuzz.oracles.model;

/** VkImageAspectFlagBits. */
public enum Aspect implements VkEnum {
    COLOR(0x1, "COLOR_BIT"),
    DEPTH(0x2, "DEPTH_BIT"),
    STENCIL(0x4, "STENCIL_BIT"),
    METADATA(0x8, "METADATA_BIT"),
    PLANE_0(0x10, "PLANE_0_BIT"),
    PLANE_1(0x20, "PLANE_1_BIT"),
    PLANE_2(0x40, "PLANE_2_BIT"),
    MEMORY_PLANE_0(0x80, "MEMORY_PLANE_0_BIT_EXT"),
    MEMORY_PLANE_1(0x100, "MEMORY_PLANE_1_BIT_EXT"),
    MEMORY_PLANE_2(0x200, "MEMORY_PLANE_2_BIT_EXT"),
    MEMORY_PLANE_3(0x400, "MEMORY_PLANE_3_BIT_EXT");

    @SuppressWarnings("ImmutableEnumChecker") // A record of strings and an int.
    private final VkName name;

    Aspect(int value, String name) {
        this.name = new VkName("VK_IMAGE_ASPECT_", name, value);
    }

    @Override
    public VkName vk() {
        return name;
    }

    /** The index of a format plane, or -1 for every other aspect. */
    public int plane() {
        return switch (this) {
            case PLANE_0 -> 0;
            case PLANE_1 -> 1;
            case PLANE_2 -> 2;
            default -> -1;
        };
    }

    /** The index of a memory plane, or -1 for every other aspect. */
    public int memoryPlane() {
        return value() < MEMORY_PLANE_0.value() ? -1 : Integer.numberOfTrailingZeros(value() / MEMORY_PLANE_0.value());
    }
}
