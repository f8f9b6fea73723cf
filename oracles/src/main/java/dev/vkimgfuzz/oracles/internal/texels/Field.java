package dev.vkimgfuzz.oracles.internal.texels;

import dev.vkimgfuzz.oracles.model.Numeric;
import java.util.stream.IntStream;

/**
 * Where one component lies in a texel, and how its code maps to a number.
 *
 * @param channel 0 to 3 for R, G, B and A; depth and stencil are R
 * @param shift the position of its lowest bit in the little-endian texel
 */
public record Field(int channel, int shift, int bits, Numeric numeric) {

    private static final double[] SRGB =
            IntStream.range(0, 256).mapToDouble(code -> linear(code / 255.0)).toArray();

    /** The field's bits in the texel at {@code at}. */
    public long code(byte[] data, int at) {
        if (isWord()) {
            return Integer.toUnsignedLong(word(data, at + shift / 8));
        }
        if (bits == Byte.SIZE && shift % 8 == 0) {
            return data[at + shift / 8] & 0xFF;
        }
        long word = 0;
        for (int i = (shift + bits - 1) / 8; i >= shift / 8; i--) {
            word = (word << 8) | (data[at + i] & 0xFF);
        }
        return (word >>> (shift % 8)) & mask();
    }

    void put(byte[] data, int at, long code) {
        if (isWord()) {
            putWord(data, at + shift / 8, (int) code);
            return;
        }
        long mask = mask() << (shift % 8);
        long word = code << (shift % 8);
        for (int i = shift / 8; mask != 0; i++, mask >>>= 8, word >>>= 8) {
            data[at + i] = (byte) ((data[at + i] & ~mask) | (word & mask));
        }
    }

    /** The codes of {@code count} texels of {@code size} bytes. For fields of at most 32 bits, like {@link #putAll}. */
    void codes(byte[] data, int at, int size, int count, int[] out) {
        int from = at + shift / 8;
        int low = shift % 8;
        int mask = (int) mask();
        if (low + bits <= 8) {
            for (int i = 0; i < count; i++, from += size) {
                out[i] = (data[from] >> low) & mask;
            }
        } else if (low + bits <= 16) {
            for (int i = 0; i < count; i++, from += size) {
                out[i] = (((data[from] & 0xFF) | data[from + 1] << 8) >> low) & mask;
            }
        } else if (isWord()) {
            for (int i = 0; i < count; i++, from += size) {
                out[i] = (data[from] & 0xFF)
                        | (data[from + 1] & 0xFF) << 8
                        | (data[from + 2] & 0xFF) << 16
                        | data[from + 3] << 24;
            }
        } else {
            for (int i = 0; i < count; i++) {
                out[i] = (int) code(data, at + i * size);
            }
        }
    }

    void putAll(byte[] data, int at, int size, int count, int[] codes) {
        int mask = (int) mask();
        // One pass for each byte that the field touches. In the first, the field may start above bit 0.
        for (int to = at + shift / 8, done = -(shift % 8); done < bits; to++, done += 8) {
            int left = Math.max(0, -done);
            int right = Math.max(0, done);
            int own = mask << left >>> right;
            for (int i = 0, where = to; i < count; i++, where += size) {
                data[where] = (byte) ((data[where] & ~own) | (codes[i] << left >>> right & own));
            }
        }
    }

    /** Turns codes into integers that have the order of their numbers. No two become equal. */
    void rank(int[] codes, int count) {
        int up = Integer.SIZE - bits;
        int flip = numeric == Numeric.SFLOAT ? Integer.MAX_VALUE : 0;
        int offset = switch (numeric) {
            case SNORM, SINT, SSCALED, SFLOAT -> 0;
            case UNORM, SRGB, UINT, USCALED, UFLOAT -> Integer.MIN_VALUE;
        };
        for (int i = 0; i < count; i++) {
            int top = codes[i] << up;
            codes[i] = top ^ (top >> 31 & flip) ^ offset;
        }
    }

    static int word(byte[] data, int at) {
        return (data[at] & 0xFF) | (data[at + 1] & 0xFF) << 8 | (data[at + 2] & 0xFF) << 16 | data[at + 3] << 24;
    }

    static void putWord(byte[] data, int at, int word) {
        data[at] = (byte) word;
        data[at + 1] = (byte) (word >> 8);
        data[at + 2] = (byte) (word >> 16);
        data[at + 3] = (byte) (word >> 24);
    }

    /** All that shaders read and write passes through such fields, so they have paths of their own. */
    private boolean isWord() {
        return bits == Integer.SIZE;
    }

    long mask() {
        return -1L >>> (64 - bits);
    }

    long mostNegative() {
        return 1L << (bits - 1);
    }

    /** Whether a driver that reads {@code code}, with any value in its {@code open} bits, may write another back. */
    boolean isFragile(long code, long open) {
        if (!numeric.isFloat()) {
            return numeric == Numeric.SNORM && ((code ^ mostNegative()) & ~open) == 0;
        }
        boolean mantissa = ((code | open) & ((1L << mantissaBits()) - 1)) != 0;
        return mantissa && (((code | open) & infinity()) == infinity() || (code & ~open & infinity()) == 0);
    }

    /** The bits in which the codes of the numbers from {@code low} to {@code high} may differ. */
    long openBits(long low, long high) {
        boolean hasTwin = numeric == Numeric.SNORM
                ? value(low) == -1
                : numeric == Numeric.SFLOAT && (value(low) == 0 || value(high) == 0);
        return hasTwin ? mask() : low == high ? 0 : -1L >>> Long.numberOfLeadingZeros(low ^ high);
    }

    /** Whether the field of the texel at {@code at} lies between those of the two texels at {@code from}. */
    boolean isBetween(byte[] seen, int at, byte[] low, byte[] high, int from) {
        if (isWord() && numeric == Numeric.SFLOAT) {
            int byteShift = shift / 8;
            float value = Float.intBitsToFloat(word(seen, at + byteShift));
            return value >= Float.intBitsToFloat(word(low, from + byteShift))
                    && value <= Float.intBitsToFloat(word(high, from + byteShift));
        }
        double value = value(code(seen, at));
        return value >= value(code(low, from)) && value <= value(code(high, from));
    }

    /** The number that {@code code} stands for. */
    public double value(long code) {
        long signed = code << (64 - bits) >> (64 - bits);
        return switch (numeric) {
            case UNORM -> (double) code / mask();
            case SRGB -> SRGB[(int) code];
            case SNORM -> Math.max(-1, (double) signed / (mask() >> 1));
            case UINT, USCALED -> (double) code;
            case SINT, SSCALED -> (double) signed;
            case UFLOAT, SFLOAT -> floatValue(code);
        };
    }

    /**
     * The least ({@code side} -1) or greatest (+1) number that a driver may read from {@code code}: within half a step
     * for normalised values and one step for sRGB, whose conversion has no stated precision. Denormals may flush.
     */
    double readBound(long code, int side) {
        double value = value(code);
        return switch (numeric) {
            case UNORM -> value + side * Math.max(0.5 / mask(), 0x1p-22);
            case SNORM -> value + side * 0.5 / (mask() >> 1);
            case SRGB -> SRGB[(int) clamp((double) code + side, 0, 255)] + side * 1e-6;
            case UFLOAT, SFLOAT -> Math.abs(value) < leastNormal() && value * side < 0 ? 0 : value;
            default -> value;
        };
    }

    /** The code of the least ({@code side} -1) or greatest (+1) number that writing {@code value} may leave. */
    long writeBound(double value, int side) {
        double size = Math.abs(value);
        if (isWord() && numeric == Numeric.SFLOAT && size >= Float.MIN_NORMAL && size < Float.MAX_VALUE) {
            float nearest = (float) value;
            int away = (nearest - value) * side >= 0 ? 0 : value < 0 ? -side : side;
            return Integer.toUnsignedLong(Float.floatToRawIntBits(nearest) + away);
        }
        long half = mask() >> 1;
        return switch (numeric) {
            case UNORM -> normalised(value, side, 0, mask(), 0);
            case SRGB -> normalised(value > 0 && value < 1 ? encoded(value) : value, side, 0, 255, 0.5);
            case SNORM -> normalised(value, side, -half, half, 0);
            case UINT, USCALED -> (long) clamp(round(value, side), 0, (double) mask());
            case SINT, SSCALED -> (long) clamp(round(value, side), -half - 1.0, (double) half);
            case UFLOAT, SFLOAT -> floatCode(value, side);
        };
    }

    /** Either neighbouring code is allowed, and the float that carried the value was itself rounded. */
    private static long normalised(double value, int side, long least, long most, double slack) {
        double margin = value == 0 || Math.abs(value) == 1 ? 0 : slack + 0.01 + most * 0x1p-22;
        return (long) clamp(round(value * most + side * margin, side), (double) least, (double) most);
    }

    int exponentBits() {
        return bits == 64 ? 11 : bits == 32 ? 8 : 5;
    }

    int mantissaBits() {
        return bits - exponentBits() - (numeric == Numeric.SFLOAT ? 1 : 0);
    }

    private int bias() {
        return (1 << (exponentBits() - 1)) - 1;
    }

    private double leastNormal() {
        return bits == 64 ? Double.MIN_NORMAL : isWord() ? Float.MIN_NORMAL : 0x1p-14;
    }

    double greatestFinite() {
        return bits == 64 ? Double.MAX_VALUE : floatValue(infinity() - 1);
    }

    private long infinity() {
        return (2L * bias() + 1) << mantissaBits();
    }

    private double floatValue(long code) {
        if (bits == 32) {
            return Float.intBitsToFloat((int) code);
        }
        int m = mantissaBits();
        long mantissa = code & ((1L << m) - 1);
        int exponent = (int) (code >>> m) & (2 * bias() + 1);
        double sign = numeric == Numeric.SFLOAT && code >>> (bits - 1) != 0 ? -1 : 1;
        if (exponent == 2 * bias() + 1) {
            return mantissa == 0 ? sign * Double.POSITIVE_INFINITY : Double.NaN;
        }
        return sign
                * Math.scalb(
                        (double) (exponent == 0 ? mantissa : mantissa | (1L << m)), Math.max(exponent, 1) - bias() - m);
    }

    private long floatCode(double value, int side) {
        if (value < 0) {
            return numeric == Numeric.UFLOAT ? 0 : floatCode(-value, -side) | (1L << (bits - 1));
        }
        if (value == 0 || (value < leastNormal() && side < 0)) {
            return 0;
        }

        int m = mantissaBits();
        long infinity = infinity();
        int exponent = Math.min(Math.max(Math.getExponent(value), 1 - bias()), bias() + 1);
        double mantissa = Math.min(round(Math.scalb(value, m - exponent), side), (double) infinity);
        return Math.min(((exponent + bias() - 1L) << m) + (long) mantissa, side < 0 ? infinity - 1 : infinity);
    }

    private static double round(double value, int side) {
        return side < 0 ? Math.floor(value) : Math.ceil(value);
    }

    private static double clamp(double value, double least, double most) {
        return value < least ? least : value > most ? most : value;
    }

    /** The sRGB transfer function, to linear values. */
    static double linear(double encoded) {
        return encoded <= 0.04045 ? encoded / 12.92 : Math.pow((encoded + 0.055) / 1.055, 2.4);
    }

    private static double encoded(double linear) {
        return linear <= 0.0031308 ? linear * 12.92 : 1.055 * Math.pow(linear, 1 / 2.4) - 0.055;
    }
}
