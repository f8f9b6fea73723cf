package dev.vkimgfuzz.harness.internal.repro;

import static java.util.stream.Collectors.joining;

import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.VkEnum;
import java.util.List;
import java.util.stream.Stream;

/** A C expression: on one line if it fits, otherwise with a line for each of its parts. */
record Code(String head, List<Code> parts, String tail) {
    static final int WIDTH = 120;
    static final String INDENT = "    ";

    /** Code from a string, a number, or a constant or mask of the model. */
    static Code of(Object value) {
        if (value instanceof Code code) {
            return code;
        }
        String text = value.toString();
        if (value instanceof VkEnum constant) {
            text = constant.vk().full();
        } else if (value instanceof Flags<?> flags) {
            text = flags.isEmpty()
                    ? "0"
                    : flags.list().stream().map(flag -> flag.vk().full()).collect(joining(" | "));
        } else if (value instanceof Long number && (number < 0 || number > Integer.MAX_VALUE)) {
            text = Long.toUnsignedString(number) + "u";
        }
        return new Code(text, List.of(), "");
    }

    static Code call(String function, Object... arguments) {
        return new Code(function + "(", Stream.of(arguments).map(Code::of).toList(), ")");
    }

    static Code braces(List<?> values) {
        return new Code("{", values.stream().map(Code::of).toList(), "}");
    }

    /** An array literal. C has no empty one. */
    static Code array(String type, List<?> values) {
        return values.isEmpty() ? of("(" + type + "[1]){0}") : braces(values).after("(" + type + "[])");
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
        if (tail.equals(")")) {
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
