package dev.vkimgfuzz.oracles.internal.support;

/** The feature masks of VkFormatProperties or VkFormatProperties3. */
public record FormatAnswer(long linear, long optimal, long buffer) {
    boolean includes(FormatAnswer other) {
        return ((other.linear & ~linear) | (other.optimal & ~optimal) | (other.buffer & ~buffer)) == 0;
    }

    @Override
    public String toString() {
        return "linear 0x%x, optimal 0x%x, buffer 0x%x".formatted(linear, optimal, buffer);
    }
}
