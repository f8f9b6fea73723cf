package dev.vkimgfuzz.harness.internal.triage;

import dev.vkimgfuzz.corpus.internal.fault.Witness;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Sets aside the failures that the reference has too, and has the harmful ones avoided. Without a reference there are none. */
final class SharedFailures {
    private final Optional<Reference> reference;
    private final Deadline deadline;
    private final FaultBook book;
    private final Registrar registrar;
    private final Lessons lessons;
    private final Set<List<Object>> seenBefore = new HashSet<>();
    private long count;

    SharedFailures(Triage.Setting setting, FaultBook book, Registrar registrar, Lessons lessons) {
        reference = setting.reference();
        deadline = setting.deadline();
        this.book = book;
        this.registrar = registrar;
        this.lessons = lessons;
    }

    long count() {
        return count;
    }

    boolean has(Failure failure, int tries) {
        return reference.filter(other -> other.shares(failure, tries)).isPresent();
    }

    boolean countIfShared(Failure failure) {
        return counted(has(failure, 1));
    }

    /** With the tries that it takes to accuse a driver. */
    boolean countIfSurelyShared(Failure failure) {
        return counted(reference.filter(other -> other.surelyShares(failure)).isPresent());
    }

    private boolean counted(boolean shared) {
        count += shared ? 1 : 0;
        return shared;
    }

    /** Returns false if the reference lacks {@code failure}. Only a harmful one that comes again is worth shrinking. */
    boolean setAside(Failure failure) {
        if (!countIfShared(failure)) {
            return false;
        }
        Optional<String> known = book.matcher().matchAny(failure);
        known.ifPresent(name -> registrar.count(name, failure));
        if (known.isEmpty()
                && failure.symptom().claim().isHarmful()
                && !seenBefore.add(List.of(failure.symptom().claim(), failure.signature()))) {
            avoid(failure);
        }
        return true;
    }

    /**
     * It is shrunk on the reference, since this driver may fail more, and neither confirmed nor learnt further, since each
     * try that fails costs a process and nobody is accused.
     */
    private void avoid(Failure seen) {
        KnownFaults known = book.matcher();
        Reducer.Shrunk shrunk = new Reducer(reference.orElseThrow().probe(), deadline::isDue)
                .shrink(
                        seen,
                        new Reducer.Terms(
                                1,
                                candidate -> known.matchAny(seen.withSubject(candidate))
                                        .isEmpty(),
                                seen::isAlike));
        if (shrunk.complete()) {
            Failure minimal = shrunk.failure();
            Witness witness = lessons.firstStage(
                    Witness.guessed(minimal.symptom(), minimal.signature(), minimal.subject(), true), shrunk.trials());
            registrar.share(
                    witness, minimal.evidence().text().isEmpty() ? minimal.withEvidence(seen.evidence()) : minimal);
        }
    }
}
