package dev.vkimgfuzz.oracles.model;

/** VkImageViewType. */
public enum ViewType implements VkEnum {
    TYPE_2D(1, "2D"),
    TYPE_2D_ARRAY(5, "2D_ARRAY"),
    TYPE_1D(0, "1D"),
    TYPE_1D_ARRAY(4, "1D_ARRAY"),
    TYPE_3D(2, "3D"),
    CUBE(3, "CUBE"),
    CUBE_ARRAY(6, "CUBE_ARRAY");

    @SuppressWarnings("ImmutableEnumChecker") // A record of strings and an int.
    private final VkName name;

    ViewType(int value, String name) {
        this.name = new VkName("VK_IMAGE_VIEW_TYPE_", name, value);
    }

    @Override
    public VkName vk() {
        return name;
    }

    public boolean isArray() {
        return this == TYPE_1D_ARRAY || this == TYPE_2D_ARRAY || this == CUBE_ARRAY;
    }

    public boolean isCube() {
        return this == CUBE || this == CUBE_ARRAY;
    }

    /** True for 2D and 2D_ARRAY, the types that can also look at the slices of a 3D image. */
    public boolean isFlat() {
        return this == TYPE_2D || this == TYPE_2D_ARRAY;
    }

    /** The type of image that such a view ordinarily belongs to. */
    public ImageType imageType() {
        return switch (this) {
            case TYPE_1D, TYPE_1D_ARRAY -> ImageType.TYPE_1D;
            case TYPE_3D -> ImageType.TYPE_3D;
            default -> ImageType.TYPE_2D;
        };
    }
}
