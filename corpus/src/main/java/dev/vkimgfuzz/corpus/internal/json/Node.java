package dev.vkimgfuzz.corpus.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** A value of another program's file: a word, a struct or a list. What a struct lacks is {@link #NULL}. */
public record Node(String word, Map<String, Node> fields, List<Node> items) {
    public static final Node NULL = of("");

    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS,
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                    JsonReadFeature.ALLOW_BACKSLASH_ESCAPING_ANY_CHARACTER)
            .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(128)
                    .maxStringLength(1 << 20)
                    .build())
            .build();

    public static Node of(String word) {
        return new Node(word, Map.of(), List.of());
    }

    public static Node of(Map<String, Node> fields) {
        return new Node("", fields, List.of());
    }

    public static Node of(List<Node> items) {
        return new Node("", Map.of(), items);
    }

    /** A lenient parser, since not every tool writes strict JSON. */
    public static JsonParser parser(Reader text) throws IOException {
        return FACTORY.createParser(text);
    }

    /** The value that begins at the current token, which may span so many characters. */
    public static Node read(JsonParser parser, long mostChars) throws IOException {
        return new Reading(parser, mostChars).value();
    }

    private static final class Reading {
        /** Short values cost far more memory than characters. */
        private static final int MOST_VALUES = 1 << 20;

        private final JsonParser parser;
        private final long mostChars;
        private final long end;
        private int values;

        Reading(JsonParser parser, long mostChars) {
            this.parser = parser;
            this.mostChars = mostChars;
            end = parser.currentLocation().getCharOffset() + mostChars;
        }

        Node value() throws IOException {
            if (parser.currentLocation().getCharOffset() > end || ++values > MOST_VALUES) {
                throw new JsonParseException(
                        parser,
                        "a value is longer than the limit of " + mostChars + " characters, or has more than "
                                + MOST_VALUES + " parts");
            }
            if (parser.hasToken(JsonToken.START_OBJECT)) {
                Map<String, Node> fields = new LinkedHashMap<>();
                for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
                    parser.nextToken();
                    fields.put(key, value());
                }
                return of(fields);
            }
            if (parser.hasToken(JsonToken.START_ARRAY)) {
                List<Node> items = new ArrayList<>();
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    items.add(value());
                }
                return of(items);
            }
            return parser.hasToken(JsonToken.VALUE_NULL) ? NULL : of(Objects.toString(parser.getText(), ""));
        }
    }

    public Node get(String key) {
        return fields.getOrDefault(key, NULL);
    }

    public boolean isNull() {
        return word.isEmpty() && fields.isEmpty() && items.isEmpty();
    }

    /** The whole number that the word is, if it is one. */
    public OptionalLong number() {
        return Numbers.parse(word)
                .map(value -> OptionalLong.of(value.longValue()))
                .orElse(OptionalLong.empty());
    }

    /** This struct with {@code value} under {@code key}. */
    public Node with(String key, Node value) {
        Map<String, Node> more = new LinkedHashMap<>(fields);
        more.put(key, value);
        return of(more);
    }

    /** This struct with only these fields. */
    public Node only(String... keys) {
        Map<String, Node> kept = new LinkedHashMap<>();
        Stream.of(keys).forEach(key -> kept.put(key, get(key)));
        return of(kept);
    }

    /** Reads this as the field of a case file would be, in any of its spellings. Errors begin with {@code what}. */
    public <T extends Record> T as(Class<T> type, String what) {
        return RecordJson.parse(type, json(new StringBuilder()).toString(), what);
    }

    private StringBuilder json(StringBuilder out) {
        if (!word.isEmpty()) {
            Scalar.STRING.write(word, out);
            return out;
        }
        int start = out.append(items.isEmpty() ? '{' : '[').length();
        items.forEach(item -> item.json(out.length() > start ? out.append(',') : out));
        fields.forEach((key, value) -> {
            if (!value.isNull()) {
                Scalar.STRING.write(key, out.length() > start ? out.append(',') : out);
                value.json(out.append(':'));
            }
        });
        return out.append(items.isEmpty() ? '}' : ']');
    }
}
