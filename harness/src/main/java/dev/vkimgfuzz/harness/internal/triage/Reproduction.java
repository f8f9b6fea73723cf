package dev.vkimgfuzz.harness.internal.triage;

import dev.vkimgfuzz.corpus.internal.fault.Witness;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.model.Case;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.stream.IntStream;

/** Finds the circumstances in which a failure comes back: alone, now and then, or after the cases before it. */
final class Reproduction {
    /** Up to here each failure with one symptom is run after its history; from then on only the 8th, the 16th and so on. */
    private static final int HISTORIES = 4;

    private static final int RECENT = 64;

    /** {@code tries} is how often a case must pass before it is believed not to fail in this way. */
    record Recipe(Failure failure, int tries) {}

    private final Probes probes;
    private final FaultBook book;
    private final Deadline deadline;
    private final LongFunction<List<Case>> history;
    private final Map<Symptom, Integer> misses = new HashMap<>();

    Reproduction(Probes probes, FaultBook book, Deadline deadline, LongFunction<List<Case>> history) {
        this.probes = probes;
        this.book = book;
        this.deadline = deadline;
        this.history = history;
    }

    /** Empty if it never comes back. */
    Optional<Recipe> of(Failure failure) {
        int tries = book.faults().stream()
                .flatMap(fault -> fault.witnesses().stream())
                .filter(witness -> witness.symptom().equals(failure.symptom()))
                .mapToInt(Witness::tries)
                .reduce(1, Math::max);
        if (!failure.subject().before().isEmpty()) {
            probes.warm().refresh();
        }
        return probes.warm()
                .seek(failure.subject(), failure.symptom(), tries)
                .repeating(failure)
                .map(again -> again.withPosition(failure.position()))
                .map(again -> again.crashesUnlike(failure)
                        ? Repeats.measure(probes, again, deadline).last().orElse(again)
                        : again)
                .map(again -> new Recipe(again, tries))
                .or(() -> inNewProcesses(failure));
    }

    private Optional<Recipe> inNewProcesses(Failure failure) {
        Repeats repeats = Repeats.measure(probes, failure, deadline);
        return repeats.last()
                .map(again -> new Recipe(again, repeats.triesToPass()))
                .or(() -> afterHistory(failure).map(sequence -> new Recipe(sequence, 1)));
    }

    Optional<Failure> afterHistory(Failure failure) {
        int missed = misses.merge(failure.symptom(), 1, Integer::sum);
        if (failure.symptom().check() == Check.VALIDITY
                || !failure.subject().before().isEmpty()
                || deadline.isInterrupted()
                || (missed > HISTORIES && Integer.bitCount(missed) > 1)) {
            return Optional.empty();
        }
        // What a known fault leaves behind is no further fault.
        List<Case> before = history.apply(failure.position()).stream()
                .filter(earlier -> !mayDamage(earlier, failure))
                .toList();
        // The cause is mostly recent, and a long history is slow to shrink.
        return IntStream.of(Math.min(RECENT, before.size()), before.size())
                .distinct()
                .filter(count -> count > 0)
                .mapToObj(count -> after(before.subList(before.size() - count, before.size()), failure))
                .flatMap(Optional::stream)
                .findFirst();
    }

    private Optional<Failure> after(List<Case> before, Failure failure) {
        probes.warm().refresh();
        return probes.warm()
                .examine(failure.subject().withBefore(before), Scope.DRIVER)
                .like(failure.symptom())
                .map(sequence -> sequence.withPosition(failure.position()));
    }

    /** Any fault that misplaces texels may put them into another case's image. */
    private boolean mayDamage(Case earlier, Failure victim) {
        return book.matcher()
                .first(
                        earlier,
                        entry -> !entry.symptom().claim().isAboutLayer()
                                && (entry.symptom().claim().isHarmful()
                                        || book.get(entry.name()).damaging()
                                        || (entry.symptom().claim().isAboutTexels()
                                                && victim.symptom().claim().isAboutTexels())))
                .isPresent();
    }

    /** The stray writes and stale pointers of a fault may bring a process down, so one in a crashed case is avoided more. */
    void suspectKnownFaults(Failure crash) {
        book.matcher()
                .first(crash.subject(), entry -> entry.symptom().claim().isAboutTexels())
                .ifPresent(entry -> {
                    book.put(book.get(entry.name()).withDamaging(true));
                    book.avoidance.count(entry.name(), entry.symptom().claim(), 1);
                });
    }
}
