package dev.vkimgfuzz.corpus.internal.json;

/** Lays out compact JSON for people: a short value with no object inside stays on one line. */
final class Indenter {
    private static final int WIDTH = 120;

    private final String json;
    private final StringBuilder out = new StringBuilder();
    private int lineStart;

    private Indenter(String json) {
        this.json = json;
    }

    /** {@code compact} must be an object or a list with no space between its tokens. */
    static String indent(String compact) {
        Indenter indenter = new Indenter(compact);
        indenter.container(0, 0);
        return indenter.out.append('\n').toString();
    }

    /** Writes the object or list at {@code from} across lines, and returns its end. */
    private int container(int from, int depth) {
        out.append(json.charAt(from));
        int at = from + 1;
        boolean fill = false;
        while (!isClose(json.charAt(at))) {
            int end = endOfValue(at);
            if (fill && fits(end - at + 1)) {
                out.append(' ');
            } else {
                newLine(depth + 1);
            }
            if (json.charAt(end) == ':') {
                out.append(json, at, end).append(": ");
                at = value(end + 1, depth + 1);
            } else {
                // A long list of names or numbers fills its lines.
                fill = !isOpen(json.charAt(at));
                at = value(at, depth + 1);
            }
            if (json.charAt(at) == ',') {
                out.append(',');
                at++;
            }
        }
        if (at > from + 1) {
            newLine(depth);
        }
        out.append(json.charAt(at));
        return at + 1;
    }

    private int value(int from, int depth) {
        int end = endOfValue(from);
        if (!isOpen(json.charAt(from))) {
            out.append(json, from, end);
            return end;
        }
        StringBuilder line = new StringBuilder();
        for (int at = from; at < end; at = endOfToken(at)) {
            char c = json.charAt(at);
            line.append(json, at, endOfToken(at)).append(c == ',' || c == ':' ? " " : "");
            if ((c == '{' && at > from) || !fits(line.length())) {
                return container(from, depth);
            }
        }
        out.append(line);
        return end;
    }

    private int endOfValue(int from) {
        int at = from;
        int open = 0;
        do {
            open += isOpen(json.charAt(at)) ? 1 : isClose(json.charAt(at)) ? -1 : 0;
            at = endOfToken(at);
        } while (open > 0);
        return at;
    }

    private int endOfToken(int from) {
        int at = from + 1;
        if (json.charAt(from) == '"') {
            while (json.charAt(at) != '"') {
                at += json.charAt(at) == '\\' ? 2 : 1;
            }
            return at + 1;
        }
        while (!isPunctuation(json.charAt(from)) && !isPunctuation(json.charAt(at))) {
            at++;
        }
        return at;
    }

    /** Whether {@code length} more characters and a comma fit on the line. */
    private boolean fits(int length) {
        return out.length() - lineStart + length < WIDTH;
    }

    private void newLine(int depth) {
        lineStart = out.append('\n').length();
        out.append("  ".repeat(depth));
    }

    private static boolean isOpen(char c) {
        return c == '{' || c == '[';
    }

    private static boolean isClose(char c) {
        return c == '}' || c == ']';
    }

    private static boolean isPunctuation(char c) {
        return isOpen(c) || isClose(c) || c == ',' || c == ':';
    }
}
