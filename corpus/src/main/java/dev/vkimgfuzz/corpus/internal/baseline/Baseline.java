package dev.vkimgfuzz.corpus.internal.baseline;

import dev.vkimgfuzz.corpus.internal.io.FileKind;
import dev.vkimgfuzz.corpus.internal.io.TextFiles;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The outcomes that a run expects: lines of {@code name,Status}. Names match in any letter case. The file may be
 * shared with other suites, whose names are kept and may be listed twice.
 */
public final class Baseline {
    public static final Baseline EMPTY = new Baseline(Map.of(), Map.of());

    /** The labels of the checks, as alternatives of a regular expression. */
    static final String CHECKS = Stream.of(Check.values()).map(Check::label).collect(Collectors.joining("|"));

    private static final Pattern OURS = Pattern.compile("(?i)(?:" + CHECKS + ")\\.");

    private final Map<String, Status> expected;

    /** The lines of each name's comment. Names under one block share its list. */
    private final Map<String, List<String>> comments;

    private Baseline(Map<String, Status> expected, Map<String, List<String>> comments) {
        this.expected = expected;
        this.comments = comments;
    }

    /** Throws {@link BadInputException} if the file is unreadable or malformed. */
    public static Baseline read(Path file) {
        return FileKind.advising(file, () -> parse(TextFiles.read(file), file.toString()));
    }

    /** Parses {@code text}; errors name {@code source} as their file. */
    public static Baseline parse(String text, String source) {
        Map<String, Status> expected = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        Map<String, List<String>> comments = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        List<String> block = new ArrayList<>();
        boolean afterComment = false;
        for (Row row : BaselineParser.rows(text, source)) {
            if (row instanceof Row.Blank || (row instanceof Row.Comment && !afterComment)) {
                block = new ArrayList<>();
            }
            if (row instanceof Row.Comment comment && !comment.text().isEmpty()) {
                block.add(comment.text());
            }
            if (row instanceof Row.Entry entry && !expected.containsKey(entry.name())) {
                comments.put(entry.name(), entry.comment().isEmpty() ? block : List.of(entry.comment()));
                if (!entry.expectsPass()) {
                    expected.put(entry.name(), entry.status());
                }
            }
            afterComment = row instanceof Row.Comment;
        }
        return new Baseline(expected, comments);
    }

    /** Whether {@code name} starts with a check's label and a dot, and so is not another suite's. */
    public static boolean isOurs(String name) {
        return OURS.matcher(name).lookingAt();
    }

    /** The status listed for {@code name}, the first failing one of several; empty if it is expected to pass. */
    public Optional<Status> expected(String name) {
        return Optional.ofNullable(expected.get(name));
    }

    /** The names that are not expected to pass, sorted. Those of other suites are among them. */
    public Set<String> names() {
        return Collections.unmodifiableSet(expected.keySet());
    }

    /**
     * The comment after the status of {@code name}, or else the block of comments above its line, as one line without
     * {@code #}; empty if there is none. A block applies down to the next blank line or comment.
     */
    public String comment(String name) {
        return String.join(" ", comments.getOrDefault(name, List.of()));
    }
}
