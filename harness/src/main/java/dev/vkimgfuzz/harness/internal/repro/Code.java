package dev.vkimgfuzz.harness.internal.repro;

import static java.util.stream.Collectors.joining;

import dev.vkimgfuzz.oracles.internal.formula.Num;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A C expression: as many of its parts stand on each line as fit. */
record Code(String head, List<Code> parts, String tail) {
    static final int WIDTH = 120;
    static final String INDENT = "    ";
    private static final Pattern STRING = Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"");

    /** Code from itself, a {@link Num}, or anything whose text is C. */
    static Code of(Object value) {
        return value instanceof Code code
                ? code
                : new Code(value instanceof Num number ? number.code() : value.toString(), List.of(), "");
    }

    static Code call(String function, Object... arguments) {
        return new Code(function + "(", Stream.of(arguments).map(Code::of).toList(), ")");
    }

    static Code braces(List<?> values) {
        return new Code("{", values.stream().map(Code::of).toList(), "}");
    }

    /** An array literal, which must not be empty. */
    static Code array(String type, List<?> values) {
        return braces(values).after("(" + type + "[])");
    }

    /** Ends each line of {@code text}, and breaks the long ones: after an operator or a comma, or else within a string. */
    static String wrapped(String text) {
        StringBuilder all = new StringBuilder();
        for (String line : text.split("\n", -1)) {
            String indent = " ".repeat(line.length() - line.stripLeading().length()) + INDENT;
            String rest = line;
            for (int at = breakIn(rest); at > 2 * indent.length(); at = breakIn(rest)) {
                boolean inString =
                        STRING.matcher(rest.substring(0, at)).replaceAll("").contains("\"");
                all.append(inString ? rest.substring(0, at + 1) + "\"" : rest.substring(0, at))
                        .append('\n');
                rest = indent + (inString ? "\"" : "") + rest.substring(at + 1);
            }
            all.append(rest).append('\n');
        }
        return all.toString();
    }

    /** The space to break at; -1 if the line fits. */
    private static int breakIn(String line) {
        if (line.length() <= WIDTH) {
            return -1;
        }
        int between = Stream.of("; ", "|| ", "&& ", ", ")
                .mapToInt(end -> line.lastIndexOf(end, WIDTH - 4) + end.length() - 1)
                .filter(at -> at > WIDTH / 2)
                .findFirst()
                .orElse(-1);
        return between > 0 ? between : line.lastIndexOf(' ', WIDTH - 2);
    }

    /** This code as lines of a function. */
    String statement(String indent) {
        String whole = statement(indent, false);
        if (whole.lines().count() <= 2) {
            return whole;
        }
        String opened = statement(indent, true);
        return opened.lines().count() < whole.lines().count() ? opened : whole;
    }

    private String statement(String indent, boolean opening) {
        StringBuilder text = new StringBuilder(indent);
        write(text, indent, 1, opening);
        return wrapped(text + ";");
    }

    Code after(String prefix) {
        return new Code(prefix + head, parts, tail);
    }

    String line() {
        return head + parts.stream().map(Code::line).collect(joining(", ")) + tail;
    }

    /**
     * Appends this code to a line that starts with {@code indent}, and leaves room for {@code trailing} characters.
     *
     * @param opening whether a struct among the arguments opens where it stands, even if it would fit on the next line
     */
    private void write(StringBuilder text, String indent, int trailing, boolean opening) {
        String inner = indent + INDENT;
        boolean isCall = tail.startsWith(")");
        boolean onFirstLine = true;
        boolean afterBlock = false;
        text.append(head);
        for (int i = 0; i < parts.size(); i++) {
            Code part = parts.get(i);
            int behind = i + 1 < parts.size() ? 1 : tail.length() + trailing;
            int length = part.line().length() + behind;
            String gap = i == 0 ? "" : " ";
            int room = WIDTH - (text.length() - text.lastIndexOf("\n") - 1) - gap.length();
            boolean isBlock =
                    !part.parts.isEmpty() && ((opening && isCall) ? length > room : inner.length() + length > WIDTH);
            // A member that takes several lines has them to itself. An argument opens where it stands, and an
            // array beside its count.
            boolean counted = i > 0 && parts.get(i - 1).head.contains("Count = ");
            boolean stays = isBlock
                    ? (isCall || counted || parts.size() == 1) && part.lead() <= room
                    : (length <= room || (i == 0 && inner.length() + length > WIDTH)) && (isCall || !afterBlock);
            onFirstLine &= stays;
            text.append(stays ? gap : "\n" + inner);
            part.write(text, onFirstLine ? indent : inner, behind, opening);
            text.append(i + 1 < parts.size() ? "," : "");
            afterBlock = isBlock;
        }
        text.append(tail);
    }

    /** The length of what stands before the first place to break. */
    private int lead() {
        return head.length()
                + (parts.size() == 1 && !parts.get(0).parts.isEmpty()
                        ? parts.get(0).lead()
                        : 0);
    }
}
