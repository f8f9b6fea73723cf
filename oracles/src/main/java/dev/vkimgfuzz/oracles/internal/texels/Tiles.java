package dev.vkimgfuzz.oracles.internal.texels;

import dev.vkimgfuzz.oracles.internal.claims.Evidence;
import dev.vkimgfuzz.oracles.model.Format;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** Pictures for a report: each slice of each box as expected and as seen. */
final class Tiles {
    private static final int MOST_TILES = 96;
    private static final int TILE_SIDE = 32;

    private Tiles() {}

    static List<Evidence.Tile> of(List<Expected.Box> boxes, byte[] seen) {
        List<Evidence.Tile> tiles = new ArrayList<>();
        for (Expected.Box box : boxes) {
            for (int slice = 0; slice < box.texels().slices() && tiles.size() < MOST_TILES; slice++) {
                tiles.add(tile(box, slice, seen));
            }
        }
        return tiles;
    }

    /** The samples of a texel stand side by side. */
    private static Evidence.Tile tile(Expected.Box box, int slice, byte[] seen) {
        Texels texels = box.texels();
        int width = Math.min(texels.width() * texels.samples(), TILE_SIDE);
        int height = Math.min(texels.height(), TILE_SIDE);
        StringBuilder expected = new StringBuilder();
        StringBuilder got = new StringBuilder();
        StringBuilder verdicts = new StringBuilder();
        for (int y = 0; y < height; y++) {
            for (int texel = texels.index(0, y, slice), end = texel + width; texel < end; texel++) {
                expected.append(colour(
                        texels.format(), texels.bytes(), texel * texels.format().blockSize()));
                got.append(colour(texels.format(), seen, box.address(texel)));
                verdicts.append(
                        texels.basis(texel) == Format.UNDEFINED
                                ? '?'
                                : texels.accepts(texel, seen, box.address(texel)) ? '.' : 'X');
            }
        }
        return new Evidence.Tile(
                box.place().subject(),
                box.place().slice(slice),
                width,
                height,
                expected.toString(),
                got.toString(),
                verdicts.toString());
    }

    /** A false colour that tells values apart: fractions by their size, anything else by its low bits. */
    private static String colour(Format format, byte[] data, int at) {
        List<Field> fields = Encoding.of(format).fields();
        byte[] rgb = new byte[3];
        for (int i = 0; i < 3; i++) {
            if (fields.isEmpty()) {
                rgb[i] = data[at + format.blockSize() - 1 - i];
            } else {
                Field field = fields.get(i % fields.size());
                long code = field.code(data, at);
                rgb[i] = (byte)
                        (field.numeric().isInteger()
                                ? code
                                : Math.round(Math.min(1, Math.abs(field.value(code))) * 255));
            }
        }
        return HexFormat.of().formatHex(rgb);
    }
}
