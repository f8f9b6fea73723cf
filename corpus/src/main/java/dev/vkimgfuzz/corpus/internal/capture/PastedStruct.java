package dev.vkimgfuzz.corpus.internal.capture;

import static java.util.Objects.requireNonNull;

import dev.vkimgfuzz.corpus.internal.json.Node;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a VkImageCreateInfo with named members: a C initialiser or assignments, what a debugger prints, or JSON. */
final class PastedStruct {
    static final int MOST_CHARS = 1 << 16;

    private static final int DEEPEST = 32;
    private static final Pattern COMMENT_OR_CAST = Pattern.compile(
            "//[^\\n]*+|/\\*.*?\\*/|\\((?:const )?(?:Vk\\w++|uint\\d++_t)[ *\\[\\]\\d]*+\\)", Pattern.DOTALL);
    private static final Pattern TOKEN = Pattern.compile("[{}\\[\\],;=:]|[^{}\\[\\],;=:]++");
    private static final Pattern MEMBER = Pattern.compile("(\\w++)(?:\\.|->)(\\w++)(?:\\.(\\w++))?");
    private static final Set<String> NO_POINTER = Set.of("", "0", "0x0", "NULL", "nullptr", "null");

    private final Deque<String> tokens = new ArrayDeque<>();

    /** All that stands in braces, in its order. */
    private final List<Node> values = new ArrayList<>();

    /** The places of the variables among them, since later ones may point to them and statements assign to them. */
    private final Map<String, Integer> declared = new HashMap<>();

    private PastedStruct(String text) {
        TOKEN.matcher(COMMENT_OR_CAST
                        .matcher(text)
                        .replaceAll(" ")
                        .replaceAll("\\[\\d*]\\s*=", "=")
                        .replace("\"", ""))
                .results()
                .map(token -> token.group().strip())
                .filter(token -> !token.isEmpty() && !token.equals("&"))
                .forEach(tokens::add);
    }

    static void read(String text, Calls calls) throws IOException {
        PastedStruct reader = new PastedStruct(text);
        reader.statements();
        reader.values.stream()
                .flatMap(value -> Stream.of(value, value.get("pCreateInfo")))
                .filter(struct -> !struct.get("imageType").isNull())
                .forEach(calls::acceptStruct);
    }

    private void statements() throws IOException {
        String name = "";
        while (!tokens.isEmpty()) {
            if (opens()) {
                Node value = braces(0);
                declared.put(name, values.size());
                values.add(value);
                continue;
            }
            String token = tokens.remove();
            Matcher member = MEMBER.matcher(token);
            if (member.matches() && "=".equals(tokens.peek())) {
                tokens.remove();
                assign(member.group(1), member.group(2), Optional.ofNullable(member.group(3)));
            } else if (!token.equals("=")) {
                name = token.replaceFirst("(?s).*\\W", "");
            }
        }
    }

    /** {@code info.mipLevels = 2} or {@code info.extent.width = 32}. */
    private void assign(String variable, String member, Optional<String> inner) throws IOException {
        Node value = value(inner.orElse(member), 0);
        if (declared.putIfAbsent(variable, values.size()) == null) {
            values.add(Node.NULL);
        }
        int place = requireNonNull(declared.get(variable));
        Node struct = values.get(place);
        values.set(
                place,
                struct.with(
                        member,
                        inner.map(name -> struct.get(member).with(name, value)).orElse(value)));
    }

    private Node value(String member, int depth) throws IOException {
        return opens() ? braces(depth) : word(member, Objects.toString(tokens.poll(), ""));
    }

    private boolean opens() {
        return "{".equals(tokens.peek()) || "[".equals(tokens.peek());
    }

    private Node braces(int depth) throws IOException {
        if (depth > DEEPEST) {
            throw new IOException("the struct is nested deeper than the limit of " + DEEPEST + " levels");
        }
        tokens.remove();
        Map<String, Node> fields = new LinkedHashMap<>();
        List<Node> items = new ArrayList<>();
        while (!tokens.isEmpty() && !tokens.element().matches("[}\\]]")) {
            if (opens()) {
                items.add(braces(depth + 1));
                continue;
            }
            String token = tokens.remove();
            if ("=".equals(tokens.peek()) || ":".equals(tokens.peek())) {
                tokens.remove();
                String name = token.replaceFirst("^\\.", "");
                fields.put(name, value(name, depth + 1));
            } else if (!token.equals(",")) {
                items.add(word("", token));
            }
        }
        tokens.poll();
        return fields.isEmpty() ? Node.of(items) : Node.of(fields);
    }

    private Node word(String member, String text) {
        boolean pointer = member.matches("p[A-Z].*");
        if (pointer && NO_POINTER.contains(text)) {
            return Node.NULL;
        }
        Integer target = pointer ? declared.get(text.replaceFirst("^&\\s*", "")) : null;
        return target != null
                ? values.get(target)
                : Node.of(text.replaceAll("[()\\s]", "").replaceFirst("(?<=^\\d{1,20})[uU]$", ""));
    }
}
