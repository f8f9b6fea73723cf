package dev.vkimgfuzz.harness.internal.repro;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;

import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.Template;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The helpers that programs draw on. A line {@code //// names} in a template starts a piece, which is included if the
 * program mentions one of those names. A section is likewise included if the program mentions its name.
 */
final class Library {
    /** Each file uses only what stands before it. */
    private static final List<String> FILES = List.of("status", "device", "memory", "commands", "texels");

    /** Comments and strings are matched so that their words do not count. */
    private static final Pattern TOKEN =
            Pattern.compile("/\\*(?s:.*?)\\*/|\"(?:[^\"\\\\]++|\\\\.)*+\"|\\b([A-Za-z_]\\w*+)");

    private static final Mustache.Compiler COMPILER = Mustache.compiler().escapeHTML(false);
    private static final Template PROGRAM = COMPILER.compile(read("program"));
    private static final List<Piece> PIECES = FILES.stream()
            .flatMap(file -> Stream.of(read(file).split("(?m)^//// ", -1)).skip(1))
            .map(Piece::parse)
            .toList();

    private record Piece(List<String> names, Template template) {
        static Piece parse(String text) {
            String[] parts = text.split("\n", 2);
            return new Piece(List.of(parts[0].split(" ", -1)), COMPILER.compile(parts[1]));
        }
    }

    private Library() {}

    /** The whole file: {@code code}, after the helpers that it needs. */
    static String link(String code, Map<String, Object> values) {
        Set<String> words = wordsOf(code);
        Map<String, Object> all = new HashMap<>(values);
        Mustache.CustomContext context = name -> all.getOrDefault(name, words.contains(name));
        String helpers;
        do {
            helpers = PIECES.stream()
                    .filter(piece -> !Collections.disjoint(words, piece.names))
                    .map(piece -> piece.template.execute(context).strip() + "\n")
                    .collect(joining("\n"));
        } while (words.addAll(wordsOf(helpers)));
        all.putAll(Map.of("helpers", Definitions.of(words) + helpers, "code", code.strip()));
        return PROGRAM.execute(context);
    }

    static Set<String> wordsOf(String code) {
        return TOKEN.matcher(code)
                .results()
                .map(token -> token.group(1))
                .filter(Objects::nonNull)
                .collect(toCollection(HashSet::new));
    }

    private static String read(String name) {
        try (InputStream in = requireNonNull(Library.class.getResourceAsStream(name + ".c.mustache"), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
