package dev.vkimgfuzz.corpus.internal.json;

import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.vkimgfuzz.corpus.internal.io.Suggestions;
import dev.vkimgfuzz.oracles.model.Uint32;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;

/** The shapes of strings, booleans and numbers. */
enum Scalar implements Shape {
    STRING,
    BOOLEAN,
    INT32,
    UINT32,
    /** A uint32 that may be REMAINING. */
    COUNT,
    UINT64,
    FLOAT,
    DOUBLE;

    /** Above this, readers that hold numbers as doubles lose digits. */
    private static final long LARGEST_EXACT = 1L << 53;

    private static final Pattern REMAINING =
            Pattern.compile("(?i)-1|(VK_)?REMAINING(_MIP_LEVELS|_ARRAY_LAYERS|_3D_SLICES(_EXT)?)?");
    private static final Pattern REAL = Pattern.compile("NaN|-?Infinity|-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");

    @Override
    public Object read(Input in) {
        return switch (this) {
            case STRING -> {
                in.require(JsonToken.VALUE_STRING, "text in quotes");
                yield in.text();
            }
            case BOOLEAN -> readBoolean(in);
            case INT32 -> (int) Numbers.read(in, Integer.MIN_VALUE, Integer.MAX_VALUE);
            case UINT32 -> Numbers.read(in, 0, Uint32.MAX);
            case COUNT -> readCount(in);
            case UINT64 -> Numbers.read64(in);
            case FLOAT -> readReal(in, Float::valueOf);
            case DOUBLE -> readReal(in, Double::valueOf);
        };
    }

    @Override
    public void write(Object value, StringBuilder out) {
        if (value instanceof String text) {
            JsonStringEncoder.getInstance().quoteAsString(text, out.append('"'));
            out.append('"');
        } else if (value instanceof Long number) {
            writeLong(number, out);
        } else if (value instanceof Number number && !Double.isFinite(number.doubleValue())) {
            STRING.write(value.toString(), out);
        } else {
            out.append(value);
        }
    }

    @Override
    public Object blank() {
        return switch (this) {
            case STRING -> "";
            case BOOLEAN -> false;
            case INT32 -> 0;
            case UINT32, COUNT, UINT64 -> 0L;
            case FLOAT -> 0f;
            case DOUBLE -> 0d;
        };
    }

    private void writeLong(long number, StringBuilder out) {
        if (this == COUNT && number == Uint32.REMAINING) {
            STRING.write(Uint32.label(number), out);
        } else if (this == UINT64 && (number < 0 || number > LARGEST_EXACT)) {
            STRING.write(Numbers.hex(number), out);
        } else {
            out.append(number);
        }
    }

    private static boolean readBoolean(Input in) {
        return switch (in.text().strip().toUpperCase(Locale.ROOT)) {
            case "TRUE", "VK_TRUE", "1" -> true;
            case "FALSE", "VK_FALSE", "0" -> false;
            default -> throw in.unexpected("true or false");
        };
    }

    private static long readCount(Input in) {
        String expected = "a whole number or \"REMAINING\"";
        String text = in.word(expected);
        if (REMAINING.matcher(text).matches()) {
            return Uint32.REMAINING;
        }
        if (Numbers.parse(text).isEmpty()) {
            throw in.unexpected(expected);
        }
        return Numbers.read(in, 0, Uint32.MAX);
    }

    private static Number readReal(Input in, Function<String, Number> parser) {
        String text = in.word("a decimal number");
        if (!REAL.matcher(text).matches()) {
            throw in.unexpected("a decimal number");
        }
        Number number = parser.apply(text);
        if (Double.isInfinite(number.doubleValue()) && !text.endsWith("Infinity")) {
            throw in.error(Suggestions.quote(text) + " is out of range; use a smaller number");
        }
        return number;
    }
}
