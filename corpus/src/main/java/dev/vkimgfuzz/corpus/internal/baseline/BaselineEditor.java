package dev.vkimgfuzz.corpus.internal.baseline;

import dev.vkimgfuzz.corpus.internal.io.TextFiles;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Adds names to the text of a baseline and drops names from it, and leaves the rest as people wrote it. */
public final class BaselineEditor {
    private static final Pattern LINE_END = Pattern.compile("\r\n|\r|\n");
    private static final Pattern AFTER_LINE_END = Pattern.compile("(?<=\n)|(?<=\r)(?!\n)");

    private final StringBuilder edited = new StringBuilder();
    private final String lineEnd;
    private boolean underComment;
    private boolean droppedBelowComment;
    private boolean afterComment;

    private BaselineEditor(String text) {
        Matcher first = LINE_END.matcher(text);
        lineEnd = first.find() ? first.group() : "\n";
    }

    /**
     * The edited text. Names match in any letter case, and a name in both {@code add} and {@code drop} is added.
     *
     * <ul>
     *   <li>A dropped line goes with its trailing comment. Comments above it stay.
     *   <li>An added name that is listed as failing stays as it is. One that is expected to pass gets its new status in
     *       place. The others go at the end, sorted.
     *   <li>A blank line is put in wherever a name would otherwise come under a comment that was not written for it.
     * </ul>
     *
     * Throws {@link BadInputException}, with {@code source} as its file, if {@code text} is malformed.
     */
    public static String edit(String text, String source, Map<String, Status> add, Set<String> drop) {
        List<Row> rows = BaselineParser.rows(text, source);
        Map<String, Status> toAdd = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        new TreeMap<>(add).forEach((name, status) -> toAdd.putIfAbsent(ResultsCsv.safeName(name), status));
        Set<String> toDrop = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        drop.stream().filter(name -> !toAdd.containsKey(name)).forEach(toDrop::add);
        for (Row row : rows) {
            if (row instanceof Row.Entry entry && !entry.expectsPass()) {
                toAdd.remove(entry.name());
            }
        }

        String body = TextFiles.withoutMark(text);
        String[] lines = AFTER_LINE_END.split(body, -1);
        BaselineEditor editor = new BaselineEditor(body);
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            if (!(row instanceof Row.Entry entry)) {
                editor.keep(row, lines[i]);
            } else if (toDrop.contains(entry.name())) {
                editor.drop();
            } else {
                Status status = toAdd.remove(entry.name());
                editor.keep(row, status == null ? lines[i] : withStatus(lines[i], entry, status));
            }
        }
        editor.append(toAdd, separatorOf(rows));
        return text.substring(0, text.length() - body.length()) + editor.edited;
    }

    private void keep(Row row, String line) {
        boolean isComment = row instanceof Row.Comment;
        if (isComment && droppedBelowComment) {
            edited.append(lineEnd); // Or the two blocks would read as one.
        }
        edited.append(line);
        underComment = isComment || (underComment && !(row instanceof Row.Blank));
        afterComment = isComment;
        droppedBelowComment = false;
    }

    private void drop() {
        droppedBelowComment = afterComment;
    }

    private void append(Map<String, Status> added, char separator) {
        if (added.isEmpty()) {
            return;
        }
        if (!edited.isEmpty() && "\r\n".indexOf(edited.charAt(edited.length() - 1)) < 0) {
            edited.append(lineEnd);
        }
        if (underComment) {
            edited.append(lineEnd);
        }
        added.forEach((name, status) -> edited.append(ResultsCsv.cell(name) + separator + status.label() + lineEnd));
    }

    private static String withStatus(String line, Row.Entry entry, Status status) {
        return line.substring(0, entry.statusStart()) + status.label() + line.substring(entry.statusEnd());
    }

    private static char separatorOf(List<Row> rows) {
        for (Row row : rows) {
            if (row instanceof Row.Header header) {
                return header.separator();
            }
            if (row instanceof Row.Entry entry) {
                return entry.separator();
            }
        }
        return ',';
    }
}
