package dev.vkimgfuzz.oracles.internal.texels;

import dev.vkimgfuzz.oracles.model.Component;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Numeric;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The fields of a format with one aspect. A compressed format has none. */
public final class Encoding {
    private static final int MOST_TABLED_BITS = 11;
    private static final Map<Format, Encoding> ALL = new EnumMap<>(Format.class);

    static {
        for (Format format : Format.values()) {
            ALL.put(format, new Encoding(format));
        }
    }

    private final Format format;
    private final List<Field> fields;
    private final boolean padded;
    private final boolean unique;
    /** The fields again, for the loops that run for every texel. */
    final Field[] array;
    /** For each narrow field, the two bounds of reading each code. */
    private volatile double @Nullable [][] bounds;

    private final @Nullable CodeTable[] tables;

    private Encoding(Format format) {
        this.format = format;
        List<Field> found = new ArrayList<>();
        int used = 0;
        if (!format.isCompressed() && format.aspects().size() == 1) {
            int total = format.components().stream().mapToInt(Component::bits).sum();
            boolean oneWord = format.packedBits() == 8 * format.blockSize() && total != 10 && total != 12;
            for (Component c : format.components()) {
                // One word lists its components from the top; several words hold one each, in their upper bits.
                int shift = oneWord
                        ? total - used - c.bits()
                        : format.packedBits() == 0 ? used : 16 * (found.size() + 1) - c.bits();
                found.add(new Field(
                        Math.max(0, "RGBA".indexOf(c.name())),
                        shift,
                        c.bits(),
                        hasSharedExponent() ? Numeric.UINT : c.numeric()));
                used += c.bits();
            }
        }
        fields = List.copyOf(found);
        array = found.toArray(Field[]::new);
        tables = new CodeTable[array.length];
        padded = used != 0 && used < 8 * format.blockSize() && !hasSharedExponent();
        unique = !padded && !format.numeric().isFloat() && format.numeric() != Numeric.SNORM;
    }

    public static Encoding of(Format format) {
        return Objects.requireNonNull(ALL.get(format));
    }

    /** The format in which a shader exchanges the four channels of {@code format} with a buffer. */
    public static Format shaderFormat(Format format) {
        return switch (format.numeric()) {
            case UINT -> Format.R32G32B32A32_UINT;
            case SINT -> Format.R32G32B32A32_SINT;
            default -> Format.R32G32B32A32_SFLOAT;
        };
    }

    public List<Field> fields() {
        return fields;
    }

    /** The place among the fields of the one for {@code channel}, or -1. */
    int indexOf(int channel) {
        int index = array.length - 1;
        while (index >= 0 && array[index].channel() != channel) {
            index--;
        }
        return index;
    }

    CodeTable table(int index) {
        CodeTable table = tables[index];
        if (table == null) {
            table = CodeTable.of(array[index]);
            tables[index] = table;
        }
        return table;
    }

    /** Whether some bits belong to no component, and are therefore undefined. */
    boolean isPadded() {
        return padded;
    }

    /** False where padding, -0 or the second code for -1 would be right too. */
    boolean hasOneCodePerValue() {
        return unique;
    }

    boolean hasSharedExponent() {
        return format == Format.E5B9G9R9_UFLOAT_PACK32;
    }

    /** Whether the model can say which bits a written number leaves. */
    boolean isWritable() {
        return array.length > 0 && array[0].bits() <= 32 && !hasSharedExponent();
    }

    /** Sets {@code out} to the numbers between the texels {@code low} and {@code high}, as a driver may read them. */
    void read(byte[] low, byte[] high, int at, Interval out) {
        out.setDefaults();
        double scale = scale(low, at);
        double[][] known = bounds();
        for (int i = 0; i < array.length; i++) {
            Field field = array[i];
            long least = field.code(low, at);
            long most = low == high ? least : field.code(high, at);
            double[] table = known[i];
            out.set(
                    field.channel(),
                    scale * (table.length > 0 ? table[2 * (int) least] : field.readBound(least, -1)),
                    scale * (table.length > 0 ? table[2 * (int) most + 1] : field.readBound(most, 1)));
        }
    }

    private double[][] bounds() {
        double[][] known = bounds;
        if (known == null) {
            known = fields.stream()
                    .map(field -> IntStream.range(0, field.bits() > MOST_TABLED_BITS ? 0 : 2 << field.bits())
                            .mapToDouble(i -> field.readBound(i / 2, i % 2 == 0 ? -1 : 1))
                            .toArray())
                    .toArray(double[][]::new);
            bounds = known;
        }
        return known;
    }

    /** Sets {@code out} to exactly the numbers of the texel at {@code at}. */
    void decode(byte[] data, int at, Interval out) {
        out.setDefaults();
        double scale = scale(data, at);
        for (Field field : array) {
            double value = scale * field.value(field.code(data, at));
            out.set(field.channel(), value, value);
        }
    }

    private double scale(byte[] data, int at) {
        return hasSharedExponent() ? Math.scalb(1.0, ((data[at + 3] & 0xFF) >> 3) - 24) : 1;
    }
}
