package dev.vkimgfuzz.harness.internal.campaign;

import dev.vkimgfuzz.generators.internal.shrink.Shrinker;
import dev.vkimgfuzz.harness.internal.protocol.Reply;
import dev.vkimgfuzz.harness.internal.protocol.Scope;
import dev.vkimgfuzz.harness.internal.session.Patience;
import dev.vkimgfuzz.harness.internal.session.Session;
import dev.vkimgfuzz.harness.internal.session.Stop;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.validity.Judgement;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Shrinks a failing case on a driver, and confirms the result in a process that has run nothing else. */
public final class Reducer implements AutoCloseable {
    /** How long shrinking may go on after the run's time is up, since a half-shrunk case has no steady name. */
    static final Duration GRACE = Duration.ofSeconds(45);

    private static final Duration LONGEST_SHRINK = Duration.ofMinutes(2);
    private static final int STEADY = 4;
    private static final int TRIES = 10;

    /** A case, and the symptom that it last showed. */
    public record Shrunk(Case minimal, Symptom symptom, boolean complete, int attempts) {}

    /** {@code last} is empty if no try failed. */
    public record Repeats(int failures, int tries, Optional<Reply.Failure> last) {}

    private final Session warm;
    private final Stop stop;
    private @Nullable Session fresh;

    public Reducer(Session warm, Stop stop) {
        this.warm = warm;
        this.stop = stop;
    }

    static Scope scopeOf(Symptom symptom) {
        return symptom.check() == Check.VALIDITY ? Scope.LAYER : Scope.DRIVER;
    }

    /** Shrinks a case that is taken to show {@code symptom}. */
    public Shrunk shrink(Case start, Symptom symptom) {
        Shrunk shrunk = shrink(start, symptom, Set.of(), any -> true);
        List<Case> history = shrunk.minimal().before();
        if (history.size() == 1 && symptom.claim().isFatal()) {
            // The process may have ended in the earlier case, and then the last one has no part in it.
            warm.refresh();
            Optional<Reply.Failure> own =
                    warm.examine(history.get(0), scopeOf(symptom)).like(symptom);
            if (own.isPresent()) {
                return shrink(history.get(0), own.get().symptom());
            }
        }
        return shrunk;
    }

    /** Tries only {@code allowed} candidates, and ends early at one of the {@code minima} that earlier shrinking has reached. */
    Shrunk shrink(Case start, Symptom symptom, Set<Case> minima, Predicate<Case> allowed) {
        Judge judge = new Judge(start, symptom);
        long end = System.nanoTime() + LONGEST_SHRINK.toNanos();
        Shrinker.Result result = Shrinker.shrink(
                start, allowed.and(judge), () -> !stop.isOverdue(GRACE) && System.nanoTime() - end < 0, minima);
        return new Shrunk(
                result.minimal(),
                judge.seen.getOrDefault(result.minimal(), symptom),
                result.complete(),
                result.attempts());
    }

    /** Says whether a candidate still fails. */
    private final class Judge implements Predicate<Case> {
        private final Symptom wanted;
        private final Patience patience = Patience.brief(warm.setup().patience());
        private final Map<Case, Symptom> seen = new HashMap<>();
        private Case accepted;
        /** Whether the worker may hold the state that the accepted history leaves. */
        private boolean tainted = true;

        Judge(Case start, Symptom wanted) {
            this.wanted = wanted;
            accepted = start;
        }

        @Override
        public boolean test(Case candidate) {
            boolean sameHistory = candidate.before().equals(accepted.before());
            if (!sameHistory && tainted) {
                warm.refresh();
                tainted = false;
            }
            Patience limit = wanted.claim() == Claim.HANG
                    ? patience
                    : Patience.of(warm.setup().patience());
            Optional<Reply.Failure> failure =
                    warm.examine(candidate, scopeOf(wanted), false, limit).like(wanted);
            tainted |= sameHistory || failure.isPresent();
            if (failure.isPresent()) {
                seen.put(candidate, failure.get().symptom());
                accepted = candidate;
            }
            return failure.isPresent();
        }
    }

    /** Runs a case in a new process until it is clear whether it fails every time, sometimes or never. */
    public Repeats repeat(Case subject, Symptom symptom) {
        Session session = fresh();
        session.refresh();
        return repeat(session, subject, symptom);
    }

    static Repeats repeat(Session session, Case subject, Symptom symptom) {
        // Each fatal failure costs a process.
        int enough = symptom.claim().isFatal() ? 1 : STEADY;
        Optional<Reply.Failure> last = Optional.empty();
        int failures = 0;
        int tries = 0;
        for (;
                tries < TRIES
                        && (failures < enough
                                || (failures < tries && !symptom.claim().isFatal()));
                tries++) {
            Optional<Reply.Failure> failure =
                    session.examine(subject, scopeOf(symptom)).like(symptom);
            failures += failure.isPresent() ? 1 : 0;
            last = failure.isPresent() ? failure : last;
        }
        return new Repeats(failures, tries, last);
    }

    /** What the layer says about a case that accuses the driver; not {@code ran} if there is no layer. */
    Reply.Examined underLayer(Case subject, Symptom symptom) {
        // Commands that end the process would take the layer's report with them.
        boolean submits = !symptom.claim().isFatal();
        if (!submits && symptom.activity().isEmpty()) {
            return new Reply.Examined(new Judgement(List.of(), List.of()), false, List.of());
        }
        return warm.examine(subject, submits ? Scope.UNDER_LAYER : Scope.LAYER);
    }

    /** Starts the process for the next confirmation in the background. */
    Session fresh() {
        if (fresh == null) {
            fresh = new Session(warm.setup().withOptimising(false), stop);
        }
        return fresh;
    }

    @Override
    public void close() {
        if (fresh != null) {
            fresh.close();
        }
    }
}
