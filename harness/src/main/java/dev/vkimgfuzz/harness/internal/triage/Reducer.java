package dev.vkimgfuzz.harness.internal.triage;

import dev.vkimgfuzz.generators.internal.shrink.Shrinker;
import dev.vkimgfuzz.oracles.internal.claims.Signature;
import dev.vkimgfuzz.oracles.model.Case;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/** Shrinks a failing case on a driver. */
public final class Reducer {
    private static final Duration LONGEST_SHRINK = Duration.ofMinutes(2);
    private static final int OTHER_CRASHES = 2;

    /**
     * The failure of the simplest case that was reached.
     *
     * @param trials what each case that was tried showed
     */
    public record Shrunk(Failure failure, boolean complete, Map<Case, Trial> trials) {}

    /**
     * What shrinking may do.
     *
     * @param tries how often a candidate runs before it is taken to pass
     * @param runs the candidates that are worth running
     * @param accepts the failures with a like symptom that it may go on from
     */
    record Terms(int tries, Predicate<Case> runs, Predicate<Failure> accepts) {}

    private final Probe probe;
    private final BooleanSupplier late;

    public Reducer(Probe probe, BooleanSupplier late) {
        this.probe = probe;
        this.late = late;
    }

    /** Shrinks with no regard to known faults. */
    public Shrunk shrink(Failure start) {
        return shrink(start, new Terms(1, any -> true, any -> true));
    }

    Shrunk shrink(Failure start, Terms terms) {
        Judge judge = new Judge(start, terms);
        // What a stray write leaves can be traced only if its source had content.
        boolean filled = start.symptom().claim().isAboutTexels() && Sources.areFilled(start.subject());
        Predicate<Case> keepsContent = candidate -> !filled || Sources.areFilled(candidate);
        long end = System.nanoTime() + LONGEST_SHRINK.toNanos();
        Shrinker.Result result = Shrinker.shrink(
                start.subject(),
                terms.runs.and(keepsContent).and(judge),
                () -> mayGoOn(start) && System.nanoTime() - end < 0);
        Failure reached =
                judge.seen.getOrDefault(result.minimal(), judge.wanted).withPosition(start.position());
        List<Case> history = reached.subject().before();
        if (history.size() == 1 && start.isFatal() && mayGoOn(start)) {
            // The process may have ended in the earlier case, and then the last one has no part in it.
            probe.refresh();
            Optional<Failure> own =
                    probe.seek(history.get(0), start.symptom(), 1).alike(start);
            if (own.isPresent()) {
                return shrink(own.get().withPosition(start.position()), terms);
            }
        }
        return new Shrunk(reached, result.complete(), judge.trials);
    }

    private boolean mayGoOn(Failure start) {
        return !late.getAsBoolean() && (!start.symptom().claim().isLoss() || probe.mayReset());
    }

    /** Says whether a candidate still fails. */
    private final class Judge implements Predicate<Case> {
        private Failure wanted;
        private final Terms terms;
        private final Map<Case, Failure> seen = new HashMap<>();
        private final Map<Case, Trial> trials = new HashMap<>();
        private Case accepted;

        /** Whether the process may hold the state that the accepted history leaves. */
        private boolean tainted = true;

        private int otherCrashes;

        Judge(Failure wanted, Terms terms) {
            this.wanted = wanted;
            this.terms = terms;
            accepted = wanted.subject();
        }

        @Override
        public boolean test(Case candidate) {
            boolean sameHistory = candidate.before().equals(accepted.before());
            if (!sameHistory && tainted) {
                probe.refresh();
                tainted = false;
            }
            Trial trial = Repeats.seek(probe, candidate, wanted, terms.tries);
            trials.put(candidate, trial);
            // One fault shows in its texels in several ways, but two assertions are two faults.
            Optional<Failure> failure = trial.repeating(wanted)
                    .map(found -> isErratic(found) ? found.withSignature(Signature.ERRATIC) : found)
                    .filter(found ->
                            found.signature().detail().equals(wanted.signature().detail()))
                    .filter(terms.accepts);
            tainted |= sameHistory || failure.isPresent();
            failure.ifPresent(found -> {
                seen.put(candidate, found);
                accepted = candidate;
            });
            return failure.isPresent();
        }

        /** Once several candidates have crashed in other ways, the accepted case is asked whether it does so too. */
        private boolean isErratic(Failure found) {
            if (!wanted.signature().isErratic() && found.crashesUnlike(wanted) && ++otherCrashes == OTHER_CRASHES) {
                wanted = Repeats.withSignatureOfRepeats(probe, wanted.withSubject(accepted));
            }
            return wanted.signature().isErratic();
        }
    }
}
