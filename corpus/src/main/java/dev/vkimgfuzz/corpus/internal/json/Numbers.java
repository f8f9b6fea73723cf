package dev.vkimgfuzz.corpus.internal.json;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Optional;
import java.util.regex.Pattern;

/** Whole numbers as people write them: decimal or hex, bare or quoted. */
final class Numbers {
    private static final Pattern HEX = Pattern.compile("-?0[xX]\\p{XDigit}{1,64}");
    /** No leading zero, which C would read as octal. The bounds keep arithmetic on absurd input short. */
    private static final Pattern DECIMAL = Pattern.compile("-?(0|[1-9]\\d{0,63})(\\.\\d{1,64})?([eE][-+]?\\d{1,3})?");

    private Numbers() {}

    /** Empty unless {@code text} is a whole number. */
    static Optional<BigInteger> parse(String text) {
        if (DECIMAL.matcher(text).matches()) {
            BigDecimal number = new BigDecimal(text).stripTrailingZeros();
            return number.scale() <= 0 ? Optional.of(number.toBigInteger()) : Optional.empty();
        }
        return HEX.matcher(text).matches()
                ? Optional.of(new BigInteger(text.replaceFirst("0[xX]", ""), 16))
                : Optional.empty();
    }

    static long read(Input in, long min, long max) {
        return read(in, BigInteger.valueOf(min), BigInteger.valueOf(max));
    }

    /** The bits of a number that may be written as signed or as unsigned. */
    static long read64(Input in) {
        return read(
                in,
                BigInteger.valueOf(Long.MIN_VALUE),
                BigInteger.ONE.shiftLeft(64).subtract(BigInteger.ONE));
    }

    private static long read(Input in, BigInteger min, BigInteger max) {
        String text = in.word("a whole number");
        BigInteger number = parse(text).orElseThrow(() -> in.unexpected("a whole number"));
        if (number.compareTo(min) < 0 || number.compareTo(max) > 0) {
            throw in.error(text + " is out of range; use a number from " + min + " to " + max);
        }
        return number.longValue();
    }

    static String hex(long bits) {
        return "0x" + Long.toHexString(bits);
    }
}
