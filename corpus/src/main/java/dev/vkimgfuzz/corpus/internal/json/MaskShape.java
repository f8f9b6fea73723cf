package dev.vkimgfuzz.corpus.internal.json;

import com.fasterxml.jackson.core.JsonToken;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Uint32;
import dev.vkimgfuzz.oracles.model.VkEnum;
import dev.vkimgfuzz.oracles.profile.FormatFeature;
import java.math.BigInteger;
import java.util.function.LongFunction;

/** A bit mask: written as a list of names, also read as {@code "A | B"} or a number. */
final class MaskShape implements Shape {
    private final EnumShape names;
    private final LongFunction<Object> fromBits;
    private final long known;
    private final long allowed;

    private MaskShape(Class<?> type, LongFunction<Object> fromBits, boolean keepsUnknownBits) {
        this.fromBits = fromBits;
        names = EnumShape.of(type);
        known = names.constants().stream().mapToLong(MaskShape::bitOf).reduce(0, (a, b) -> a | b);
        allowed = keepsUnknownBits ? -1 : known;
    }

    @SuppressWarnings("unchecked") // The type is the argument of a declared Flags, so it meets the bound.
    static <E extends Enum<E> & VkEnum> Shape ofFlags(Class<?> type) {
        return new MaskShape(type, bits -> new Flags<>((Class<E>) type, (int) bits), false);
    }

    /** Drivers report more format features than the oracles use, and a profile keeps them. */
    static Shape ofFormatFeatures() {
        return new MaskShape(FormatFeature.class, bits -> bits, true);
    }

    @Override
    public Object read(Input in) {
        if (!in.at(JsonToken.START_ARRAY)) {
            return fromBits.apply(readTerms(in));
        }
        long bits = 0;
        while (in.nextInside()) {
            bits |= readTerms(in);
        }
        return fromBits.apply(bits);
    }

    private long readTerms(Input in) {
        String text = in.word("flag names");
        long bits = 0;
        // By hand, since splitting would hold every term of an absurdly long string at once.
        for (int from = 0, to; from <= text.length() && !text.isEmpty(); from = to + 1) {
            to = text.indexOf('|', from);
            to = to < 0 ? text.length() : to;
            bits |= bitsOf(text.substring(from, to).strip(), in);
        }
        return bits;
    }

    private long bitsOf(String term, Input in) {
        BigInteger number = Numbers.parse(term).orElse(null);
        if (number == null) {
            return bitOf(names.named(term, in));
        }
        if (number.signum() < 0 || number.bitLength() > Long.SIZE || (number.longValue() & ~allowed) != 0) {
            throw in.error(term + " has unknown bits; use only those of " + Numbers.hex(allowed) + ", or names");
        }
        return number.longValue();
    }

    @Override
    public void write(Object value, StringBuilder out) {
        long bits = value instanceof Flags<?> flags ? Uint32.of(flags.bits()) : (Long) value;
        int start = out.append('[').length();
        for (Object flag : names.constants()) {
            if ((bits & bitOf(flag)) != 0) {
                names.write(flag, out.length() > start ? out.append(',') : out);
            }
        }
        if ((bits & ~known) != 0) {
            Scalar.STRING.write(Numbers.hex(bits & ~known), out.length() > start ? out.append(',') : out);
        }
        out.append(']');
    }

    @Override
    public Object blank() {
        return fromBits.apply(0);
    }

    private static long bitOf(Object flag) {
        return flag instanceof FormatFeature feature ? feature.bit() : Uint32.of(((VkEnum) flag).value());
    }
}
