package dev.vkimgfuzz.harness.internal.triage;

import dev.vkimgfuzz.corpus.internal.fault.Witness;
import dev.vkimgfuzz.generators.internal.shrink.Neighbours;
import dev.vkimgfuzz.generators.internal.shrink.Shrinker;
import dev.vkimgfuzz.oracles.internal.extent.FaultExtent;
import dev.vkimgfuzz.oracles.internal.extent.FormatFamily;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Format;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Sets aside the failures that the reference has too, and has the harmful ones avoided. Without a reference there are none. */
final class SharedFailures {
    /** Each costs a process. */
    private static final int MOST_FAILING_FORMATS = 3;

    private final Optional<Reference> reference;
    private final Deadline deadline;
    private final FaultBook book;
    private final Registrar registrar;
    private final Lessons lessons;
    private final Probes probes;
    private final Consumer<Suspect> suspects;

    private long count;

    SharedFailures(
            Triage.Setting setting, FaultBook book, Registrar registrar, Lessons lessons, Consumer<Suspect> suspects) {
        probes = setting.probes();
        this.suspects = suspects;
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

    /** Returns false if the reference lacks {@code failure}. Only a harmful one is worth shrinking. */
    boolean setAside(Failure failure) {
        if (!countIfShared(failure)) {
            return false;
        }
        Optional<String> known = book.matcher().matchAny(failure);
        known.ifPresent(name -> registrar.count(name, failure));
        if (known.isEmpty() && failure.symptom().claim().isHarmful()) {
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
            tryBeside(minimal, shrunk.trials());
        }
    }

    /** Cases like {@code minimal} will hardly run any more, so those nearest to it that the reference passes run now. */
    private void tryBeside(Failure minimal, Map<Case, Trial> trials) {
        Stream<Case> simpler = Shrinker.candidates(minimal.subject())
                .filter(one -> trials.containsKey(one) && trials.get(one).passed());
        List<Case> cases =
                Stream.concat(simpler, passingFormats(minimal).stream()).toList();
        probes.inParallel(cases, (probe, one) -> probe.seek(one, minimal.symptom(), 1)).stream()
                .flatMap(trial -> trial.like(minimal.symptom()).stream())
                .forEach(failure -> suspects.accept(Suspect.of(failure)));
    }

    /** The case in a format of each other family and size, unless shrinking has shown that the plainest format fails too. */
    private List<Case> passingFormats(Failure minimal) {
        List<Case> passing = new ArrayList<>();
        int failed = 0;
        for (Format own : FaultExtent.formatsOf(minimal.subject())) {
            Set<List<Object>> sorts = new HashSet<>(Set.of(sortOf(own)));
            for (Format other : own == Format.R8G8B8A8_UNORM ? List.<Format>of() : Neighbours.commonFormats()) {
                if (failed < MOST_FAILING_FORMATS && sorts.add(sortOf(other))) {
                    Case edited = Neighbours.withFormat(minimal.subject(), own, other);
                    Trial trial = reference.orElseThrow().probe().seek(edited, minimal.symptom(), 1);
                    failed += trial.like(minimal.symptom()).isPresent() ? 1 : 0;
                    if (trial.passed()) {
                        passing.add(edited);
                    }
                }
            }
        }
        return passing;
    }

    private static List<Object> sortOf(Format format) {
        return List.of(FormatFamily.of(format), format.blockSize());
    }
}
