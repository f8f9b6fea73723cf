package dev.vkimgfuzz.corpus.internal.capture;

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
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a VkImageCreateInfo with named members: a C initialiser, what a debugger prints, or JSON. */
final class PastedStruct {
    static final int MOST_CHARS = 1 << 16;

    private static final int DEEPEST = 32;
    private static final Pattern COMMENT_OR_CAST = Pattern.compile(
            "//[^\\n]*+|/\\*.*?\\*/|\\((?:const )?(?:Vk\\w++|uint\\d++_t)[ *\\[\\]\\d]*+\\)", Pattern.DOTALL);
    private static final Pattern TOKEN = Pattern.compile("[{}\\[\\],;=:]|[^{}\\[\\],;=:]++");
    private static final Set<String> NO_POINTER = Set.of("", "0", "0x0", "NULL", "nullptr", "null");

    private final Deque<String> tokens = new ArrayDeque<>();

    /** The variables so far, which later ones may point to. */
    private final Map<String, Node> declared = new HashMap<>();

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
        String name = "";
        while (!reader.tokens.isEmpty()) {
            if (reader.opens()) {
                Node value = reader.braces(0);
                reader.declared.put(name, value);
                Stream.of(value, value.get("pCreateInfo"))
                        .filter(struct -> !struct.get("imageType").isNull())
                        .forEach(calls::acceptStruct);
            } else {
                String token = reader.tokens.remove();
                name = token.equals("=") ? name : token.replaceFirst("(?s).*\\W", "");
            }
        }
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
                fields.put(name, opens() ? braces(depth + 1) : word(name, Objects.toString(tokens.poll(), "")));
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
        Node target = pointer ? declared.get(text.replaceFirst("^&\\s*", "")) : null;
        return target != null
                ? target
                : Node.of(text.replaceAll("[()\\s]", "").replaceFirst("(?<=^\\d{1,20})[uU]$", ""));
    }
}
