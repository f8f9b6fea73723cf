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

    private static String cell(String name) {
        String line = name.replaceAll("\\R", " ");
        return NEEDS_QUOTES.matcher(line).find() ? '"' + line.replace("\"", "\"\"") + '"' : line;
    }
}
