package dev.vkimgfuzz.harness.internal.session;

import dev.vkimgfuzz.harness.internal.triage.Deadline;
import java.time.Duration;
import java.util.Optional;

/** Tells the work of a command when to end. */
public final class Stop implements Deadline {
    /** How long shrinking may go on after the time is up, since a half-shrunk case has no steady name. */
    private static final Duration GRACE = Duration.ofSeconds(45);

    /** Thrown out of whatever waits for a worker once the work is interrupted. */
    public static final class Interrupted extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Interrupted() {
            super("interrupted", null, false, false);
        }
    }

    private volatile boolean interrupted;
    private volatile long deadline = Long.MAX_VALUE;
    private volatile long reprieve;
    private final long origin = System.nanoTime();

    /** Ends the work as soon as possible, as on Ctrl-C. */
    public void interrupt() {
        interrupted = true;
    }

    @Override
    public boolean isInterrupted() {
        return interrupted && System.nanoTime() - origin >= reprieve;
    }

    /** Lets interrupted work go on for a last while. */
    public void reprieve(Duration last) {
        reprieve = System.nanoTime() - origin + last.toNanos();
    }

    public void endReprieve() {
        reprieve = 0;
    }

    /** Sets the time after which no new case is generated. */
    public void setTimeLeft(Optional<Duration> left) {
        deadline = left.map(time -> System.nanoTime() - origin + time.toNanos()).orElse(Long.MAX_VALUE);
    }

    /** The seconds until no new case is generated; as good as infinite without a limit. */
    public double secondsLeft() {
        return (deadline - (double) (System.nanoTime() - origin)) / 1e9;
    }

    @Override
    public boolean isDue() {
        return isOverdue(Duration.ZERO);
    }

    @Override
    public boolean isLate() {
        return isOverdue(GRACE);
    }

    private boolean isOverdue(Duration grace) {
        return interrupted || System.nanoTime() - origin - grace.toNanos() >= deadline;
    }
}
