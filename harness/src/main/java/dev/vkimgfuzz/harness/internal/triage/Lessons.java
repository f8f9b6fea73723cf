package dev.vkimgfuzz.harness.internal.triage;

import dev.vkimgfuzz.corpus.internal.fault.Fault;
import dev.vkimgfuzz.corpus.internal.fault.Witness;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.model.Case;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The extents that are still to be learnt, and the failing neighbours that learning has met. */
final class Lessons {
    /** Where numbers hang on each other, each witness would lead to the next without end. */
    private static final int MOST_WITNESSES = 16;

    private record Task(String fault, ExtentLearner learner) {}

    private record Walk(String fault, RandomWalk walk) {}

    private final Probes probes;

    private final Set<Check> checks;
    private final FaultBook book;
    private final Deque<Task> tasks = new ArrayDeque<>();
    private final Deque<Walk> walks = new ArrayDeque<>();
    final Deque<Suspect> neighbours = new ArrayDeque<>();

    Lessons(Triage.Setting setting, FaultBook book) {
        probes = setting.probes();

        checks = setting.checks();
        this.book = book;
    }

    /** {@code witness} with what its shrinking has shown. No case runs. */
    Witness firstStage(Witness witness, Map<Case, Trial> trials) {
        return witness.learning() != Witness.Learning.GUESSED
                ? witness
                : new ExtentLearner(probes, book, "", witness, trials).fromTrialsAlone();
    }

    void add(String fault, Witness witness, Map<Case, Trial> trials) {
        if (witness.learning() == Witness.Learning.GUESSED || witness.learning() == Witness.Learning.PARTIAL) {

            tasks.add(new Task(fault, new ExtentLearner(probes, book, fault, witness, trials)));
        }
    }

    boolean hasWork(LearningBudget budget) {
        return !tasks.isEmpty() || (!walks.isEmpty() && budget.hasSpare());
    }

    /** Takes the oldest extent one stage further, or with none left a walk, if the budget allows. */
    void next(LearningBudget budget) {
        try {
            if (tasks.isEmpty()) {
                walk(budget);
            } else {
                learn(budget);
            }
        } catch (Neighbourhood.OutOfBudget later) {
            // The task stays first in line.
        }
    }

    private void learn(LearningBudget budget) {
        Task task = tasks.element();
        Witness before = task.learner.witness();
        ExtentLearner.Lesson lesson = task.learner.next(budget);
        tasks.remove();
        if (lesson.witness().learning() == Witness.Learning.COMPLETE) {
            task.learner.walk().ifPresent(walk -> walks.add(new Walk(task.fault, walk)));
        } else {
            tasks.add(task);
        }
        Fault fault = book.get(task.fault);
        book.revise(fault.withWitnesses(fault.witnesses().stream()
                .map(witness -> witness.subject().equals(before.subject())
                                && witness.symptom().equals(before.symptom())
                        ? lesson.witness().withSignature(witness.signature())
                        : witness)
                .toList()));
        queue(task.fault, before, lesson.failures());
    }

    private void walk(LearningBudget budget) {
        Walk next = walks.element();
        queue(next.fault, next.walk.witness(), next.walk.step(budget));
        walks.remove();
        if (!next.walk.isOver()) {
            walks.add(next);
        }
    }

    /** What a neighbour shows of another kind is left to the search, or a run of some checks would turn red for another. */
    private void queue(String fault, Witness witness, List<Failure> failures) {
        for (Failure failure : failures) {
            if (failure.symptom().isLike(witness.symptom())
                    && checks.contains(failure.symptom().check())
                    && book.get(fault).witnesses().size() < MOST_WITNESSES) {
                neighbours.add(new Suspect(failure, Suspect.Source.NEIGHBOUR, fault, Failure.of(witness)));
            }
        }
    }
}
