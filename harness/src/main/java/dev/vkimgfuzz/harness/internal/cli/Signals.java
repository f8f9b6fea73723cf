package dev.vkimgfuzz.harness.internal.cli;

import dev.vkimgfuzz.harness.internal.driver.Temporary;
import dev.vkimgfuzz.harness.internal.session.Stop;
import java.io.Closeable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Turns Ctrl-C and SIGTERM into an orderly end, with the reports written and the command's own exit status. */
final class Signals {
    private static final long LONGEST_WAIT_SECONDS = 20;
    private static final CompletableFuture<Integer> STATUS = new CompletableFuture<>();

    private Signals() {}

    /** Has a signal interrupt {@code stop}, until the result is closed. */
    static Closeable interrupting(Stop stop) {
        Thread hook = new Thread(
                () -> {
                    stop.interrupt();
                    int status = STATUS.completeOnTimeout(Exit.ENVIRONMENT, LONGEST_WAIT_SECONDS, TimeUnit.SECONDS)
                            .join();
                    Temporary.deleteAll();
                    Runtime.getRuntime().halt(status);
                },
                "signal");
        Temporary.keepAtExit(true);
        Runtime.getRuntime().addShutdownHook(hook);
        return () -> {
            try {
                Runtime.getRuntime().removeShutdownHook(hook);
                Temporary.keepAtExit(false);
            } catch (IllegalStateException signalled) {
                // The hook is running, and ends the process once it has the status.
            }
        };
    }

    static void exit(int status) {
        STATUS.complete(status);
        System.exit(status);
    }
}
