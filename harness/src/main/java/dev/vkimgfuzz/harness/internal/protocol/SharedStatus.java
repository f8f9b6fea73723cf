package dev.vkimgfuzz.harness.internal.protocol;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.internal.json.RecordJson;
import dev.vkimgfuzz.harness.internal.calls.Registry;
import dev.vkimgfuzz.harness.internal.checks.Stage;
import dev.vkimgfuzz.harness.internal.checks.Tracker;
import dev.vkimgfuzz.oracles.profile.ImageQuery;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;

/** Memory that a worker shares with the supervisor. It says what is in flight, and outlives a crash. */
public final class SharedStatus implements Tracker {
    private static final int BEAT = 0;
    private static final int STAGE = 8;
    private static final int POSITION = 16;
    private static final int RULE = 24;
    private static final int COMMAND = 32;
    private static final int SLOWNESS = 40;
    private static final int STOP = 64;
    private static final int ABORT = 72;
    private static final int SURVIVING = 80;
    private static final int NOTING_QUERIES = 88;
    private static final int QUERY_LENGTH = 96;
    private static final int QUERY = 128;
    private static final int SIZE = 4096;
    private static final VarHandle LONGS = MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.nativeOrder());
    private static final List<Stage> STAGES = List.of(Stage.values());

    private final ByteBuffer memory;
    private long[] positions = {0};
    private long beats;

    private SharedStatus(ByteBuffer memory) {
        this.memory = memory;
    }

    public static SharedStatus in(Path file) throws IOException {
        try (FileChannel channel =
                FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            // Written, not left sparse, so that a full disk shows now and not as a fault in a later access.
            if (channel.size() == 0) {
                channel.write(ByteBuffer.allocate(SIZE));
            }
            return new SharedStatus(channel.map(FileChannel.MapMode.READ_WRITE, 0, SIZE));
        }
    }

    /** A note that nobody else reads. */
    public static SharedStatus unshared() {
        return new SharedStatus(ByteBuffer.allocateDirect(SIZE + Long.BYTES).alignedSlice(Long.BYTES));
    }

    /** Says which position each slot of the next batch stands for. Not a copy. */
    public void beginBatch(long... slots) {
        positions = slots;
    }

    @Override
    @SuppressWarnings("EnumOrdinal") // Both processes are of one build.
    public void mark(int slot, Stage stage) {
        // The complement of the first position stands for the whole batch.
        set(POSITION, slot == WHOLE_BATCH ? ~positions[0] : positions[slot]);
        set(STAGE, stage.ordinal());
        set(BEAT, ++beats);
    }

    /** Notes the id of the first rule that the case under the layer breaks, or -1. */
    public void markRule(int id) {
        set(RULE, id);
    }

    /** Notes the id in the {@link Registry} of the command that is running, or -1. */
    public void markCommand(int id) {
        set(COMMAND, id + 1L);
    }

    /** The command of a plan that is running. */
    public Optional<String> command() {
        long id = get(COMMAND) - 1;
        return id >= 0 && id < Registry.size() ? Optional.of(Registry.nameOf((int) id)) : Optional.empty();
    }

    /** Notes how many timeouts the generated cases in flight may take. */
    public void markSlowness(long times) {
        set(SLOWNESS, times);
    }

    public long slowness() {
        return Math.max(1, get(SLOWNESS));
    }

    /** Changes whenever the worker gets anywhere. */
    public long beat() {
        return get(BEAT);
    }

    public Stage stage() {
        return STAGES.get(Math.floorMod(get(STAGE), STAGES.size()));
    }

    /** The case in flight, or the first of its batch. */
    public long position() {
        return isWholeBatch() ? ~get(POSITION) : get(POSITION);
    }

    public boolean isWholeBatch() {
        return get(POSITION) < 0;
    }

    public int rule() {
        return (int) get(RULE);
    }

    /** Asks the worker to answer with what it has, or withdraws that. */
    public void setStop(boolean stop) {
        set(STOP, stop ? 1 : 0);
    }

    public boolean isStop() {
        return get(STOP) != 0;
    }

    /** Asks a stuck worker to abort, which shows where it is. */
    public void requestAbort() {
        set(ABORT, 1);
    }

    public boolean isAbort() {
        return get(ABORT) != 0;
    }

    /** Asks the worker to outlive an abort of its driver during the next request, or not to. */
    public void setSurviving(boolean surviving) {
        set(SURVIVING, surviving ? 1 : 0);
    }

    public boolean isSurviving() {
        return get(SURVIVING) != 0;
    }

    /** Asks the worker to note each question about an image's support before it asks it. */
    public void noteQueries() {
        set(NOTING_QUERIES, 1);
    }

    public void markQuery(ImageQuery query) {
        if (get(NOTING_QUERIES) != 0) {
            byte[] text = RecordJson.compact(query).getBytes(StandardCharsets.UTF_8);
            int length = text.length <= SIZE - QUERY ? text.length : 0;
            memory.put(QUERY, text, 0, length);
            set(QUERY_LENGTH, length);
        }
    }

    /** The last question that was noted. A driver may have written over it. */
    public Optional<ImageQuery> query() {
        byte[] text = new byte[Math.floorMod(get(QUERY_LENGTH), SIZE - QUERY + 1)];
        memory.get(QUERY, text);
        try {
            return Optional.of(RecordJson.parse(ImageQuery.class, new String(text, StandardCharsets.UTF_8), "a query"));
        } catch (BadInputException none) {
            return Optional.empty();
        }
    }

    private void set(int at, long value) {
        LONGS.setOpaque(memory, at, value);
    }

    private long get(int at) {
        return (long) LONGS.getOpaque(memory, at);
    }
}
