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
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The helpers that programs draw on. A line {@code //// names} in a template starts a piece, which is included if the
 * program mentions one of those names. A section is likewise included if the program mentions its name, or one of
 * {@code a|b}.
 */
final class Library {
    /** Comments and strings are matched so that their words do not count. */
    private static final Pattern TOKEN =
            Pattern.compile("/\\*(?s:.*?)\\*/|\"(?:[^\"\\\\]++|\\\\.)*+\"|\\b([A-Za-z_]\\w*+)");

    private static final Mustache.Compiler COMPILER = Mustache.compiler().escapeHTML(false);
    private static final Map<String, Template> TEMPLATES = new ConcurrentHashMap<>();
    private static final List<Piece> WITH_WHOLE_DEVICE = pieces("device");
    private static final List<Piece> WITH_LEAST_DEVICE = pieces("least-device");

    private record Piece(List<String> names, Template template) {
        static Piece parse(String text) {
            String[] parts = text.split("\n", 2);
            return new Piece(List.of(parts[0].split(" ", -1)), COMPILER.compile(parts[1]));
        }
    }

    private Library() {}

    /** Each file uses only what stands before it. */
    private static List<Piece> pieces(String device) {
        return Stream.of("status", device, "host", "memory", "commands", "sharing", "texels")
                .flatMap(file ->
                        Stream.of(read(file + ".c").split("(?m)^//// ", -1)).skip(1))
                .map(Piece::parse)
                .toList();
    }

    /** Fills {@code template}, which also gets the {@code includes} and {@code helpers} for code that mentions {@code used}. */
    static String link(String template, Set<String> used, Map<String, Object> values) {
        Set<String> words = new HashSet<>(used);
        Map<String, Object> all = new HashMap<>(values);
        Mustache.CustomContext context =
                name -> all.getOrDefault(name, Stream.of(name.split("\\|", -1)).anyMatch(words::contains));
        List<Piece> pieces = values.containsKey("lean") ? WITH_LEAST_DEVICE : WITH_WHOLE_DEVICE;
        String helpers;
        do {
            helpers = pieces.stream()
                    .filter(piece -> !Collections.disjoint(words, piece.names))
                    .map(piece -> piece.template.execute(context).strip() + "\n")
                    .filter(text -> !text.isBlank())
                    .collect(joining("\n"));
        } while (words.addAll(wordsOf(helpers)));
        all.put("helpers", Definitions.of(words) + helpers);
        all.put("includes", fill("includes.c", context).strip());
        return fill(template, context);
    }

    static String fill(String template, Object values) {
        return TEMPLATES
                .computeIfAbsent(template, name -> COMPILER.compile(read(name)))
                .execute(values);
    }

    static Set<String> wordsOf(String code) {
        return TOKEN.matcher(code)
                .results()
                .map(token -> token.group(1))
                .filter(Objects::nonNull)
                .collect(toCollection(HashSet::new));
    }

    private static String read(String name) {
        try (InputStream in = requireNonNull(Library.class.getResourceAsStream(name + ".mustache"), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
