package dev.vkimgfuzz.harness.internal.session;

import dev.vkimgfuzz.harness.internal.driver.EnvironmentException;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.function.BooleanSupplier;

/**
 * The GPU that the workers of a command share. A hang or a lost device ends in a reset, which hits them all. The others are
 * then stopped, and each request that was in flight is made again alone, so that only the cause is blamed.
 */
public final class SharedGpu {
    public static final int RESETS = 50;

    /** What it takes to confirm a failure: on a GPU by itself, and in a new process. */
    private static final int RESETS_TO_CONFIRM = 2;

    private static final Duration RECOVERY = Duration.ofMinutes(1);

    /** A request that runs cases, and can be made again. */
    interface Work<T> {
        T run() throws Death;
    }

    private static final class Turn {
        private final Runnable halt;
        private boolean accompanied;

        Turn(Runnable halt) {
            this.halt = halt;
        }
    }

    private final int most;
    private final Set<Turn> running = new HashSet<>();
    private int resets;
    private long lastReset;

    /** The requests that the last reset has hit, and that have yet to run alone. */
    private int hit;

    private boolean retrying;
    private boolean explained;
    private boolean blamed;

    /** Cases run until there have been more than {@code most} resets. */
    public SharedGpu(int most) {
        this.most = most;
    }

    public synchronized int resets() {
        return resets;
    }

    /** Whether no further case may run. */
    public synchronized boolean isSpent() {
        return resets > most;
    }

    /** Whether a reset may be caused on purpose, which must leave enough to confirm a failure. */
    synchronized boolean mayReset() {
        return most - resets > RESETS_TO_CONFIRM;
    }

    /** Whether a device that does not open may still come back. */
    synchronized boolean isRecovering() {
        return resets > 0 && System.nanoTime() - lastReset < RECOVERY.toNanos();
    }

    /** Runs {@code work} beside that of other workers. {@code halt} ends it from another thread. */
    <T> T share(Work<T> work, Runnable halt) throws Death {
        Turn turn = enter(halt);
        Death death;
        try {
            return work.run();
        } catch (Death seen) {
            death = seen;
            if (!isHit(turn, seen)) {
                throw seen;
            }
        } finally {
            leave(turn);
        }
        return alone(work, death);
    }

    /** Near the limit there are no resets left to tell the workers apart, so they take turns. */
    private synchronized Turn enter(Runnable halt) {
        await(() -> hit == 0 && (running.isEmpty() || mayReset()));
        requireResets();
        Turn turn = new Turn(halt);
        running.add(turn);
        running.forEach(each -> each.accompanied |= running.size() > 1);
        return turn;
    }

    private synchronized void leave(Turn turn) {
        running.remove(turn);
        notifyAll();
    }

    /** Whether the death may be another worker's doing. The first loss stops the others. */
    private synchronized boolean isHit(Turn turn, Death death) {
        if (hit == 0 && death.isLoss()) {
            countReset();
            explained = false;
            blamed = false;
            running.stream().filter(other -> !other.equals(turn)).forEach(other -> other.halt.run());
        }
        boolean isHit = turn.accompanied && (hit > 0 || death.isLoss());
        hit += isHit ? 1 : 0;
        return isHit;
    }

    private <T> T alone(Work<T> work, Death first) throws Death {
        boolean mine = false;
        T result;
        try {
            synchronized (this) {
                await(() -> running.isEmpty() && !retrying);
                requireResets();
                retrying = true;
                mine = true;
            }
            result = work.run();
        } catch (Death again) {
            synchronized (this) {
                if (again.isLoss()) {
                    countReset();
                    explained = true;
                }
            }
            throw again;
        } finally {
            synchronized (this) {
                retrying &= !mine;
                hit--;
                notifyAll();
            }
        }
        if (first.isLoss() && isLeftToBlame()) {
            throw first;
        }
        return result;
    }

    /** A loss that no request repeats alone must not vanish, so one of those that saw it passes it on. */
    private synchronized boolean isLeftToBlame() {
        await(() -> hit == 0);
        boolean left = !explained && !blamed;
        blamed = true;
        return left;
    }

    private void countReset() {
        resets++;
        lastReset = System.nanoTime();
    }

    private void requireResets() {
        if (isSpent()) {
            throw new EnvironmentException("the GPU hung or was lost %s, and --max-resets is %d"
                    .formatted(resets == 1 ? "once" : resets + " times", most));
        }
    }

    private synchronized void await(BooleanSupplier done) {
        try {
            while (!done.getAsBoolean()) {
                wait();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Stop.Interrupted();
        }
    }
}
