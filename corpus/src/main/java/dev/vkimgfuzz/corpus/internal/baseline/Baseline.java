package dev.vkimgfuzz.corpus.internal.baseline;

import dev.vkimgfuzz.corpus.internal.io.Suggestions;
import dev.vkimgfuzz.corpus.internal.io.TextFiles;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The outcomes that a run expects: lines of {@code name,Status}. Names match in any letter case. */
public final class Baseline {
    public static final Baseline EMPTY = new Baseline(Map.of());

    private static final Pattern SECONDS = Pattern.compile("\\d++([.,]\\d++)?([eE][-+]?\\d++)?");
    private static final Pattern SEPARATOR_HINT = Pattern.compile("(?i)\"?sep=.\"?");

    /** Markup, wildcards and pasted colour codes would make a line that silently matches nothing. */
    private static final Pattern NOT_IN_A_NAME = Pattern.compile("[^!-~]|[<>*`]");

    private final Map<String, Status> expected;

    private Baseline(Map<String, Status> expected) {
        this.expected = expected;
    }

    /** Throws {@link BadInputException} if the file is unreadable or malformed. */
    public static Baseline read(Path file) {
        return parse(TextFiles.read(file), file.toString());
    }

    /** Parses {@code text}; errors name {@code source} as their file. */
    public static Baseline parse(String text, String source) {
        Map<String, Status> expected = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        Line.forEach(text, source, line -> add(line, expected));
        // An improvement in one run's failures.csv means that the next run should pass.
        expected.values().removeIf(status -> status == Status.PASS || status == Status.UNEXPECTED_IMPROVEMENT);
        return new Baseline(expected);
    }

    /** The status listed for {@code name}; empty if it is expected to pass. */
    public Optional<Status> expected(String name) {
        return Optional.ofNullable(expected.get(name));
    }

    /** The names that are not expected to pass, sorted. */
    public Set<String> names() {
        return Collections.unmodifiableSet(expected.keySet());
    }

    private static void add(Line line, Map<String, Status> expected) {
        List<Cell> cells = SEPARATOR_HINT.matcher(line.text()).matches() ? List.of() : Cell.split(line);
        if (cells.isEmpty()) {
            return;
        }
        Cell name = cells.get(0);
        if (cells.size() == 1) {
            String lacks = statusNamed(name.text()).isPresent() ? " has no name" : " has no status";
            throw line.error(
                    name.index(),
                    Suggestions.quote(name.text()) + lacks + "; write name,Fail, or start a comment with #");
        }
        if (expected.isEmpty() && cells.get(1).text().equalsIgnoreCase("status")) {
            return; // A header.
        }
        Status status = statusOf(cells.get(1), line);
        Matcher stray = NOT_IN_A_NAME.matcher(name.text());
        if (stray.find()) {
            throw line.error(
                    name.index() + stray.start(),
                    "a finding's name has no %s; copy the name from failures.csv"
                            .formatted(nameOf(stray.group().codePointAt(0))));
        }
        if (cells.size() > 2) {
            // A decimal comma splits the seconds into two cells.
            String rest = cells.stream().skip(2).map(Cell::text).collect(Collectors.joining(","));
            if (!SECONDS.matcher(rest).matches()) {
                throw line.error(
                        cells.get(2).index(),
                        "expected seconds or nothing after the status, found " + Suggestions.quote(rest)
                                + "; put a comment on its own line, after #");
            }
        }
        if (expected.put(name.text(), status) != null) {
            throw line.error(
                    name.index(), Suggestions.quote(name.text()) + " is listed twice; remove one of the lines");
        }
    }

    private static String nameOf(int character) {
        return Objects.requireNonNullElse(Character.getName(character), "such character")
                .toLowerCase(Locale.ROOT);
    }

    private static Status statusOf(Cell cell, Line line) {
        return statusNamed(cell.text()).orElseThrow(() -> {
            List<String> labels =
                    Arrays.stream(Status.values()).map(Status::label).toList();
            return line.error(
                    cell.index(),
                    "unknown status " + Suggestions.quote(cell.text()) + "; "
                            + Suggestions.forName(cell.text(), labels));
        });
    }

    private static Optional<Status> statusNamed(String text) {
        // Older deqp-runners wrote UnexpectedPass.
        if (text.equalsIgnoreCase("UnexpectedPass")) {
            return Optional.of(Status.UNEXPECTED_IMPROVEMENT);
        }
        return Arrays.stream(Status.values())
                .filter(status -> status.label().equalsIgnoreCase(text))
                .findFirst();
    }
}
