package dev.vkimgfuzz.harness.internal.protocol;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.harness.internal.driver.EnvironmentException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;

/** When a run first reached each edge of an instrumented driver, in a file that its workers share and that outlives them. */
public final class EdgeLog {
    /** The variable that names the file. Without it there is no log. */
    public static final String FILE = "VKIMGFUZZ_EDGES";

    private static final int COLUMNS = 3;

    /**
     * One edge.
     *
     * @param offset where it lies in its library
     * @param position that of the stream when it was reached
     * @param millis the time then, since 1970; 0 if it never was
     */
    public record Edge(long offset, long position, long millis) {
        public boolean isReached() {
            return millis != 0;
        }
    }

    private final LongBuffer rows;

    public EdgeLog(Path path, long[] offsets) {
        long bytes = (long) offsets.length * COLUMNS * Long.BYTES;
        try (FileChannel file =
                FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            if (file.size() != 0 && file.size() != bytes) {
                throw new BadInputException(path.toString(), "is no log of this driver's edges");
            }
            rows = file.map(FileChannel.MapMode.READ_WRITE, 0, bytes).asLongBuffer();
        } catch (IOException e) {
            throw new EnvironmentException("open " + path, e);
        }
        for (int edge = 0; edge < offsets.length; edge++) {
            rows.put(edge * COLUMNS, offsets[edge]);
        }
    }

    public void add(int[] edges, long position) {
        long now = System.currentTimeMillis();
        for (int edge : edges) {
            if (rows.get(edge * COLUMNS + 2) == 0) {
                rows.put(edge * COLUMNS + 1, position).put(edge * COLUMNS + 2, now);
            }
        }
    }

    public static List<Edge> read(Path path) throws IOException {
        LongBuffer rows = ByteBuffer.wrap(Files.readAllBytes(path)).asLongBuffer();
        List<Edge> edges = new ArrayList<>();
        while (rows.remaining() >= COLUMNS) {
            edges.add(new Edge(rows.get(), rows.get(), rows.get()));
        }
        return edges;
    }
}
