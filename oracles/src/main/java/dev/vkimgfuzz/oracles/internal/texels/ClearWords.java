package dev.vkimgfuzz.oracles.internal.texels;

/** VkClearValue as four 32-bit words: the channels of a colour, or depth and then stencil. */
public record ClearWords(int first, int second, int third, int fourth) {
    public static final ClearWords ZERO = new ClearWords(0, 0, 0, 0);

    public int word(int index) {
        return switch (index) {
            case 0 -> first;
            case 1 -> second;
            case 2 -> third;
            default -> fourth;
        };
    }
}
