package dev.vkimgfuzz.oracles.internal.formula;

import static java.util.stream.Collectors.joining;

import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Uint32;
import dev.vkimgfuzz.oracles.model.VkEnum;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** An unsigned 64-bit number: a known value, or a formula in C over answers that a program has yet to get. */
public final class Num {
    /** How a formula stands in a text: the letter of its printf conversion, then the formula. */
    public static final Pattern BLANK = Pattern.compile("\u0001(.)([^\u0002]*)\u0002");

    private static final Num[] SMALL =
            LongStream.range(0, 257).mapToObj(i -> new Num(true, i, null)).toArray(Num[]::new);
    public static final Num ZERO = of(0);

    private final boolean known;
    private final long value;

    /** The formula, or what a known value is called: a VkEnum, Flags or a supplier of text. */
    private final @Nullable Object source;

    private Num(boolean known, long value, @Nullable Object source) {
        this.known = known;
        this.value = value;
        this.source = source;
    }

    public static Num of(long value) {
        return value >= 0 && value < SMALL.length ? SMALL[(int) value] : new Num(true, value, null);
    }

    public static Num of(VkEnum constant) {
        return new Num(true, Uint32.of(constant.value()), constant);
    }

    public static Num of(Flags<?> flags) {
        return flags.isEmpty() ? ZERO : new Num(true, Uint32.of(flags.bits()), flags);
    }

    /** A known value with its name in C. */
    public static Num named(long value, Supplier<String> name) {
        return new Num(true, value, name);
    }

    public static Num formula(String code) {
        return new Num(false, 0, code);
    }

    /** A {@link #BLANK}. */
    public static String blank(char conversion, String formula) {
        return "\u0001" + conversion + formula + "\u0002";
    }

    public boolean isKnown() {
        return known;
    }

    /** Whether this is a 0 without a name, which C need not spell out. */
    public boolean isDefault() {
        return is(0) && source == null;
    }

    public boolean isNamed() {
        return known && source != null;
    }

    /** Throws if this is a formula. */
    public long value() {
        if (!known) {
            throw new IllegalStateException(source + " is known only when the program runs");
        }
        return value;
    }

    /** The sum sticks at the largest value, since a driver may report any number. */
    public Num plus(Num other) {
        if (known && other.known) {
            return of(below(value + other.value, value) ? -1 : value + other.value);
        }
        return is(0) ? other : other.is(0) ? this : call("plus", other);
    }

    /** The product sticks like the sum. */
    public Num times(Num other) {
        if (is(0) || other.is(1)) {
            return this;
        }
        if (known && other.known) {
            boolean small = (value | other.value) >>> 32 == 0;
            return of(!small && below(Long.divideUnsigned(-1, value), other.value) ? -1 : value * other.value);
        }
        return is(1) || other.is(0) ? other : call("times", other);
    }

    /** This address moved on. */
    public Num offsetBy(Num bytes) {
        return known && bytes.known ? of(value + bytes.value) : bytes.is(0) ? this : infix("+", bytes);
    }

    /** {@code other} must not be larger. */
    public Num minus(Num other) {
        return known && other.known ? of(value - other.value) : other.is(0) ? this : infix("-", other);
    }

    /** {@code divisor} must not be 0. */
    public Num over(Num divisor) {
        return known && divisor.known
                ? of(Long.divideUnsigned(value, divisor.value))
                : divisor.is(1) ? this : infix("/", divisor);
    }

    public Num modulo(Num divisor) {
        return known && divisor.known
                ? of(Long.remainderUnsigned(value, divisor.value))
                : divisor.is(1) ? ZERO : infix("%", divisor);
    }

    public Num min(Num other) {
        if (known && other.known) {
            return below(other.value, value) ? other : this;
        }
        return is(0) || other.is(0) ? ZERO : call("smaller", other);
    }

    public Num max(Num other) {
        if (known && other.known) {
            return below(value, other.value) ? other : this;
        }
        return is(0) ? other : other.is(0) ? this : call("larger", other);
    }

    public Num and(Num mask) {
        return known && mask.known ? of(value & mask.value) : is(0) || mask.is(0) ? ZERO : infix("&", mask);
    }

    public Num or(Num mask) {
        return known && mask.known ? of(value | mask.value) : is(0) ? mask : mask.is(0) ? this : infix("|", mask);
    }

    /** In C, {@code mask} must be as wide as this. */
    public Num without(Num mask) {
        if (known && mask.known) {
            return of(value & ~mask.value);
        }
        return is(0) || mask.is(0) ? this : formula(operand() + " & ~" + mask.operand());
    }

    public Num bitCount() {
        return known ? of(Long.bitCount(value)) : formula("__builtin_popcountll(" + code() + ")");
    }

    /** The mask with just the bit at this place, which is below 64. */
    public static Num bit(Num place) {
        return place.known ? of(1L << place.value) : formula("1ull << " + place.operand());
    }

    /** The place of the lowest bit, counted from 0. This must not be 0. */
    public Num lowestBit() {
        return known ? of(Long.numberOfTrailingZeros(value)) : formula("__builtin_ctzll(" + code() + ")");
    }

    /** The place of the highest bit, counted from 1. */
    public Num bitLength() {
        return known ? of(Long.SIZE - Long.numberOfLeadingZeros(value)) : formula("bit_length(" + code() + ")");
    }

    public Cond eq(Num other) {
        return known && other.known ? Cond.of(value == other.value) : compare("==", "!=", other);
    }

    public Cond eq(long other) {
        return eq(of(other));
    }

    public Cond ne(Num other) {
        return eq(other).not();
    }

    public Cond ne(long other) {
        return eq(other).not();
    }

    public Cond lt(Num other) {
        if (known && other.known) {
            return Cond.of(below(value, other.value));
        }
        return other.is(0) ? Cond.FALSE : compare("<", ">=", other);
    }

    public Cond gt(Num other) {
        return known ? other.lt(this) : compare(">", "<=", other);
    }

    public Cond gt(long other) {
        return gt(of(other));
    }

    public Cond hasAny(Num mask) {
        return and(mask).ne(0);
    }

    public Cond hasAll(Num mask) {
        return mask.without(this).eq(0);
    }

    /** This number in C. */
    public String code() {
        if (source instanceof VkEnum constant) {
            return constant.vk().full();
        }
        if (source instanceof Flags<?> flags) {
            return flags.list().stream().map(flag -> flag.vk().full()).collect(joining(" | "));
        }
        if (source != null) {
            return String.valueOf(source instanceof Supplier<?> name ? name.get() : source);
        }
        return Long.toUnsignedString(value) + (value < 0 || value > Integer.MAX_VALUE ? "u" : "");
    }

    /** For a text, like {@link #toString}. */
    public String hex() {
        return "0x" + (known ? Long.toHexString(value) : blank('x', code()));
    }

    /** For a text, like {@link #toString}. */
    public String signed() {
        return known ? Long.toString(value) : blank('d', code());
    }

    /** The number or its label; for a formula a {@link #BLANK}, which the program fills in. */
    @Override
    public String toString() {
        if (source instanceof VkEnum constant) {
            return constant.label();
        }
        return source instanceof Flags<?>
                ? source.toString()
                : known ? Long.toUnsignedString(value) : blank('u', code());
    }

    String operand() {
        return Cond.enclosed(code());
    }

    private boolean is(long constant) {
        return known && value == constant;
    }

    private static boolean below(long a, long b) {
        return a + Long.MIN_VALUE < b + Long.MIN_VALUE;
    }

    private Num call(String function, Num other) {
        return formula(function + "(" + code() + ", " + other.code() + ")");
    }

    private Num infix(String operator, Num other) {
        return formula(operand() + " " + operator + " " + other.operand());
    }

    private Cond compare(String operator, String opposite, Num other) {
        return Cond.relation(
                operand() + " " + operator + " " + other.operand(), operand() + " " + opposite + " " + other.operand());
    }
}
