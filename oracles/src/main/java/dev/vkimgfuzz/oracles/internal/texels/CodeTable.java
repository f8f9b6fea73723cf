package dev.vkimgfuzz.oracles.internal.texels;

import dev.vkimgfuzz.oracles.model.Numeric;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** What becomes of each code of a field between an image and a shader, remembered because large images repeat them. */
final class CodeTable {
    /** What a read gives for a NaN or an infinity, which a driver need not preserve. No bound of a float has these bits. */
    static final int OPEN = 0x7FC0_0000;

    private static final int MOST_BITS = 16;
    private static final Map<List<Object>, CodeTable> ALL = new ConcurrentHashMap<>();

    enum Way {
        /** The least and the greatest word that a shader may read. */
        READ_LOW,
        READ_HIGH,
        /** The word that carries the code's number to an image, and the least and the greatest code that it may leave there. */
        CARRIER,
        WRITTEN_LOW,
        WRITTEN_HIGH
    }

    private final Field field;
    private final Field word;
    /** 0 stands for what has not been worked out, so threads may fill them together. */
    private final Map<Way, int[]> tables = new ConcurrentHashMap<>();

    private CodeTable(Field field) {
        this.field = field;
        word = new Field(0, 0, Integer.SIZE, field.numeric().isInteger() ? field.numeric() : Numeric.SFLOAT);
    }

    /** For a field of at most 32 bits. */
    static CodeTable of(Field field) {
        return ALL.computeIfAbsent(List.of(field.bits(), field.numeric()), unused -> new CodeTable(field));
    }

    /** Puts what each of {@code codes} becomes at every {@code stride}th place of {@code out}, which may be {@code codes}. */
    void map(Way way, int[] codes, int count, int[] out, int first, int stride) {
        if (field.bits() > MOST_BITS) {
            boolean integer = field.numeric().isInteger();
            boolean floats = field.numeric().isFloat();
            for (int i = 0; i < count; i++) {
                int exponent = codes[i] >> 23 & 0xFF;
                out[first + i * stride] = integer || (floats && exponent > 0 && exponent < 0xFF)
                        ? codes[i]
                        : compute(way, Integer.toUnsignedLong(codes[i]));
            }
            return;
        }
        int[] table = tables.computeIfAbsent(way, unused -> new int[1 << field.bits()]);
        for (int i = 0; i < count; i++) {
            int code = codes[i];
            int known = table[code];
            if (known == 0) {
                known = compute(way, code);
                table[code] = known;
            }
            out[first + i * stride] = known;
        }
    }

    private int compute(Way way, long code) {
        return switch (way) {
            case READ_LOW -> read(code, -1);
            case READ_HIGH -> read(code, 1);
            case CARRIER -> ShaderWrites.word(field.numeric().isInteger(), field.value(code));
            case WRITTEN_LOW -> (int) field.writeBound(field.value(code), -1);
            case WRITTEN_HIGH -> (int) field.writeBound(field.value(code), 1);
        };
    }

    private int read(long code, int side) {
        double bound = field.readBound(code, side);
        return Double.isFinite(bound) ? (int) word.writeBound(bound, side) : OPEN;
    }
}
