package dev.vkimgfuzz.harness.internal.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.vkimgfuzz.corpus.internal.json.RecordJson;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Messages over a local socket, each as JSON behind its length. Standard output cannot serve, since drivers print there. */
public final class Channel implements AutoCloseable {
    private static final Map<String, Class<? extends Record>> TYPES = Stream.of(Request.class, Reply.class)
            .flatMap(type -> Stream.of(type.getPermittedSubclasses()))
            .collect(Collectors.toMap(Class::getSimpleName, type -> type.asSubclass(Record.class)));

    private final SocketChannel socket;
    private final ByteBuffer length = ByteBuffer.allocate(Integer.BYTES);

    public Channel(SocketChannel socket) {
        this.socket = socket;
    }

    public void send(Record message) throws IOException {
        byte[] text = (message.getClass().getSimpleName() + " " + RecordJson.compact(message)).getBytes(UTF_8);
        ByteBuffer frame = ByteBuffer.allocate(Integer.BYTES + text.length)
                .putInt(text.length)
                .put(text)
                .flip();
        while (frame.hasRemaining()) {
            socket.write(frame);
        }
    }

    /** Throws {@link EOFException} once the other side is gone. */
    public Record receive() throws IOException {
        byte[] bytes = new byte[fill(length.clear()).getInt(0)];
        fill(ByteBuffer.wrap(bytes));
        String text = new String(bytes, UTF_8);
        int space = text.indexOf(' ');
        return RecordJson.parse(
                requireNonNull(TYPES.get(text.substring(0, space))), text.substring(space + 1), "a message");
    }

    private ByteBuffer fill(ByteBuffer buffer) throws IOException {
        while (buffer.hasRemaining()) {
            if (socket.read(buffer) < 0) {
                throw new EOFException();
            }
        }
        return buffer;
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
