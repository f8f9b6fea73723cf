package dev.vkimgfuzz.corpus.internal.baseline;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One cell of a CSV line, unquoted and trimmed, and the index at which it starts. */
record Cell(String text, int index) {
    static final String PADDING = "[" + Line.SPACE + "&&[^\\t]]*+";

    /** Spreadsheets separate by semicolons or tabs, depending on the locale. */
    private static final Pattern CELL =
            Pattern.compile(PADDING + "(?:\"((?:[^\"]++|\"\")*+)\"" + PADDING + "|([^,;\\t\"]*+))([,;\\t]|\\z)");

    private static final Pattern TRAILING_SPACE = Pattern.compile("(?<!" + Line.SPACE + ")" + Line.SPACE + "++\\z");
    private static final int MOST_CELLS = 8;

    /** The first cells of {@code line} that are not empty: more than any well-formed line has. */
    static List<Cell> split(Line line) {
        List<Cell> cells = new ArrayList<>();
        Matcher match = CELL.matcher(line.text());
        for (int at = 0; at < line.text().length() && cells.size() < MOST_CELLS; at = match.end()) {
            if (!match.region(at, line.text().length()).lookingAt()) {
                throw line.error(at, "a quote is out of place; write name,Status");
            }
            int group = match.start(1) >= 0 ? 1 : 2;
            String text = TRAILING_SPACE
                    .matcher(match.group(group).replace("\"\"", "\""))
                    .replaceFirst("")
                    .strip();
            if (!text.isEmpty()) {
                cells.add(new Cell(text, match.start(group)));
            }
        }
        return cells;
    }
}
