package dev.vkimgfuzz.oracles.internal.texels;

import dev.vkimgfuzz.oracles.internal.claims.Evidence;
import dev.vkimgfuzz.oracles.model.Components;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.View;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** Describes a wrong texel: where it is, what was expected and seen, and where the seen value came from. */
final class Explanation {
    private static final double WIDE = 0.02;

    private Explanation() {}

    static Evidence of(Content content, Expected.Box box, int texel, List<Expected.Box> all, byte[] seen) {
        Texels texels = box.texels();
        Format basis = texels.basis(texel);
        int size = texels.format().blockSize();
        int at = box.address(texel);
        long wrong = IntStream.range(0, texels.count())
                .filter(i -> !texels.accepts(i, seen, box.address(i)))
                .count();
        boolean numbers = basis != null
                || box.place().kind() == Place.Kind.VIEW
                || box.place().kind() == Place.Kind.SIZE;
        Format shown = basis == null ? texels.format() : basis;
        String text = "%s: expected %s, got %s%s%s"
                .formatted(
                        box.place().describe(texels, texel),
                        numbers
                                ? numbers(shown, texels.bytes(), texels.highBytes(), texel * size)
                                : hex(texels.bytes(), texel * size, size),
                        numbers ? numbers(shown, seen, seen, at) : hex(seen, at, size),
                        box.place().kind() == Place.Kind.SIZE ? "" : origin(content, box, seen, at),
                        wrong > 1 ? "; " + wrong + " of its " + texels.count() + " texels are wrong" : "");
        return new Evidence(
                text, box.place().kind() == Place.Kind.SIZE ? List.of() : Tiles.of(all, box, texel, seen), List.of());
    }

    private static String hex(byte[] data, int at, int size) {
        StringBuilder text = new StringBuilder("0x");
        for (int i = size - 1; i >= 0; i--) {
            text.append(HexFormat.of().toHexDigits(data[at + i]));
        }
        return text.toString();
    }

    /** The channels in RGBA order; of a narrow range the middle, marked as such. */
    private static String numbers(Format format, byte[] low, byte[] high, int at) {
        StringJoiner text = new StringJoiner(", ", "(", ")");
        for (Field field : Encoding.of(format).fields().stream()
                .sorted(Comparator.comparingInt(Field::channel))
                .toList()) {
            double least = field.value(field.code(low, at));
            double most = field.value(field.code(high, at));
            boolean wide = most - least > WIDE * Math.max(1, Math.abs(most));
            text.add(
                    wide
                            ? number(least) + " to " + number(most)
                            : (least < most ? "~" : "") + number((least + most) / 2));
        }
        return text.toString();
    }

    private static String number(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : String.format(Locale.ROOT, "%.5g", value);
    }

    private static String origin(Content content, Expected.Box box, byte[] seen, int at) {
        int size = box.texels().format().blockSize();
        if (IntStream.range(at, at + size).allMatch(i -> seen[i] == Content.POISON)) {
            // In an image that was filled these bytes can only have come from elsewhere, and so can those of a read.
            boolean unfilled = box.place().kind() == Place.Kind.IMAGE
                    && content.sources().stream()
                            .noneMatch(source ->
                                    source.place().subject().equals(box.place().subject()));
            return unfilled
                    ? ", which is what the memory held before the case"
                    : ", which is the filler of unused memory";
        }
        List<String> matches = new ArrayList<>();
        for (Content.Source source : content.sources()) {
            Texels candidates = source.texels();
            for (int i = 0; i < candidates.count() && matches.size() < 3; i++) {
                if (wouldShow(candidates, i, box, seen, at)) {
                    matches.add(source.place().describe(candidates, i));
                }
            }
        }
        // With three or more matches the value is too narrow to say anything.
        return matches.isEmpty() || matches.size() > 2
                ? ""
                : ", which is the content of " + String.join(" or ", matches);
    }

    /** Whether the seen bytes are what {@code box} would hold had it been given this texel of {@code source}. */
    private static boolean wouldShow(Texels source, int texel, Expected.Box box, byte[] seen, int at) {
        Format format = box.view().map(ViewReads::formatOf).orElse(box.texels().format());
        if (source.format().blockSize() != format.blockSize()) {
            return false;
        }
        if (box.view().isEmpty() && source.accepts(texel, seen, at)) {
            return true;
        }
        Interval value = new Interval();
        if (Encoding.of(format).fields().isEmpty() || !source.read(texel, format, value)) {
            return false;
        }
        Interval swizzled = new Interval();
        swizzled.swizzle(value, box.view().map(View::components).orElse(Components.IDENTITY));
        Texels shown = new Texels(box.texels().format(), Extent.ONE, 1);
        shown.write(0, shown.format(), swizzled);
        // A value that went through a conversion is only near its source, which identifies it if there are enough bits.
        return (box.view().isPresent() || format.blockSize() > 1)
                && shown.basis(0) != Format.UNDEFINED
                && shown.accepts(0, seen, at);
    }
}
