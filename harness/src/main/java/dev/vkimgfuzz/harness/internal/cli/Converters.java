package dev.vkimgfuzz.harness.internal.cli;

import dev.vkimgfuzz.corpus.internal.io.Suggestions;
import dev.vkimgfuzz.generators.internal.build.Bounds;
import dev.vkimgfuzz.generators.internal.build.ImageFocus;
import dev.vkimgfuzz.harness.internal.plan.Budget;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.model.Uint32;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of options. */
final class Converters {
    private Converters() {}

    /** A positive time such as 30s, 1.5m, 1h30m or 500ms; seconds without a unit. */
    static final class Time implements ITypeConverter<Duration> {
        private static final Pattern PART =
                Pattern.compile("\\G(\\d{1,7}(?:\\.\\d+)?)\\s*(ms|s|min|m|h|$)", Pattern.CASE_INSENSITIVE);
        private static final Map<String, Integer> MILLIS = Map.of("ms", 1, "m", 60_000, "min", 60_000, "h", 3_600_000);

        @Override
        public Duration convert(String text) {
            double millis = 0;
            int end = 0;
            for (Matcher part = PART.matcher(text); part.find(); end = part.end()) {
                millis += Double.parseDouble(part.group(1))
                        * MILLIS.getOrDefault(part.group(2).toLowerCase(Locale.ROOT), 1000);
            }
            if (end < text.length() || millis < 1 || millis > 1e12) {
                throw new TypeConversionException(Suggestions.quote(text) + " is not a time such as 30s, 5m or 2h");
            }
            return Duration.ofMillis((long) millis);
        }
    }

    static final class OfCheck implements ITypeConverter<Check> {
        @Override
        public Check convert(String text) {
            return Stream.of(Check.values())
                    .filter(check -> check.label().equalsIgnoreCase(text.strip()))
                    .findFirst()
                    .orElseThrow(() -> new TypeConversionException("no check " + Suggestions.quote(text) + "; "
                            + Suggestions.forName(
                                    text,
                                    Stream.of(Check.values()).map(Check::label).toList())));
        }
    }

    /** A count from 0, or {@code unlimited}. */
    static final class Limit implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            if (!text.matches("(?i)\\d{1,9}|unlimited")) {
                throw new TypeConversionException(Suggestions.quote(text) + " is neither a count from 0 nor unlimited");
            }
            return text.equalsIgnoreCase("unlimited") ? Integer.MAX_VALUE : Integer.parseInt(text);
        }
    }

    /** 4, 2..5, 2.., ..5 or 2-5. */
    static final class Range implements ITypeConverter<Bounds> {
        private static final Pattern RANGE = Pattern.compile("(\\d{1,10})?(?:(\\.\\.|-)(\\d{1,10})?)?");

        @Override
        public Bounds convert(String text) {
            Matcher range = RANGE.matcher(text.strip());
            if (text.isBlank() || text.startsWith("-") || !range.matches()) {
                throw new TypeConversionException(
                        Suggestions.quote(text) + " is neither a number nor a range such as 2..5, 2.. or ..5");
            }
            long least = range.group(1) == null ? 1 : Long.parseLong(range.group(1));
            long most = range.group(3) == null ? Uint32.MAX : Long.parseLong(range.group(3));
            try {
                return new Bounds(least, range.group(2) == null ? least : most);
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException(e.getMessage());
            }
        }
    }

    /** A range for the width, one for the height and perhaps one for the depth, which is otherwise 1. */
    static final class Sides implements ITypeConverter<ImageFocus> {
        @Override
        public ImageFocus convert(String text) {
            String[] sides = text.split("[xX×]", -1);
            if (sides.length < 2 || sides.length > 3) {
                throw new TypeConversionException(
                        Suggestions.quote(text) + " is not a size such as 256x256, 8x8x8 or 64..128x1..4");
            }
            Range range = new Range();
            return ImageFocus.ANY.withExtent(
                    range.convert(sides[0]), range.convert(sides[1]), range.convert(sides.length > 2 ? sides[2] : "1"));
        }
    }

    /** Any 64 bits, in decimal or hex. */
    static final class Seed implements ITypeConverter<Long> {
        @Override
        public Long convert(String text) {
            try {
                boolean hex = text.toLowerCase(Locale.ROOT).startsWith("0x");
                return text.startsWith("-")
                        ? Long.parseLong(text)
                        : Long.parseUnsignedLong(text.substring(hex ? 2 : 0), hex ? 16 : 10);
            } catch (NumberFormatException e) {
                throw new TypeConversionException(
                        Suggestions.quote(text) + " is not a whole number of at most 64 bits");
            }
        }
    }

    /** No less than generated cases need. */
    static final class Texels implements ITypeConverter<Long> {
        @Override
        public Long convert(String text) {
            long texels = text.matches("\\d{1,18}") ? Long.parseLong(text) : 0;
            if (texels < Budget.TEXELS || texels > Budget.MOST_TEXELS) {
                throw new TypeConversionException(Suggestions.quote(text) + " is not a number from " + Budget.TEXELS
                        + " to " + Budget.MOST_TEXELS);
            }
            return texels;
        }
    }
}
