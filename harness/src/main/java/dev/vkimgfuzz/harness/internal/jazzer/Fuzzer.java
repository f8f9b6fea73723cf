package dev.vkimgfuzz.harness.internal.jazzer;

import static java.util.Objects.requireNonNull;

import com.code_intelligence.jazzer.Jazzer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Jazzer's loop, which never returns, as a source of inputs. The loop has a thread of its own and takes turns with its
 * caller, so the driver stays on the worker's main thread. A process can have only one.
 */
public final class Fuzzer {
    /** The options that leave crashes, hangs and memory to the supervisor, and signals to the JVM. */
    private static final String UNSUPERVISED =
            "-handle_segv=0 -handle_bus=0 -handle_abrt=0 -handle_ill=0 -handle_fpe=0 "
                    + "-handle_int=0 -handle_term=0 -handle_xfsz=0 -handle_usr1=0 -handle_usr2=0 -timeout=0 -rss_limit_mb=0 "
                    + "-detect_leaks=0 -verbosity=0 -report_slow_units=" + Integer.MAX_VALUE;

    private static final int SHARING_SECONDS = 5;

    private static @Nullable Fuzzer running;

    private final Thread thread;
    private final Semaphore loopsTurn = new Semaphore(0);
    private final Semaphore callersTurn = new Semaphore(0);
    private Predicate<byte[]> target = input -> false;
    private @Nullable Throwable failure;

    /** Jazzer first offers the inputs in the guide's folder, and adds there each mutant that reaches something new. */
    public Fuzzer(JazzerSetup guide, int seed) {
        List<String> arguments = new ArrayList<>(List.of(UNSUPERVISED.split(" ")));
        arguments.addAll(List.of(
                "--target_class=" + Fuzzer.class.getName(),
                // Feedback says more about a case than the branches of our own bytecode would, and needs no rewriting.
                "--hooks=false",
                // 0 would ask for a random seed.
                "-seed=" + Integer.toUnsignedString(seed == 0 ? 1 : seed),
                "-max_len=" + Journal.LONGEST_INPUT,
                // A shorter input is a plainer case, which is a poorer start for further mutants.
                "-reduce_inputs=0",
                "-reload=" + (guide.shared() ? SHARING_SECONDS : 0),
                "-artifact_prefix=" + System.getProperty("java.io.tmpdir") + "/",
                guide.inputs()));
        thread = new Thread(() -> loop(arguments), "jazzer");
        thread.setDaemon(true);
    }

    private void loop(List<String> arguments) {
        running = this;
        try {
            Jazzer.main(arguments.toArray(String[]::new));
        } catch (IOException | InterruptedException | RuntimeException | Error e) {
            failure = e;
        }
        callersTurn.release();
    }

    /**
     * Gives inputs to {@code wantsMore} until it returns false. Whatever the process covers from then until the next call
     * still counts for that last input.
     */
    public void feed(Predicate<byte[]> wantsMore) {
        target = wantsMore;
        if (thread.getState() == Thread.State.NEW) {
            thread.start();
        } else {
            loopsTurn.release();
        }
        callersTurn.acquireUninterruptibly();
        if (failure != null) {
            throw failure instanceof RuntimeException own ? own : new IllegalStateException(failure);
        }
    }

    /** Jazzer's entry point. */
    public static void fuzzerTestOneInput(byte[] input) {
        requireNonNull(running).take(input);
    }

    private void take(byte[] input) {
        try {
            if (target.test(input)) {
                return;
            }
        } catch (RuntimeException | Error e) {
            // Jazzer would take it for a finding and end the process.
            failure = e;
        }
        callersTurn.release();
        loopsTurn.acquireUninterruptibly();
    }
}
