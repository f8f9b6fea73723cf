package dev.vkimgfuzz.oracles.internal.claims;

import dev.vkimgfuzz.oracles.internal.schema.Omittable;
import dev.vkimgfuzz.oracles.internal.schema.Uint64;
import java.util.List;

/**
 * What was seen, for people.
 *
 * @param tiles the texels around a wrong one
 * @param ranges the byte ranges of a wrong layout
 */
public record Evidence(
        String text, @Omittable List<Tile> tiles, @Omittable List<ByteRange> ranges) {
    /**
     * One slice of one subresource, row by row, perhaps cropped.
     *
     * @param row what the slices of a row share, such as the aspect and mip
     * @param expected six hex digits of RGB for each texel, like {@code seen}
     * @param verdicts for each texel: {@code .} right, {@code X} wrong, {@code ?} undefined
     */
    public record Tile(
            String row, String column, int width, int height, String expected, String seen, String verdicts) {}

    /** The first range is the memory itself. */
    public record ByteRange(
            String label, @Uint64 long offset, @Uint64 long size, boolean wrong) {}

    public static Evidence of(String text) {
        return new Evidence(text, List.of(), List.of());
    }
}
