package dev.vkimgfuzz.corpus.internal.json;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.internal.io.Suggestions;
import dev.vkimgfuzz.oracles.model.Case;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A case as its differences from another, in one line: {@code images.0.extent.0=29; views.0.components=-}. A path leads
 * through the JSON of the case. Its value is JSON with single quotes, or {@code -} to take the field out.
 */
public final class CasePatch {
    private static final String SOURCE = "a boundary case";
    private static final String ABSENT = "-";
    private static final JsonFactory JSON = new JsonFactory();

    /** An object, a list with indices as its keys, or else the text of a scalar. */
    private record Node(char open, Map<String, Node> members, String scalar) {
        @Override
        public String toString() {
            return switch (open) {
                case '{' ->
                    members.entrySet().stream()
                            .map(member -> '"' + member.getKey() + "\":" + member.getValue())
                            .collect(joining(",", "{", "}"));
                case '[' -> members.values().stream().map(Node::toString).collect(joining(",", "[", "]"));
                default -> scalar;
            };
        }
    }

    private CasePatch() {}

    public static String between(Case from, Case to) {
        List<String> changes = new ArrayList<>();
        compare("", tree(from), tree(to), changes);
        return String.join("; ", changes).replace('"', '\'');
    }

    private static void compare(String path, Node from, Node to, List<String> changes) {
        boolean alike = from.open == to.open
                && (to.open == '{' || (to.open == '[' && from.members.size() == to.members.size()));
        if (!alike) {
            if (!from.equals(to)) {
                changes.add(path + "=" + to);
            }
            return;
        }
        String prefix = path.isEmpty() ? "" : path + ".";
        from.members.forEach((key, old) -> {
            Node next = to.members.get(key);
            if (next == null) {
                changes.add(prefix + key + "=" + ABSENT);
            } else {
                compare(prefix + key, old, next, changes);
            }
        });
        to.members.forEach((key, next) -> {
            if (!from.members.containsKey(key)) {
                changes.add(prefix + key + "=" + next);
            }
        });
    }

    /** Throws {@link BadInputException} if the patch does not fit {@code from}, or gives no case. */
    public static Case apply(Case from, String patch) {
        Node root = tree(from);
        for (String change : patch.replace('\'', '"').split(";", -1)) {
            String[] sides = change.strip().split("=", 2);
            List<String> keys = List.of(sides[0].split("\\.", -1));
            Node owner = root;
            for (int i = 0; i < keys.size() - 1 && owner != null; i++) {
                owner = owner.members.get(keys.get(i));
            }
            if (sides.length < 2 || owner == null || owner.open == ' ') {
                throw new BadInputException(
                        SOURCE, Suggestions.quote(change.strip()) + " changes no field of its witness");
            }
            String key = keys.get(keys.size() - 1);
            if (sides[1].equals(ABSENT)) {
                owner.members.remove(key);
            } else {
                owner.members.put(key, new Node(' ', Map.of(), sides[1]));
            }
        }
        return RecordJson.parse(Case.class, root.toString(), SOURCE);
    }

    private static Node tree(Case subject) {
        try (JsonParser parser = JSON.createParser(RecordJson.compact(subject))) {
            parser.nextToken();
            return node(parser);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Node node(JsonParser parser) throws IOException {
        JsonToken token = parser.currentToken();
        if (!token.isStructStart()) {
            return new Node(
                    ' ', Map.of(), token == JsonToken.VALUE_STRING ? '"' + parser.getText() + '"' : parser.getText());
        }
        Map<String, Node> members = new LinkedHashMap<>();
        while (!parser.nextToken().isStructEnd()) {
            String key = Integer.toString(members.size());
            if (token == JsonToken.START_OBJECT) {
                key = parser.getText();
                parser.nextToken();
            }
            members.put(key, node(parser));
        }
        return new Node(token == JsonToken.START_OBJECT ? '{' : '[', members, "");
    }
}
