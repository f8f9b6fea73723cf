package dev.vkimgfuzz.harness.internal.triage;

import dev.vkimgfuzz.corpus.internal.fault.Witness;
import dev.vkimgfuzz.generators.internal.shrink.Mutations;
import dev.vkimgfuzz.oracles.model.Case;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Changes several things at once in a witness, and goes on from each case that still fails; in between it runs {@link
 * NearCases}. That meets the siblings and the effects which one change does not show, and which the search would
 * otherwise bring on some later night.
 */
final class RandomWalk {
    private static final int STEPS = 256;
    private static final int CASES_A_STEP = 8;
    private static final int MOST_EDITS = 3;
    private static final int TRIES_TO_LEAVE = 4;

    private final Witness witness;
    private final Neighbourhood around;
    private final Optional<NearCases> generated;
    private final Random random;
    private final List<Case> failing = new ArrayList<>();
    private int steps;

    /** {@code near} are neighbours that have run. */
    RandomWalk(Witness witness, Neighbourhood around, List<Case> near, Optional<NearCases> generated) {
        this.generated = generated;
        this.witness = witness;
        this.around = around;
        random = new Random(witness.outside().hashCode());
        failing.add(witness.subject());
        failing.addAll(around.failing(near));
    }

    Witness witness() {
        return witness;
    }

    boolean isOver() {
        return steps == STEPS;
    }

    /** The failures of a few more cases. May throw {@link Neighbourhood.OutOfBudget}. */
    List<Failure> step(LearningBudget budget) {
        if (generated.isPresent() && steps % 3 != 0) {
            around.run(generated.get().next(CASES_A_STEP, steps % 3 == 1), budget);
        } else {
            mutate(budget);
        }
        steps++;
        return around.takeFailures();
    }

    private void mutate(LearningBudget budget) {
        // Siblings lie outside the extent, and further effects within it.
        List<Case> cases = IntStream.range(0, CASES_A_STEP)
                .mapToObj(i -> i == CASES_A_STEP - 1 ? afterAnother() : next(i % 2 == 0 ? TRIES_TO_LEAVE : 0))
                .filter(one -> !around.hasRun(one))
                .distinct()
                .toList();
        around.run(cases, budget);
        around.failing(cases)
                .forEach(one -> failing.add(one.withBefore(witness.subject().before())));
    }

    /** A command that leaves something undone may use what the last one left, such as a pointer to its attachment. */
    private Case afterAnother() {
        Case last = next(0);
        return last.before().isEmpty() ? last.withBefore(List.of(next(0), next(TRIES_TO_LEAVE))) : last;
    }

    private Case next(int triesToLeave) {
        // Half of the cases start afresh, or the walk would stay wherever failures are densest.
        Case subject = random.nextBoolean() ? witness.subject() : failing.get(random.nextInt(failing.size()));
        for (int edits = 1 + random.nextInt(MOST_EDITS); edits > 0; edits--) {
            subject = Mutations.of(subject, random);
        }
        return triesToLeave > 0 && around.isWithinFault(subject) ? next(triesToLeave - 1) : subject;
    }
}
