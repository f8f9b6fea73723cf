package dev.vkimgfuzz.harness.internal.jazzer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.code_intelligence.jazzer.agent.AgentInstaller;
import dev.vkimgfuzz.harness.internal.vulkan.Natives;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Jazzer's loop, with the worker as its mutator. Jazzer chooses a kept case, by how rare the points are that its mutants
 * reach; the worker runs a case and reports its points, which are edges or {@link Features}.
 *
 * <p>An input of the loop is a kept case's name and the points that it was the first to reach. A new worker thus catches up
 * without running a case. The loop never returns, so it has a thread of its own and takes turns with its caller. A
 * process can have only one.
 */
public final class Fuzzer {
    /** The options that leave crashes, hangs and memory to the supervisor, and signals to the JVM. */
    private static final String UNSUPERVISED =
            "-handle_segv=0 -handle_bus=0 -handle_abrt=0 -handle_ill=0 -handle_fpe=0 "
                    + "-handle_int=0 -handle_term=0 -handle_xfsz=0 -handle_usr1=0 -handle_usr2=0 -timeout=0 -rss_limit_mb=0 "
                    + "-detect_leaks=0 -verbosity=0 -report_slow_units=" + Integer.MAX_VALUE;
    /** The options that make each mutant come from one kept input, as it is. */
    private static final String ONE_PARENT = "-mutate_depth=1 -cross_over=0 -reduce_inputs=0 -len_control=0";
    /** Jazzer's own entry point has no place for a mutator. These classes exist only once its agent is installed. */
    private static final String RUNTIME = "com.code_intelligence.jazzer.runtime.";
    /** Jazzer tells no more counters apart. The last is reached by every input, since it ends if the first reaches none. */
    private static final int MOST_COUNTERS = 1 << 18;

    private static final int LONGEST_NAME = 256;
    private static final int SHARING_SECONDS = 5;
    private static final byte END_OF_NAME = '\n';

    private static @Nullable Fuzzer running;

    private final int points;
    private final Semaphore loopsTurn = new Semaphore(0);
    private final Semaphore callersTurn = new Semaphore(0);
    private final BitSet reached = new BitSet();
    private ByteBuffer counters = ByteBuffer.allocate(0);
    private String parent = "";
    private byte[] mutant = {};
    private @Nullable Throwable failure;
    private int[] reported = {};

    /** The first call starts the loop for points below {@code count}, and waits until it has read the run's inputs. */
    public static Fuzzer ofProcess(JazzerSetup guide, int count, int seed) {
        return running == null ? new Fuzzer(guide, count, seed) : running;
    }

    private Fuzzer(JazzerSetup guide, int count, int seed) {
        points = Math.min(count, MOST_COUNTERS - 1);
        List<String> arguments = new ArrayList<>(List.of(("jazzer " + UNSUPERVISED + " " + ONE_PARENT).split(" ")));
        arguments.addAll(List.of(
                // 0 would ask for a random seed.
                "-seed=" + Integer.toUnsignedString(seed == 0 ? 1 : seed),
                "-max_len=" + (LONGEST_NAME + points * Integer.BYTES),
                "-reload=" + (guide.shared() ? SHARING_SECONDS : 0),
                "-artifact_prefix=" + System.getProperty("java.io.tmpdir") + "/",
                guide.inputs()));
        Thread thread = new Thread(() -> loop(arguments), "jazzer");
        thread.setDaemon(true);
        thread.start();
        awaitTurn();
    }

    /** The name of the kept case to mutate next; at times none. It changes with each {@link #report}. */
    public Optional<String> parent() {
        return Optional.of(parent).filter(name -> !name.isEmpty());
    }

    /** Tells Jazzer what a case has reached. If any of that is new, {@code keep} stores the case and returns its name. */
    public void report(int[] all, Supplier<String> keep) {
        reported = all;
        int[] news = Arrays.stream(all)
                .map(point -> point % points)
                .filter(point -> !reached.get(point))
                .distinct()
                .toArray();
        byte[] name = (news.length == 0 ? "" : keep.get()).getBytes(UTF_8);
        ByteBuffer input = ByteBuffer.allocate(name.length + 1 + news.length * Integer.BYTES);
        input.put(name).put(END_OF_NAME).asIntBuffer().put(news);
        mutant = input.array();
        loopsTurn.release();
        awaitTurn();
    }

    private void awaitTurn() {
        callersTurn.acquireUninterruptibly();
        if (failure != null) {
            throw new IllegalStateException("Jazzer has ended: " + failure, failure);
        }
    }

    private void loop(List<String> arguments) {
        running = this;
        try {
            AgentInstaller.install(false);
            Class<?> map = Class.forName(RUNTIME + "CoverageMap");
            map.getMethod("enlargeIfNeeded", int.class).invoke(null, points);
            counters = Natives.memoryAt(map.getField("countersAddress").getLong(null), points + 1);
            Object status = Class.forName(RUNTIME + "FuzzTargetRunnerNatives")
                    .getMethod("startLibFuzzer", byte[][].class, Class.class, boolean.class)
                    .invoke(
                            null,
                            arguments.stream().map(word -> word.getBytes(UTF_8)).toArray(byte[][]::new),
                            Fuzzer.class,
                            true);
            failure = new IllegalStateException("status " + status);
        } catch (ReflectiveOperationException | RuntimeException | Error e) {
            failure = e;
        }
        callersTurn.release();
    }

    /** Reads up to the points. */
    private static String nameOf(ByteBuffer input) {
        byte[] name = new byte[LONGEST_NAME];
        int length = 0;
        for (byte next; input.hasRemaining() && (next = input.get()) != END_OF_NAME; ) {
            name[length++] = next;
        }
        return new String(name, 0, length, UTF_8);
    }

    private int mutate(ByteBuffer input, int size) {
        parent = nameOf(input.slice(0, size));
        callersTurn.release();
        loopsTurn.acquireUninterruptibly();
        input.put(mutant);
        return mutant.length;
    }

    private void run(ByteBuffer input) {
        nameOf(input);
        while (input.remaining() >= Integer.BYTES) {
            reach(input.getInt());
        }
        for (int point : reported) {
            reach(point);
        }
        reported = new int[0];
        counters.put(points, (byte) 1);
    }

    private void reach(int point) {
        reached.set(point % points);
        counters.put(point % points, (byte) 1);
    }

    // Jazzer's native code looks these four up by name.

    static int mutateOne(long data, int size, int room, int seed) {
        return requireNonNull(running).mutate(Natives.memoryAt(data, room), size);
    }

    static int runOne(long data, int size) {
        requireNonNull(running).run(Natives.memoryAt(data, size));
        return 0;
    }

    static int crossOver(long first, int firstSize, long second, int secondSize, long out, int room, int seed) {
        return 0;
    }

    static void dumpAllStackTraces() {}
}
