package dev.vkimgfuzz.harness.internal.report;

import dev.vkimgfuzz.oracles.internal.claims.Evidence;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The grid of mips and layers three times: as expected, as seen, and where they differ. */
record TexelPicture(List<Panel> panels) {
    private static final int DIGITS = 6;
    private static final int LARGEST_TEXEL = 28;
    private static final int SMALLEST_TEXEL = 6;
    /** The pixels that the widest tile gets, if its texels stay within those limits. */
    private static final int TILE_PIXELS = 84;

    private static final int LABEL_PIXELS = 52;

    /** Every tile takes {@code column} pixels, so that a layer keeps its column in every mip. */
    record Panel(String title, int column, List<Row> rows) {}

    record Row(String label, List<Square> squares) {}

    /** One tile. Its width and height are in texels. */
    record Square(String label, boolean wrong, int width, int height, int scale, List<Texel> texels) {
        int pixelsWide() {
            return width * scale;
        }

        int pixelsHigh() {
            return height * scale;
        }
    }

    record Texel(int x, int y, String colour, boolean wrong) {}

    private interface Palette {
        String colour(Evidence.Tile tile, int texel);
    }

    static Optional<TexelPicture> of(List<Evidence.Tile> all) {
        // The tiles may come from a file.
        List<Evidence.Tile> tiles = all.stream().filter(TexelPicture::isWhole).toList();
        if (tiles.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new TexelPicture(List.of(
                panel("expected", tiles, (tile, i) -> isUndefined(tile, i) ? "none" : rgb(tile.expected(), i)),
                panel("seen", tiles, (tile, i) -> rgb(tile.seen(), i)),
                panel(
                        "difference",
                        tiles,
                        (tile, i) -> isUndefined(tile, i) ? "none" : isWrong(tile, i) ? "#d1242f" : "#c5ccd3"))));
    }

    private static boolean isWhole(Evidence.Tile tile) {
        long texels = (long) tile.width() * tile.height();
        return tile.width() > 0
                && tile.height() > 0
                && tile.verdicts().length() == texels
                && tile.expected().length() == texels * DIGITS
                && tile.seen().length() == texels * DIGITS;
    }

    private static boolean isUndefined(Evidence.Tile tile, int texel) {
        return tile.verdicts().charAt(texel) == '?';
    }

    private static boolean isWrong(Evidence.Tile tile, int texel) {
        return tile.verdicts().charAt(texel) == 'X';
    }

    private static String rgb(String colours, int texel) {
        return "#" + colours.substring(texel * DIGITS, (texel + 1) * DIGITS);
    }

    private static Panel panel(String title, List<Evidence.Tile> tiles, Palette palette) {
        int side = tiles.stream()
                .mapToInt(tile -> Math.max(tile.width(), tile.height()))
                .max()
                .orElseThrow();
        int scale = Math.max(SMALLEST_TEXEL, Math.min(LARGEST_TEXEL, TILE_PIXELS / side));
        Map<String, List<Square>> rows = new LinkedHashMap<>();
        for (Evidence.Tile tile : tiles) {
            List<Texel> texels = IntStream.range(0, tile.verdicts().length())
                    .mapToObj(i ->
                            new Texel(i % tile.width(), i / tile.width(), palette.colour(tile, i), isWrong(tile, i)))
                    .toList();
            rows.computeIfAbsent(tile.row(), row -> new ArrayList<>())
                    .add(new Square(
                            tile.column(), tile.verdicts().contains("X"), tile.width(), tile.height(), scale, texels));
        }
        return new Panel(
                title,
                Math.max(
                        LABEL_PIXELS,
                        scale
                                * tiles.stream()
                                        .mapToInt(Evidence.Tile::width)
                                        .max()
                                        .orElseThrow()),
                rows.entrySet().stream()
                        .map(row -> new Row(row.getKey(), row.getValue()))
                        .toList());
    }
}
