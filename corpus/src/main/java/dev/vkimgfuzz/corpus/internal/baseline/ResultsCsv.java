package dev.vkimgfuzz.corpus.internal.baseline;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes results as CSV: sorted by name, with no header. */
public final class ResultsCsv {
    /** What {@link Baseline} would take for a separator, a quote, a comment or padding. */
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[,;\"#\\s]");

    private static final Pattern BREAK = Pattern.compile("\\R|\\t");

    /** Escapes act on a terminal, and format characters reorder or hide text. */
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Cf}]");

    /** What a spreadsheet would take for a formula, or {@link Baseline} for a comment, even in quotes. */
    private static final Pattern ACTIVE_START =
            Pattern.compile("\\h*+(?:[-=+@\\uFF0B\\uFF0D\\uFF1D\\uFF20]|#[# ]|\\z)");

    private ResultsCsv() {}

    /** Lines of {@code name,Status,seconds}. */
    public static String results(List<Result> results) {
        return lines(results, result -> String.format(Locale.ROOT, ",%.3f", result.seconds()));
    }

    /** Lines of {@code name,Status}, for exactly the results given. */
    public static String baseline(List<Result> results) {
        return lines(results, result -> "");
    }

    private static String lines(List<Result> results, Function<Result, String> rest) {
        return results.stream()
                .sorted(Comparator.comparing(Result::name).thenComparing(Result::status))
                .map(result -> cell(result.name()) + "," + result.status().label() + rest.apply(result) + "\n")
                .collect(Collectors.joining());
    }

    /** {@code name} as it is written and read back: without control characters, and after a ' if it would be active. */
    static String safeName(String name) {
        String plain = CONTROL.matcher(BREAK.matcher(name).replaceAll(" "))
                .replaceAll("?")
                .strip();
        return ACTIVE_START.matcher(plain).lookingAt() ? "'" + plain : plain;
    }

    static String cell(String name) {
        String safe = safeName(name);
        return NEEDS_QUOTES.matcher(safe).find() ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
    }
}
