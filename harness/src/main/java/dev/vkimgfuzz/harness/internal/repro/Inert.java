package dev.vkimgfuzz.harness.internal.repro;

import static java.util.stream.Collectors.joining;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Makes text from outside harmless in C. */
final class Inert {
    private static final Pattern LINE = Pattern.compile(".{1,106}(?: |$)|\\S+");

    private Inert() {}

    /** One line that can neither end its comment, open another, nor join the next line. */
    static String comment(String text) {
        return text.replaceAll("[^ -~]|\\\\", "_").replaceAll("(?<=\\*)(?=/)|(?<=/)(?=\\*)|(?<=\\?)(?=\\?)", " ");
    }

    /** Like {@link #comment}, wrapped at spaces. */
    static List<String> commentLines(String text) {
        List<String> lines = new ArrayList<>();
        LINE.matcher(comment(text))
                .results()
                .forEach(line -> lines.add(
                        (lines.isEmpty() ? "" : Code.INDENT) + line.group().strip()));
        return lines.isEmpty() ? List.of("") : lines;
    }

    /** The inside of a comment that has these lines. */
    static String commentText(List<String> lines) {
        return lines.stream().flatMap(line -> commentLines(line).stream()).collect(joining("\n * "));
    }

    /** A literal with exactly the UTF-8 bytes of {@code text}. */
    static String string(String text) {
        StringBuilder literal = new StringBuilder("\"");
        byte previous = 0;
        for (byte b : text.getBytes(StandardCharsets.UTF_8)) {
            if (b == '\n') {
                literal.append("\\n");
            } else if (b < ' ' || b > '~') {
                literal.append(String.format(Locale.ROOT, "\\%03o", b & 0xFF));
            } else {
                // Two question marks in a row may start a trigraph.
                literal.append(b == '"' || b == '\\' || (b == '?' && previous == '?') ? "\\" : "")
                        .append((char) b);
            }
            previous = b;
        }
        return literal.append('"').toString();
    }
}
