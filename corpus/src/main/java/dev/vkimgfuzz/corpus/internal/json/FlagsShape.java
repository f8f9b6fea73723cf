package dev.vkimgfuzz.corpus.internal.json;

import com.fasterxml.jackson.core.JsonToken;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Uint32;
import dev.vkimgfuzz.oracles.model.VkEnum;
import java.math.BigInteger;
import java.util.Optional;

/** A bit mask: written as a list of names, also read as {@code "A | B"} or a number. */
final class FlagsShape implements Shape {
    private final EnumShape names;
    private final Flags<?> none;
    private final int known;

    FlagsShape(Class<?> type) {
        names = EnumShape.of(type);
        none = noneOf(type);
        known = names.constants().stream()
                .mapToInt(flag -> ((VkEnum) flag).value())
                .reduce(0, (a, b) -> a | b);
    }

    @Override
    public Object read(Input in) {
        int bits = 0;
        if (in.at(JsonToken.START_ARRAY)) {
            while (in.nextInside()) {
                bits |= readTerms(in);
            }
        } else {
            bits = readTerms(in);
        }
        return with(none, bits);
    }

    private int readTerms(Input in) {
        String text = in.word("flag names");
        int bits = 0;
        // By hand, since splitting would hold every term of an absurdly long string at once.
        for (int from = 0, to; from <= text.length() && !text.isEmpty(); from = to + 1) {
            to = text.indexOf('|', from);
            to = to < 0 ? text.length() : to;
            bits |= bitsOf(text.substring(from, to).strip(), in);
        }
        return bits;
    }

    private int bitsOf(String term, Input in) {
        Optional<BigInteger> number = Numbers.parse(term);
        if (number.isEmpty()) {
            return ((VkEnum) names.named(term, in)).value();
        }
        if (number.get().andNot(BigInteger.valueOf(known)).signum() != 0) {
            throw in.error(term + " has unknown bits; use only those of " + Numbers.hex(known) + ", or names");
        }
        return number.get().intValue();
    }

    @Override
    public void write(Object value, StringBuilder out) {
        int bits = ((Flags<?>) value).bits();
        int start = out.append('[').length();
        for (Object flag : names.constants()) {
            if ((bits & ((VkEnum) flag).value()) != 0) {
                names.write(flag, out.length() > start ? out.append(',') : out);
            }
        }
        if ((bits & ~known) != 0) {
            Scalar.STRING.write(Numbers.hex(Uint32.of(bits & ~known)), out.length() > start ? out.append(',') : out);
        }
        out.append(']');
    }

    @Override
    public Object blank() {
        return none;
    }

    @SuppressWarnings("unchecked") // The type is the argument of a declared Flags, so it meets the bound.
    private static <E extends Enum<E> & VkEnum> Flags<E> noneOf(Class<?> type) {
        return Flags.none((Class<E>) type);
    }

    private static <E extends Enum<E> & VkEnum> Flags<E> with(Flags<E> none, int bits) {
        return new Flags<>(none.type(), bits);
    }
}
