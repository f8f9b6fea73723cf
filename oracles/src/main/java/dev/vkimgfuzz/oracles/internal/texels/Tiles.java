package dev.vkimgfuzz.oracles.internal.texels;

import dev.vkimgfuzz.oracles.internal.claims.Evidence;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.View;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;

/** Pictures for a report: each slice of each box as expected and as seen. */
final class Tiles {
    private static final int MOST_TILES = 96;
    private static final int TILE_SIDE = 32;

    /** Turns of the colour wheel. Each hue that it leads to lies in the widest gap between the earlier ones. */
    private static final double GOLDEN_TURN = 0.381966;

    private record Value(Format format, List<Long> codes) {}

    private final byte[] seen;

    /** The colours of depth and stencil, whose values are often too close for shades of grey. */
    private final Map<Value, String> palette = new HashMap<>();

    private Tiles(byte[] seen) {
        this.seen = seen;
    }

    /** The two values of {@code texel} in {@code wrong} get the first colours, which differ most. */
    static List<Evidence.Tile> of(List<Expected.Box> boxes, Expected.Box wrong, int texel, byte[] seen) {
        Tiles painter = new Tiles(seen);
        painter.expected(wrong, texel);
        painter.got(wrong, texel);
        List<Evidence.Tile> tiles = new ArrayList<>();
        for (Expected.Box box : boxes) {
            for (int slice = 0; slice < box.texels().slices() && tiles.size() < MOST_TILES; slice++) {
                tiles.add(painter.tile(box, slice));
            }
        }
        return tiles;
    }

    /** The samples of a texel stand side by side. */
    private Evidence.Tile tile(Expected.Box box, int slice) {
        Texels texels = box.texels();
        int width = Math.min(texels.width() * texels.samples(), TILE_SIDE);
        int height = Math.min(texels.height(), TILE_SIDE);
        StringBuilder expected = new StringBuilder();
        StringBuilder got = new StringBuilder();
        StringBuilder verdicts = new StringBuilder();
        for (int y = 0; y < height; y++) {
            for (int texel = texels.index(0, y, slice), end = texel + width; texel < end; texel++) {
                expected.append(expected(box, texel));
                got.append(got(box, texel));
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

    private String expected(Expected.Box box, int texel) {
        return colour(box, box.texels().bytes(), texel * box.texels().format().blockSize());
    }

    /** A value within the tolerance must not get a colour of its own. */
    private String got(Expected.Box box, int texel) {
        boolean right =
                box.texels().basis(texel) != Format.UNDEFINED && box.texels().accepts(texel, seen, box.address(texel));
        return right && isDepthOrStencil(box) ? expected(box, texel) : colour(box, seen, box.address(texel));
    }

    private static boolean isDepthOrStencil(Expected.Box box) {
        return box.view().map(View::format).orElse(box.texels().format()).isDepthOrStencil();
    }

    private String colour(Expected.Box box, byte[] data, int at) {
        Format format = box.texels().format();
        if (!isDepthOrStencil(box)) {
            return colour(format, data, at);
        }
        List<Long> codes = Encoding.of(format).fields().stream()
                .map(field -> field.code(data, at))
                .toList();
        return palette.computeIfAbsent(new Value(format, codes), unused -> hue(palette.size()));
    }

    private static String hue(int index) {
        int middle = 150 - 35 * (index / 2 % 3);
        byte[] rgb = new byte[3];
        for (int i = 0; i < 3; i++) {
            rgb[i] = (byte) (middle + 0.7 * middle * Math.cos(2 * Math.PI * (0.6 + index * GOLDEN_TURN - i / 3.0)));
        }
        return HexFormat.of().formatHex(rgb);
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
