package dev.vkimgfuzz.corpus.internal.capture;

import dev.vkimgfuzz.corpus.internal.json.Node;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Streams the calls of api_dump's text, in which indentation nests the members. Other lines are the program's own. */
final class DumpText {
    private static final int LONGEST_LINE = 1024;
    private static final int DEEPEST = 64;
    private static final Pattern CALL = Pattern.compile("(vk\\w+)\\(.*\\) returns ");
    private static final Pattern MEMBER = Pattern.compile("(\\s*)(\\w+)(\\[\\d+])?:\\s+(?:[^=]*= )?(.*)");
    private static final Set<String> NOTHING = Set.of("NULL", "UNUSED", "address");

    /** A member whose own members may still follow. */
    private record Open(
            int indent, String name, boolean indexed, Node value, Map<String, Node> fields, List<Node> items) {
        Open(int indent, String name, boolean indexed, Node value) {
            this(indent, name, indexed, value, new LinkedHashMap<>(), new ArrayList<>());
        }

        Node close() {
            return !items.isEmpty() ? Node.of(items) : fields.isEmpty() ? value : Node.of(fields);
        }
    }

    private final Calls calls;
    private final Deque<Open> open = new ArrayDeque<>();
    private long chars;

    DumpText(Calls calls) {
        this.calls = calls;
    }

    /** A value without what the layer adds to explain it: {@code VK_IMAGE_TYPE_2D (1)}, {@code 0x55d0 [name]}. */
    static Node word(String text) {
        String first = text.strip().split("[ :]", 2)[0];
        return NOTHING.contains(first) ? Node.NULL : Node.of(first);
    }

    void read(Reader text) throws IOException {
        // Members before any call are a pasted struct.
        open.push(new Open(-1, "", false, Node.NULL));
        StringBuilder line = new StringBuilder();
        char[] piece = new char[1 << 16];
        for (int count = text.read(piece); count >= 0; count = text.read(piece)) {
            for (int i = 0; i < count; i++) {
                if (piece[i] == '\n') {
                    line(line.toString().stripTrailing());
                    line.setLength(0);
                } else if (line.length() < LONGEST_LINE) {
                    line.append(piece[i]);
                }
            }
        }
        line(line.toString().stripTrailing());
        endCall();
    }

    private void line(String line) throws IOException {
        Matcher call = CALL.matcher(line);
        if (line.startsWith("vk") && call.lookingAt()) {
            endCall();
            if (calls.wants(call.group(1))) {
                open.push(new Open(-1, call.group(1), false, Node.NULL));
            }
            return;
        }
        Matcher member = MEMBER.matcher(line);
        if (open.isEmpty() || !member.matches()) {
            return;
        }
        // Among indented members, a line that is not is the program's.
        if (member.group(1).isEmpty()
                && (!open.getLast().name.isEmpty()
                        || (open.size() > 1 && open.stream().noneMatch(one -> one.indent == 0)))) {
            return;
        }
        closeDownTo(member.group(1).length());
        chars += line.length();
        if (chars > Calls.MOST_CHARS || open.size() > DEEPEST) {
            throw new IOException("a call is longer than the limit of " + Calls.MOST_CHARS
                    + " characters, or deeper than " + DEEPEST + " levels");
        }
        open.push(new Open(member.group(1).length(), member.group(2), member.group(3) != null, word(member.group(4))));
    }

    private void closeDownTo(int indent) {
        while (open.element().indent >= indent) {
            Open done = open.pop();
            if (done.indexed) {
                open.element().items.add(done.close());
            } else {
                // pNext comes twice: in its place with the struct's name, and last with its members.
                open.element().fields.put(done.name, done.close());
            }
        }
    }

    private void endCall() {
        chars = 0;
        if (open.isEmpty()) {
            return;
        }
        closeDownTo(0);
        Open call = open.pop();
        Node arguments = call.close();
        if (!call.name.isEmpty()) {
            calls.accept(call.name, arguments);
            return;
        }
        Stream.of(arguments, arguments.get("pCreateInfo"))
                .filter(struct -> !struct.get("imageType").isNull())
                .forEach(calls::acceptStruct);
    }
}
