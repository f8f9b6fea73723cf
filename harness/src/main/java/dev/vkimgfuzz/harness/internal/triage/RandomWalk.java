package dev.vkimgfuzz.harness.internal.triage;

import dev.vkimgfuzz.corpus.internal.fault.Witness;
import dev.vkimgfuzz.generators.internal.shrink.Neighbours;
import dev.vkimgfuzz.oracles.internal.extent.Facets;
import dev.vkimgfuzz.oracles.internal.extent.FaultExtent;
import dev.vkimgfuzz.oracles.internal.extent.FormatFamily;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Format;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Changes several things at once in a witness, by going on from each case that still fails. That meets the siblings and the
 * effects which one change does not show, and which the search would otherwise bring on some later night.
 */
final class RandomWalk {
    private static final int STEPS = 48;
    private static final int CASES_A_STEP = 8;

    private final Witness witness;
    private final Neighbourhood around;
    private final Random random;
    private final List<Case> failing = new ArrayList<>();
    private final FaultExtent extent;

    /** Failing cases with one thing less, by which they leave the extent. A sibling is likeliest there. */
    private final Deque<Case> exits = new ArrayDeque<>();

    private int steps;

    /** {@code near} are neighbours that have run. */
    RandomWalk(Witness witness, Neighbourhood around, List<Case> near) {
        this.witness = witness;
        this.around = around;
        random = new Random(witness.symptom().label().hashCode());
        extent = witness.extent();
        failing.add(witness.subject());
        around.failing(near).forEach(this::goOnFrom);
    }

    Witness witness() {
        return witness;
    }

    boolean isOver() {
        return steps == STEPS;
    }

    /** The failures of a few more cases. May throw {@link Neighbourhood.OutOfBudget}. */
    List<Failure> step(LearningBudget budget) {
        List<Case> cases = Stream.concat(
                        exits.stream().limit(CASES_A_STEP / 2), Stream.generate(() -> edit(any(failing))))
                .limit(CASES_A_STEP)
                .distinct()
                .toList();
        around.run(cases, budget);
        steps++;
        exits.removeAll(cases);
        around.failing(cases).stream().filter(one -> !failing.contains(one)).forEach(this::goOnFrom);
        return around.failuresOf(cases).toList();
    }

    private void goOnFrom(Case subject) {
        failing.add(subject);
        if (exits.size() < STEPS * CASES_A_STEP / 2) {
            Neighbours.slightlySimpler(subject)
                    .filter(edit ->
                            !extent.containsAny(Facets.ofParts(edit, witness.symptom())) && !exits.contains(edit))
                    .distinct()
                    .forEach(exits::add);
        }
    }

    private Case edit(Case subject) {
        int choice = random.nextInt(5);
        if (choice == 0) {
            Format old = any(FaultExtent.formatsOf(subject));
            return Neighbours.withFormat(
                    subject,
                    old,
                    any(
                            random.nextBoolean()
                                    ? Neighbours.commonFormats()
                                    : FormatFamily.of(old).formats()));
        }
        List<Case> edits = choice == 1 ? Neighbours.slightlySimpler(subject).toList() : Neighbours.of(subject);
        return edits.isEmpty() ? subject : any(edits);
    }

    private <T> T any(List<T> list) {
        return list.get(random.nextInt(list.size()));
    }
}
