package dev.vkimgfuzz.harness.internal.repro;

import static java.util.stream.Collectors.joining;

import dev.vkimgfuzz.oracles.internal.formula.Num;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A C expression: on one line if it fits, otherwise with a line for each of its parts. */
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
        int between = Stream.of("|| ", "&& ", ", ")
                .mapToInt(end -> line.lastIndexOf(end, WIDTH - 4) + end.length() - 1)
                .filter(at -> at > WIDTH / 2)
                .findFirst()
                .orElse(-1);
        return between > 0 ? between : line.lastIndexOf(' ', WIDTH - 2);
    }

    /** This code as lines of a function. */
    String statement(String indent) {
        return wrapped(indent + text(indent) + ";");
    }

    Code after(String prefix) {
        return new Code(prefix + head, parts, tail);
    }

    String line() {
        return head + parts.stream().map(Code::line).collect(joining(", ")) + tail;
    }

    /** The text, for a place that {@code indent} leads up to. */
    String text(String indent) {
        String line = line();
        if (parts.isEmpty() || indent.length() + line.length() < WIDTH) {
            return line;
        }
        Code last = parts.get(parts.size() - 1);
        if (tail.startsWith(")")) {
            return filled(indent);
        }
        if (parts.size() == 1 && last.head.equals("{")) {
            return new Code(head + last.head, last.parts, last.tail + tail).text(indent);
        }
        String inner = indent + INDENT;
        return head + "\n"
                + parts.stream().map(part -> inner + part.text(inner) + ",\n").collect(joining()) + indent + tail;
    }

    /** A call with as many arguments on each line as fit. */
    private String filled(String indent) {
        String inner = indent + INDENT;
        StringBuilder text = new StringBuilder(indent + head);
        for (int i = 0; i < parts.size(); i++) {
            Code part = parts.get(i);
            int room = WIDTH - 2 - (text.length() - text.lastIndexOf("\n"));
            String gap = i == 0 ? "" : " ";
            if (part.line().length() < room) {
                text.append(gap).append(part.line());
            } else if (!part.parts.isEmpty()
                    && part.head.length() < room
                    && inner.length() + part.line().length() >= WIDTH) {
                text.append(gap).append(part.text(text.indexOf("\n") < 0 ? indent : inner));
            } else {
                text.append('\n').append(inner).append(part.text(inner));
            }
            text.append(i + 1 < parts.size() ? "," : tail);
        }
        return text.substring(indent.length());
    }
}
