package dev.vkimgfuzz.corpus.internal.capture;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.vkimgfuzz.corpus.internal.json.Node;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;

/** Streams the calls of GFXReconstruct's JSON, in lines or as one array, and of api_dump's. */
final class JsonCalls {
    private final JsonParser parser;
    private final Calls calls;

    JsonCalls(JsonParser parser, Calls calls) {
        this.parser = parser;
        this.calls = calls;
    }

    void read() throws IOException {
        for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
            if (token == JsonToken.START_OBJECT) {
                entry();
            }
        }
    }

    /** A line of a capture, or a frame of a dump. */
    private void entry() throws IOException {
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
            JsonToken token = parser.nextToken();
            if (token == JsonToken.START_OBJECT && (key.equals("vkFunc") || key.equals("function"))) {
                call();
            } else if (token == JsonToken.START_ARRAY && key.equals("apiCalls")) {
                while (parser.nextToken() == JsonToken.START_OBJECT) {
                    call();
                }
            } else {
                parser.skipChildren();
            }
        }
    }

    private void call() throws IOException {
        String command = "";
        boolean named = false;
        boolean wanted = true;
        Node arguments = Node.NULL;
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
            parser.nextToken();
            if (key.equals("name")) {
                command = Node.read(parser, Calls.MOST_CHARS).word().strip();
                named = true;
                wanted = calls.wants(command);
            } else if (key.equals("args") && wanted) {
                arguments = Node.read(parser, Calls.MOST_CHARS);
            } else {
                parser.skipChildren();
            }
        }
        if (named ? wanted : calls.wants(command)) {
            calls.accept(command, arguments.items().isEmpty() ? arguments : struct(arguments));
        }
    }

    /** api_dump lists members, each with its name and a value, members or elements. */
    private static Node struct(Node members) {
        Map<String, Node> fields = new LinkedHashMap<>();
        members.items().forEach(member -> fields.put(member.get("name").word(), value(member)));
        return Node.of(fields);
    }

    private static Node value(Node member) {
        if (!member.get("members").isNull()) {
            return struct(member.get("members"));
        }
        if (!member.get("elements").isNull()) {
            return Node.of(member.get("elements").items().stream()
                    .map(JsonCalls::value)
                    .toList());
        }
        return DumpText.word(member.get("value").word());
    }
}
