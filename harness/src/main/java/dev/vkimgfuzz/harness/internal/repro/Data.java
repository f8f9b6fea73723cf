package dev.vkimgfuzz.harness.internal.repro;

import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The static arrays and small functions of a program. Equal ones are defined once. Each method returns the name. */
final class Data {
    private static final int BYTES_PER_LINE = 16;

    private final Map<String, String> names = new HashMap<>();
    private final Map<String, Integer> counts = new HashMap<>();
    private final Map<String, String> definitions = new LinkedHashMap<>();

    /** Little-endian words, as wide as divides {@code unit}, so that a texel reads as it is printed. */
    String bytes(String stem, byte[] bytes, int unit) {
        int size = Integer.lowestOneBit(unit | bytes.length | Integer.BYTES);
        StringBuilder lines = new StringBuilder("{");
        for (int at = 0; at < bytes.length; at += size) {
            lines.append(at % BYTES_PER_LINE == 0 ? "\n" + Code.INDENT : " ").append("0x");
            for (int i = size - 1; i >= 0; i--) {
                lines.append(HexFormat.of().toHexDigits(bytes[at + i]));
            }
            lines.append(',');
        }
        return define("", "const uint" + Byte.SIZE * size + "_t", stem, lines + "\n}");
    }

    String table(String type, String stem, List<?> rows) {
        return define("", type, stem, Code.braces(rows).text(""));
    }

    String numbers(String stem, List<?> numbers) {
        return define(
                "",
                "const uint32_t",
                stem,
                inLines(numbers.stream().map(Object::toString).toList()));
    }

    String string(String name, String text) {
        definitions.put(name, Code.wrapped("static const char %s[] = %s;".formatted(name, Inert.string(text))) + "\n");
        return name;
    }

    String shader(String glsl, int[] spirv) {
        String source = glsl.lines()
                .map(line -> (" * " + Inert.comment(line)).stripTrailing())
                .collect(joining("\n", "/*\n", "\n */\n"));
        List<String> words = IntStream.of(spirv)
                .mapToObj(word -> "0x" + Integer.toHexString(word))
                .toList();
        return define(source, "const uint32_t", "shader", inLines(words));
    }

    private static String inLines(List<String> words) {
        StringBuilder lines = new StringBuilder("{");
        int column = Code.WIDTH;
        for (String word : words) {
            boolean fits = column + word.length() + 2 <= Code.WIDTH;
            lines.append(fits ? " " : "\n" + Code.INDENT).append(word).append(',');
            column = (fits ? column : Code.INDENT.length() - 1) + word.length() + 2;
        }
        return lines + "\n}";
    }

    String function(String stem, String parameters, String body) {
        return define(
                stem,
                parameters + body,
                name -> Code.wrapped("static void " + name + "(" + parameters + ") {") + body + "}\n");
    }

    private String define(String comment, String type, String stem, String value) {
        return define(stem, type + value, name -> comment + "static %s %s[] = %s;\n".formatted(type, name, value));
    }

    private String define(String stem, String content, Function<String, String> definition) {
        return names.computeIfAbsent(content, unused -> {
            String name = stem + (counts.merge(stem, 1, Integer::sum) - 1);
            definitions.put(name, definition.apply(name) + "\n");
            return name;
        });
    }

    /** The definitions of those among {@code words}. */
    String text(Set<String> words) {
        return definitions.keySet().stream()
                .filter(words::contains)
                .map(definitions::get)
                .collect(joining());
    }
}
