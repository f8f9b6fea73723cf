package dev.vkimgfuzz.harness.internal.repro;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The static arrays of a C file. Equal ones are defined once. Each method returns the name. */
final class Data {
    /** The SPIR-V instructions that only name things: OpSourceContinued to OpMemberName, and OpModuleProcessed. */
    private static final Set<Integer> DEBUG_OPCODES = Set.of(2, 3, 4, 5, 6, 330);

    private static final int HEADER_WORDS = 5;
    private static final Pattern BLOB_LINE = Pattern.compile(".{1,113},");

    private final Map<String, String> names = new HashMap<>();
    private final Map<String, Integer> counts = new HashMap<>();
    private final Map<String, String> definitions = new LinkedHashMap<>();

    /** Little-endian words, as wide as divides {@code unit}, so that a texel reads as it is printed. */
    String bytes(byte[] bytes, int unit) {
        int size = Integer.lowestOneBit(unit | bytes.length | Integer.BYTES);
        List<String> words = new ArrayList<>();
        for (int at = 0; at < bytes.length; at += size) {
            long word = 0;
            for (int i = size - 1; i >= 0; i--) {
                word = word << Byte.SIZE | Byte.toUnsignedLong(bytes[at + i]);
            }
            words.add(word == 0 ? "0" : "0x" + HexFormat.of().toHexDigits(word, 2 * size));
        }
        return table("uint" + Byte.SIZE * size + "_t", "texels", words);
    }

    String table(String type, String stem, List<?> rows) {
        Code value = Code.braces(rows);
        return define(
                stem,
                type + value.line(),
                name -> value.after("static const %s %s[] = ".formatted(type, name))
                        .statement(""));
    }

    String string(String name, String text) {
        definitions.put(name, Code.wrapped("static const char %s[] = %s;".formatted(name, Inert.string(text))));
        return name;
    }

    /** The GLSL stands in a comment. */
    String shader(String glsl, int[] spirv) {
        String source = glsl.lines()
                .filter(line -> !line.isBlank())
                .map(Inert::comment)
                .collect(joining("\n * ", "\n/* ", " */\n"));
        String words = IntStream.of(spirv)
                .mapToObj(word -> Integer.toUnsignedString(word) + ",")
                .collect(joining());
        String lines = BLOB_LINE
                .matcher(words)
                .results()
                .map(line -> "\n" + Code.INDENT + line.group())
                .collect(joining());
        return define("shader", words, name -> source + "static const uint32_t " + name + "[] = {" + lines + "};\n");
    }

    /** The same module without the names of its variables, which the GLSL beside it has. */
    static int[] withoutNames(int[] spirv) {
        int[] kept = spirv.clone();
        int count = HEADER_WORDS;
        for (int at = HEADER_WORDS; at < spirv.length; at += spirv[at] >>> 16) {
            if (!DEBUG_OPCODES.contains(spirv[at] & 0xFFFF)) {
                System.arraycopy(spirv, at, kept, count, spirv[at] >>> 16);
                count += spirv[at] >>> 16;
            }
        }
        return Arrays.copyOf(kept, count);
    }

    private String define(String stem, String content, UnaryOperator<String> definition) {
        return names.computeIfAbsent(content, unused -> {
            String name = stem + (counts.merge(stem, 1, Integer::sum) - 1);
            definitions.put(name, definition.apply(name));
            return name;
        });
    }

    long length() {
        return definitions.values().stream().mapToLong(String::length).sum();
    }

    /** The definitions of those among {@code words}, with the shaders last. */
    String text(Set<String> words) {
        String text = definitions.keySet().stream()
                .filter(words::contains)
                .sorted(Comparator.comparing(name -> name.startsWith("shader")))
                .map(definitions::get)
                .collect(joining());
        return text.isEmpty() ? "" : text.strip() + "\n\n";
    }
}
