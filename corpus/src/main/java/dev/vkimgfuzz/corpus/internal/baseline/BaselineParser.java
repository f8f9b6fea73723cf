package dev.vkimgfuzz.corpus.internal.baseline;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.internal.io.Suggestions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads the lines of a baseline. It is strict with our names, and takes those of other suites as they come. */
final class BaselineParser {
    private static final List<String> LABELS =
            Arrays.stream(Status.values()).map(Status::label).toList();

    /** Older deqp-runners wrote UnexpectedPass. */
    private static final Pattern IMPROVEMENT =
            Pattern.compile("(?i:UnexpectedPass|UnexpectedImprovement(?:\\([^(),;\\t]*+\\))?)");

    private static final String STATUS =
            "(?i:" + IMPROVEMENT + "|" + LABELS.stream().map(Pattern::quote).collect(Collectors.joining("|")) + ")";
    private static final Pattern SECONDS = Pattern.compile("\\d++(?:[.,]\\d++)?(?:[eE][-+]?\\d++)?");
    private static final Pattern SEPARATOR_HINT = Pattern.compile("(?i)\"?sep=.\"?");
    private static final Pattern STATUS_TITLE = Pattern.compile(
            "(?i)(?:(?:expected|test)[ _-]?)?(?:status|results?|outcome|verdict|state)|expected|expectation");

    /** What to pass over before looking for a comment, since a quoted name may hold anything. */
    private static final Pattern QUOTED_NAME = Pattern.compile("[,;" + Line.SPACE + "]*+(?:\"(?:[^\"]++|\"\")*+\")?");

    /** A {@code #} starts a comment only after a status, because Piglit has names with one. */
    private static final Pattern STATUS_AND_HASH =
            Pattern.compile("[,;\\t]" + Cell.PADDING + "\"?" + STATUS + "[-+.,;\"\\deE" + Line.SPACE + "]*+#");

    /** deqp-runner quotes nothing, so a name is all that comes before the status at the end of the line. */
    private static final Pattern LAST_STATUS =
            Pattern.compile("," + Cell.PADDING + "(" + STATUS + ")(?:," + SECONDS + ")?[," + Line.SPACE + "]*+\\z");

    /** Markup, wildcards and pasted colour codes would make a line that silently matches nothing. */
    private static final Pattern NOT_IN_OUR_NAME = Pattern.compile("[^!-~]|[<>*`]");

    private static final Pattern NOT_IN_ANY_NAME = Pattern.compile("[\\p{Cc}&&[^\\t]]");

    /** A name of ours behind markup, a colour code or a word, or with a wildcard in place of its check. */
    private static final Pattern LIKE_OURS =
            Pattern.compile("(?i)^\\*|(?:^[\\W_]*+|[^\\w.@/-]|\\[[\\d;]{0,20}m)(?:" + Baseline.CHECKS + ")[.*]");

    private final Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

    private BaselineParser() {}

    /** One row for each line of {@code text}; errors name {@code source} as their file. */
    static List<Row> rows(String text, String source) {
        BaselineParser parser = new BaselineParser();
        List<Row> rows = new ArrayList<>();
        Line.forAll(text, source, line -> rows.add(parser.row(line)));
        return rows;
    }

    private Row row(Line line) {
        String text = line.text();
        if (line.isBlankOrComment()) {
            int hash = text.indexOf('#');
            return hash < 0 ? new Row.Blank() : new Row.Comment(commentAt(text, hash, text.startsWith("\"", hash - 1)));
        }
        if (SEPARATOR_HINT.matcher(text).matches()) {
            return new Row.Header(separatorBefore(text, text.length()));
        }
        Matcher name = QUOTED_NAME.matcher(text);
        Matcher status = STATUS_AND_HASH.matcher(text);
        if (!status.find(name.lookingAt() ? name.end() : 0)) {
            return row(line, "");
        }
        int hash = status.end() - 1;
        // A spreadsheet quotes the cell in which the comment starts.
        boolean quoted = status.group().chars().filter(c -> c == '"').count() % 2 == 1;
        String rest = text.substring(0, hash) + (quoted ? "\"" : "");
        return row(new Line(line.source(), line.number(), rest), commentAt(text, hash, quoted));
    }

    private Row row(Line line, String comment) {
        try {
            return fromCells(line, comment);
        } catch (BadInputException notCsv) {
            Matcher status = LAST_STATUS.matcher(line.text());
            if (!status.find()) {
                throw notCsv;
            }
            String name = line.text().substring(0, status.start()).strip();
            if (name.isEmpty() || looksOurs(name)) {
                throw notCsv;
            }
            return entry(
                    line,
                    new Cell(name, line.text().indexOf(name)),
                    new Cell(status.group(1), status.start(1)),
                    comment);
        }
    }

    private Row fromCells(Line line, String comment) {
        List<Cell> cells = Cell.split(line);
        if (cells.isEmpty()) {
            return new Row.Blank();
        }
        Cell name = cells.get(0);
        if (cells.size() == 1) {
            String lacks = statusNamed(name.text()).isPresent() ? " has no name" : " has no status";
            throw line.error(
                    name.index(),
                    Suggestions.quote(name.text()) + lacks + "; write name,Fail, or start a comment with #");
        }
        Cell status = cells.get(1);
        if (isHeader(name.text(), status.text())) {
            return new Row.Header(separatorBefore(line.text(), status.index()));
        }
        if (cells.size() > 2 && statusNamed(status.text()).isPresent()) {
            // A decimal comma splits the seconds into two cells.
            String rest = cells.stream().skip(2).map(Cell::text).collect(Collectors.joining(","));
            if (!SECONDS.matcher(rest).matches()) {
                throw line.error(
                        cells.get(2).index(),
                        "expected seconds or nothing after the status, found " + Suggestions.quote(rest)
                                + "; start a comment with #");
            }
        }
        return entry(line, name, status, comment);
    }

    private boolean isHeader(String first, String second) {
        return names.isEmpty()
                && (second.equalsIgnoreCase("status")
                        || (STATUS_TITLE.matcher(withoutComment(second)).matches() && !looksOurs(first)));
    }

    private Row entry(Line line, Cell name, Cell statusCell, String comment) {
        Status status = statusOf(statusCell, line);
        Matcher stray = (looksOurs(name.text()) ? NOT_IN_OUR_NAME : NOT_IN_ANY_NAME).matcher(name.text());
        if (stray.find()) {
            throw line.error(
                    name.index() + stray.start(),
                    "a finding's name has no %s; copy the name from failures.csv"
                            .formatted(nameOf(stray.group().codePointAt(0))));
        }
        if (!names.add(name.text()) && Baseline.isOurs(name.text())) {
            throw line.error(
                    name.index(), Suggestions.quote(name.text()) + " is listed twice; remove one of the lines");
        }
        int start = line.text().indexOf(statusCell.text(), statusCell.index());
        int end = start + statusCell.text().length();
        return new Row.Entry(name.text(), status, separatorBefore(line.text(), start), start, end, comment);
    }

    /** After an {@code @} come the words of a Piglit or IGT name, which can be any. */
    private static boolean looksOurs(String name) {
        int at = name.indexOf('@');
        return LIKE_OURS.matcher(at < 0 ? name : name.substring(0, at)).find();
    }

    private static char separatorBefore(String text, int end) {
        for (int i = end - 1; i >= 0; i--) {
            if (",;\t".indexOf(text.charAt(i)) >= 0) {
                return text.charAt(i);
            }
        }
        return ',';
    }

    private static String commentAt(String text, int hash, boolean quoted) {
        int close = text.lastIndexOf('"');
        String comment =
                quoted && close > hash ? text.substring(hash, close).replace("\"\"", "\"") : text.substring(hash);
        return comment.replaceFirst("^#++", "").strip();
    }

    private static String withoutComment(String cell) {
        int hash = cell.indexOf('#');
        return hash > 0 ? cell.substring(0, hash).strip() : cell;
    }

    private static String nameOf(int character) {
        return Objects.requireNonNullElse(Character.getName(character), "such character")
                .toLowerCase(Locale.ROOT);
    }

    private static Status statusOf(Cell cell, Line line) {
        return statusNamed(cell.text()).orElseThrow(() -> {
            String word = withoutComment(cell.text());
            return line.error(
                    cell.index(),
                    "unknown status " + Suggestions.quote(word) + "; " + Suggestions.forName(word, LABELS));
        });
    }

    private static Optional<Status> statusNamed(String text) {
        if (IMPROVEMENT.matcher(text).matches()) {
            return Optional.of(Status.UNEXPECTED_IMPROVEMENT);
        }
        return Arrays.stream(Status.values())
                .filter(status -> status.label().equalsIgnoreCase(text))
                .findFirst();
    }
}
