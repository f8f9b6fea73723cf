package dev.vkimgfuzz.generators.internal.shrink;

import dev.vkimgfuzz.oracles.model.Case;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Reduces a failing case until no pass finds a simpler one that fails. It knows no device and uses no randomness. */
public final class Shrinker {
    /**
     * What shrinking reached.
     *
     * @param attempts how often the predicate was asked
     * @param complete false if it was stopped early, so that a simpler case may exist
     */
    public record Result(Case minimal, int attempts, boolean complete) {}

    /** A pass that keeps succeeding may be crawling where a later one would leap. */
    private static final int LONGEST_STREAK = 40;

    private final Predicate<Case> stillFails;
    private final BooleanSupplier keepGoing;
    private final Set<Case> tried = new HashSet<>();
    private boolean stopped;

    private Shrinker(Predicate<Case> stillFails, BooleanSupplier keepGoing) {
        this.stillFails = stillFails;
        this.keepGoing = keepGoing;
    }

    /**
     * Shrinks {@code start}, which is taken to fail.
     *
     * @param stillFails asked at most once about a case, and only about one that is simpler than the last it accepted.
     *     Candidates may be invalid, also in their history, so it has to judge them before it runs them
     * @param keepGoing asked before each attempt
     */
    public static Result shrink(Case start, Predicate<Case> stillFails, BooleanSupplier keepGoing) {
        return new Shrinker(stillFails, keepGoing).run(start);
    }

    /** Every simpler case that one edit of {@code current} gives, the boldest first. */
    public static Stream<Case> candidates(Case current) {
        Simplicity bar = new Simplicity(current);
        return Passes.ALL.stream()
                .flatMap(pass -> simpler(pass, bar, any -> true))
                .distinct();
    }

    private static Stream<Case> simpler(Pass pass, Simplicity bar, Predicate<Case> wanted) {
        Case current = bar.subject();
        return pass.candidates(current)
                .filter(candidate -> !candidate.equals(current) && wanted.test(candidate))
                .filter(candidate -> new Simplicity(candidate).compareTo(bar) < 0);
    }

    private Result run(Case start) {
        Simplicity best = new Simplicity(start);
        int pass = 0;
        int streak = 0;
        for (int fruitless = 0; fruitless < Passes.ALL.size() && !stopped; ) {
            Optional<Case> better = simpler(Passes.ALL.get(pass), best, candidate -> !tried.contains(candidate))
                    .filter(this::endsPass)
                    .findFirst();
            if (better.isPresent() && !stopped) {
                best = new Simplicity(better.get());
                fruitless = 0;
                streak++;
            } else {
                fruitless++;
            }
            if (fruitless > 0 || streak == LONGEST_STREAK) {
                pass = (pass + 1) % Passes.ALL.size();
                streak = 0;
            }
        }
        return new Result(best.subject(), tried.size(), !stopped);
    }

    private boolean endsPass(Case candidate) {
        stopped = !keepGoing.getAsBoolean();
        return stopped || (tried.add(candidate) && stillFails.test(candidate));
    }
}
