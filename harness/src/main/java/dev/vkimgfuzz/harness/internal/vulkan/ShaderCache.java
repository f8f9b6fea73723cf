package dev.vkimgfuzz.harness.internal.vulkan;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.zip.CRC32;

/**
 * The SPIR-V that earlier processes have compiled, in one file to which each appends. A new worker then need not load the
 * compiler, which costs a third of its start. Whatever goes wrong here only costs that time.
 */
final class ShaderCache {
    private static final long MOST_BYTES = 64 << 20;

    /** An entry starts with its length, the hash and the length of its key, and the checksum of the key and code that follow. */
    private static final int HEADER = 4 * Integer.BYTES;

    private final Optional<Path> file;
    private final Map<Integer, ByteBuffer> entries = new HashMap<>();

    ShaderCache(Optional<Path> file) {
        this.file = file;
        file.ifPresent(this::read);
    }

    private void read(Path path) {
        try (FileChannel channel = FileChannel.open(path)) {
            ByteBuffer all = channel.map(FileChannel.MapMode.READ_ONLY, 0, Math.min(channel.size(), MOST_BYTES));
            for (int at = 0; at < all.limit(); ) {
                int length = all.limit() - at < HEADER ? 0 : all.getInt(at);
                if (length < HEADER || length > all.limit() - at) {
                    discard();
                    return;
                }
                entries.put(all.getInt(at + Integer.BYTES), all.slice(at, length));
                at += length;
            }
        } catch (IOException none) {
            // The first shader that is compiled starts the file.
        }
    }

    /** The code that was stored under {@code key}, or else that of {@code compiler}, which is then stored. */
    int[] get(String key, Supplier<int[]> compiler) {
        byte[] text = key.getBytes(UTF_8);
        ByteBuffer entry = entries.get(key.hashCode());
        if (entry != null && entry.getInt(2 * Integer.BYTES) == text.length) {
            if (entry.getInt(3 * Integer.BYTES) != checksum(entry)) {
                discard();
            } else if (entry.slice(HEADER, text.length).equals(ByteBuffer.wrap(text))) {
                int[] code = new int[(entry.limit() - HEADER - text.length) / Integer.BYTES];
                entry.slice(HEADER + text.length, code.length * Integer.BYTES)
                        .asIntBuffer()
                        .get(code);
                return code;
            }
        }
        int[] code = compiler.get();
        file.ifPresent(path -> append(path, key.hashCode(), text, code));
        return code;
    }

    private static void append(Path path, int hash, byte[] key, int[] code) {
        ByteBuffer entry = ByteBuffer.allocate(HEADER + key.length + code.length * Integer.BYTES);
        entry.putInt(entry.limit()).putInt(hash).putInt(key.length).putInt(0).put(key);
        entry.asIntBuffer().put(code);
        entry.putInt(3 * Integer.BYTES, checksum(entry));
        try (FileChannel channel = FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
            // One write, so that the entries of two processes do not mix.
            channel.write(entry.clear());
        } catch (IOException e) {
            // The next process compiles it again.
        }
    }

    private static int checksum(ByteBuffer entry) {
        CRC32 sum = new CRC32();
        sum.update(entry.slice(HEADER, entry.limit() - HEADER));
        return (int) sum.getValue();
    }

    /** Deleted and never truncated, since other processes have it mapped. */
    private void discard() {
        file.ifPresent(path -> path.toFile().delete());
    }
}
