package dev.vkimgfuzz.generators.internal.shrink;

import static java.util.stream.Collectors.toSet;

import dev.vkimgfuzz.oracles.internal.traits.Trait;
import dev.vkimgfuzz.oracles.internal.traits.Traits;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.ShaderAccess;
import dev.vkimgfuzz.oracles.model.ShaderStage;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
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

    private record Access(Op op, ShaderStage stage) {}

    /** A pass that keeps succeeding may be crawling where a later one would leap. */
    private static final int LONGEST_STREAK = 40;

    private final Predicate<Case> stillFails;
    private final BooleanSupplier keepGoing;

    private final Map<Case, Boolean> answers = new HashMap<>();
    private boolean stopped;

    private Shrinker(Predicate<Case> stillFails, BooleanSupplier keepGoing) {
        this.stillFails = stillFails;
        this.keepGoing = keepGoing;
    }

    /**
     * Shrinks {@code start}, which is taken to fail.
     *
     * @param stillFails asked at most once about a case, and only about one that is simpler than one it accepted.
     *     Candidates may be invalid, also in their history, so it has to judge them before it runs them
     * @param keepGoing asked before each attempt
     */
    public static Result shrink(Case start, Predicate<Case> stillFails, BooleanSupplier keepGoing) {
        Shrinker shrinker = new Shrinker(stillFails, keepGoing);
        Case minimal = shrinker.withPlainerAccess(shrinker.descend(start));
        return new Result(minimal, shrinker.answers.size(), !shrinker.stopped);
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

    /** Runs all passes, but gives no shader another kind of access. */
    private Case descend(Case start) {
        Simplicity best = new Simplicity(start);
        Set<Access> accesses = accesses(start);
        Predicate<Case> wanted =
                candidate -> answers.getOrDefault(candidate, true) && accesses.containsAll(accesses(candidate));
        int pass = 0;
        int streak = 0;
        for (int fruitless = 0; fruitless < Passes.ALL.size() && !stopped; ) {
            Optional<Case> better = simpler(Passes.ALL.get(pass), best, wanted)
                    .filter(candidate -> fails(candidate) || stopped)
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
        return best.subject();
    }

    /**
     * One fault of a view shows to every kind of access, and should end as the plainest. But if the case then fails
     * without a trait that it needed before, that kind of access has another fault, which would swallow this one.
     */
    private Case withPlainerAccess(Case minimal) {
        Set<Access> own = accesses(minimal);
        if (own.isEmpty() || stopped) {
            return minimal;
        }
        // These follow the kind of access, and say nothing about the fault.
        List<String> needed = Traits.of(minimal)
                .without(Trait.EXTENDED_USAGE)
                .without(Trait.VIEW_USAGE)
                .without(Trait.GATHER)
                .without(Trait.FRAGMENT)
                .nameParts();
        Set<Set<Access>> faulty = new HashSet<>();
        for (Case plainer : candidates(minimal).toList()) {
            Set<Access> kinds = accesses(plainer);
            if (!own.containsAll(kinds) && !faulty.contains(kinds) && fails(plainer)) {
                Case reached = descend(plainer);
                if (Traits.of(reached).nameParts().containsAll(needed)) {
                    return withPlainerAccess(reached);
                }
                faulty.add(kinds);
            }
        }
        return minimal;
    }

    private static Set<Access> accesses(Case subject) {
        return subject.steps().stream()
                .filter(ShaderAccess.class::isInstance)
                .map(ShaderAccess.class::cast)
                .map(step -> new Access(step.op(), step.stage()))
                .collect(toSet());
    }

    private boolean fails(Case candidate) {
        stopped = stopped || !keepGoing.getAsBoolean();
        return !stopped && answers.computeIfAbsent(candidate, stillFails::test);
    }
}
