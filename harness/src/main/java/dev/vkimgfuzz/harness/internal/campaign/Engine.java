package dev.vkimgfuzz.harness.internal.campaign;

import dev.vkimgfuzz.harness.internal.session.Session;
import dev.vkimgfuzz.harness.internal.session.Stop;
import dev.vkimgfuzz.harness.internal.triage.Failure;
import dev.vkimgfuzz.oracles.model.Case;
import java.util.List;
import java.util.function.Consumer;

/** Where a campaign's cases come from. It runs them in rounds; what is known changes only between rounds. */
public interface Engine {
    String name();

    /** Whether any case is left. */
    boolean hasMore();

    /**
     * Runs one round on {@code sessions}. Its failures go to {@code sink} in an order that does not depend on their number,
     * also if it ends with an exception.
     */
    void round(List<Session> sessions, Totals totals, Stop stop, Consumer<Failure> sink);

    /** The valid cases that ran just before the one at {@code position}. */
    List<Case> history(Session session, long position);
}
