package dev.vkimgfuzz.oracles.model;

/** VkChromaLocation. */
public enum ChromaLocation implements VkEnum {
    MIDPOINT(1, "MIDPOINT"),
    COSITED_EVEN(0, "COSITED_EVEN");

    @SuppressWarnings("ImmutableEnumChecker") // A record of strings and an int.
    private final VkName name;

    ChromaLocation(int value, String name) {
        this.name = new VkName("VK_CHROMA_LOCATION_", name, value);
    }

    @Override
    public VkName vk() {
        return name;
    }
}
