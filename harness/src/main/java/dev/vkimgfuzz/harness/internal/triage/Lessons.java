package dev.vkimgfuzz.harness.internal.triage;

import dev.vkimgfuzz.corpus.internal.fault.Fault;
import dev.vkimgfuzz.corpus.internal.fault.Witness;
import dev.vkimgfuzz.corpus.internal.run.Finding;
import dev.vkimgfuzz.oracles.model.Case;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/** The extents that are still to be learnt, and the failing neighbours that learning has met. */
final class Lessons {
    /** Where numbers hang on each other, each witness would lead to the next without end. */
    private static final int MOST_WITNESSES = 16;

    private record Task(String fault, ExtentLearner learner) {}

    private final Triage.Setting setting;
    private final FaultBook book;
    private final Deque<Task> tasks = new ArrayDeque<>();

    private final Walks walks;

    final Deque<Suspect> neighbours = new ArrayDeque<>();

    Lessons(Triage.Setting setting, FaultBook book) {
        this.setting = setting;
        this.book = book;
        walks = new Walks(name -> book.finding(name).map(Finding::hits).orElse(0L));
    }

    /** {@code witness} with what its shrinking has shown. No case runs. */
    Witness firstStage(Witness witness, Map<Case, Trial> trials) {
        return witness.learning() != Witness.Learning.GUESSED
                ? witness
                : new ExtentLearner(setting, book, "", witness, trials).fromTrialsAlone();
    }

    void add(String fault, Witness witness, Map<Case, Trial> trials) {
        // Each neighbour that failed would reset the GPU, and one that passed might have damaged its process.
        if (!setting.probes().warm().costsReset(witness.symptom().claim())
                && !witness.isAlwaysAvoided()
                && (witness.learning() == Witness.Learning.GUESSED || witness.learning() == Witness.Learning.PARTIAL)) {
            tasks.add(new Task(fault, new ExtentLearner(setting, book, fault, witness, trials)));
        }
    }

    boolean hasWork(LearningBudget budget) {
        return !tasks.isEmpty() || walks.hasWork(budget);
    }

    /** Takes the oldest extent one stage further, or with none left a walk, if the budget allows. */
    void next(LearningBudget budget) {
        try {
            if (tasks.isEmpty()) {
                Walks.Step step = walks.step(budget);
                queue(step.fault(), step.witness(), step.failures());
            } else {
                learn(budget);
            }
        } catch (Neighbourhood.OutOfBudget later) {
            // The task stays first in line.
        }
    }

    /** Queues what has failed in the stage that the budget has cut short. */
    void end() {
        tasks.forEach(task -> queue(task.fault, task.learner.witness(), task.learner.unreported()));
    }

    private void learn(LearningBudget budget) {
        Task task = tasks.element();
        Witness before = task.learner.witness();
        ExtentLearner.Lesson lesson = task.learner.next(budget);
        tasks.remove();
        if (lesson.witness().learning() == Witness.Learning.COMPLETE) {
            task.learner.walk().ifPresent(walk -> walks.add(task.fault, walk));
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

    /** A run of some checks does not turn red for another, nor one of a driver for a further rule of the layer. */
    private void queue(String fault, Witness witness, List<Failure> failures) {
        for (Failure failure : failures) {
            if (setting.checks().contains(failure.symptom().check())
                    && (!witness.symptom().claim().isAboutLayer()
                            || failure.symptom().isLike(witness.symptom()))) {
                neighbours.add(new Suspect(failure, Suspect.Source.NEIGHBOUR, fault, Failure.of(witness)));
            }
        }
    }

    /** Whether {@code neighbour} is one more form of a fault that is news already, and has witnesses enough. */
    boolean isSurplus(Suspect neighbour) {
        return neighbour.looksLikeSibling()
                && book.originOf(neighbour.fault()) == FaultBook.Origin.NEW
                && book.get(neighbour.fault()).witnesses().size() >= MOST_WITNESSES;
    }
}
