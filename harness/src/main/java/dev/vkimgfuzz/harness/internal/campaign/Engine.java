package dev.vkimgfuzz.harness.internal.campaign;

import dev.vkimgfuzz.harness.internal.session.Session;
import dev.vkimgfuzz.harness.internal.session.Stop;
import dev.vkimgfuzz.oracles.model.Case;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;

/** Where a campaign's cases come from. It runs them in rounds; what is known changes only between rounds. */
public interface Engine {
    String name();

    /** Whether any case is left. */
    boolean hasMore();

    /** Runs one round on {@code sessions}, and returns its failures in an order that does not depend on their number. */
    List<Lead> round(List<Session> sessions, Totals totals, Stop stop);

    /** The valid cases that ran just before the one at {@code position}. */
    List<Case> history(Session session, long position);

    /** Runs {@code task} on each session at once, and waits for all. */
    static void onEach(List<Session> sessions, Consumer<Session> task) {
        List<FutureTask<Boolean>> others = new ArrayList<>();
        for (Session session : sessions.subList(1, sessions.size())) {
            others.add(new FutureTask<>(() -> task.accept(session), true));
            new Thread(others.get(others.size() - 1), "job").start();
        }
        RuntimeException failure = null;
        others.add(0, new FutureTask<>(() -> task.accept(sessions.get(0)), true));
        others.get(0).run();
        for (FutureTask<Boolean> job : others) {
            try {
                job.get();
            } catch (ExecutionException e) {
                failure = failure != null
                        ? failure
                        : e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
        if (failure != null) {
            throw failure;
        }
    }
}
