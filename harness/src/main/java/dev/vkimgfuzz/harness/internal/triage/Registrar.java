package dev.vkimgfuzz.harness.internal.triage;

import dev.vkimgfuzz.corpus.internal.fault.Fault;
import dev.vkimgfuzz.corpus.internal.fault.Witness;
import dev.vkimgfuzz.corpus.internal.run.Finding;
import dev.vkimgfuzz.oracles.internal.claims.Evidence;
import dev.vkimgfuzz.oracles.internal.claims.Signature;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Enters a shrunk failure in the book: as a further witness of a fault, or as a new fault under a name of its own. */
final class Registrar {
    /** Ends the name of a failure that never came back, and an alias of one that comes and goes. */
    static final String FLAKY = ".flaky";

    private final FaultBook book;
    private final Probes probes;
    private final DoubleSupplier clock;
    private final Consumer<Finding> onFinding;

    Registrar(FaultBook book, Probes probes, DoubleSupplier clock, Consumer<Finding> onFinding) {
        this.book = book;
        this.probes = probes;
        this.clock = clock;
        this.onFinding = onFinding;
    }

    /** The fault that may take {@code witness} in, among its {@code relatives} and those that share its trigger. */
    Optional<String> homeOf(Witness witness, List<String> relatives) {
        Stream<String> others = book.faults().stream()
                .filter(fault -> fault.witnesses().stream()
                        .anyMatch(other -> Kinship.areOne(witness, other)
                                || Kinship.shareMisplacedImage(witness, other, book.matcher())))
                .map(Fault::name);
        Stream<String> sameName = book.find(witness.symptom().name(witness.subject())).stream()
                .filter(fault -> Kinship.areNamesakes(fault.first(), witness))
                .map(Fault::name);
        // What a later run has cut from an unfinished extent was known all the same.
        return book.frozen()
                .match(Failure.of(witness))
                .filter(name -> book.find(name).isPresent())
                .or(() -> Stream.of(relatives.stream(), sameName, others)
                        .flatMap(Function.identity())
                        .filter(name -> accepts(name, witness))
                        .findFirst());
    }

    private boolean accepts(String name, Witness witness) {
        return switch (book.originOf(name)) {
            case BASELINE, REFERENCE -> false;
            case BASELINE_WITHOUT_EXTENT -> undercut(witness).isEmpty();
            case NEW -> true;
        };
    }

    /** The stored fault without an extent that is now seen to fail with less. */
    Optional<String> undercut(Witness witness) {
        return book.faults().stream()
                .filter(fault -> book.originOf(fault.name()) == FaultBook.Origin.BASELINE_WITHOUT_EXTENT
                        && Kinship.undercuts(witness, fault.first()))
                .map(Fault::name)
                .findFirst();
    }

    /**
     * Takes wrong texels within the extent of a fault that is still being learnt for a further effect of it, with no
     * shrinking: one wrong address shows in many ways. Returns that fault.
     */
    Optional<String> absorb(Failure failure) {
        Optional<String> name = absorbing(failure);
        name.map(book::get)
                .ifPresent(fault -> book.put(fault.withWitnesses(fault.witnesses().stream()
                                .map(one -> isSameUse(one.symptom(), failure.symptom())
                                        ? one.withSignature(one.signature().plus(failure.signature()))
                                        : one)
                                .toList())
                        .withDamaging(
                                fault.damaging() || failure.symptom().claim().isHarmful())));
        return name;
    }

    /** The fault that {@link #absorb} would choose. */
    Optional<String> absorbing(Failure failure) {
        return book.matcher()
                .first(
                        failure.subject(),
                        entry -> failure.symptom().claim().isAboutTexels()
                                && isSameUse(entry.symptom(), failure.symptom())
                                && entry.signature().goesWith(failure.signature())
                                && book.originOf(entry.name()).isOpen())
                .map(KnownFaults.Entry::name);
    }

    private static boolean isSameUse(Symptom a, Symptom b) {
        return a.isLike(b) && a.isSameStep(b);
    }

    void join(String name, Witness witness) {
        Fault fault = book.get(name);
        String own = witness.symptom().name(witness.subject());
        boolean naming = witness.learning().isBeyond(Witness.Learning.UNSHRUNK) && !book.isTaken(own);
        // A sibling may show in any of the ways in which its fault does.
        Signature all = fault.witnesses().stream()
                .filter(other -> book.originOf(name) != FaultBook.Origin.BASELINE
                        && isSameUse(other.symptom(), witness.symptom()))
                .map(Witness::signature)
                .reduce(witness.signature(), Signature::plus);
        book.revise(fault.join(Fault.of(naming ? own : name, witness.withSignature(all))));
    }

    /** Enters what the reference fails alike, as one fault for each signature. */
    void share(Witness witness, Failure failure) {
        Optional<Fault> same = book.faults().stream()
                .filter(fault -> book.originOf(fault.name()) == FaultBook.Origin.REFERENCE
                        && Failure.of(fault.first()).isAlike(failure))
                .findFirst();
        String name = same.map(Fault::name).orElseGet(() -> freeName(failure.name(), false));
        if (same.isPresent()) {
            join(name, witness);
        } else {
            book.add(Fault.of(name, witness), FaultBook.Origin.REFERENCE);
            publish(findingOf(name, failure));
            book.avoidance.avoidFromStart(name, failure.symptom().claim());
        }
        count(name, failure);
    }

    /** A name that no other fault has had: {@code wanted} itself if possible. */
    String freeName(String wanted, boolean widens) {
        return freeName(wanted, widens, book::isTaken);
    }

    static String freeName(String wanted, boolean widens, Predicate<String> taken) {
        String stem = wanted + (widens ? ".wider" : ".other");
        return Stream.concat(
                        Stream.of(wanted, stem), Stream.iterate(2, n -> n + 1).map(n -> stem + "-" + n))
                .filter(name -> !taken.test(name))
                .findFirst()
                .orElseThrow();
    }

    /** A finding that shows {@code failure}, which was seen once. */
    Finding findingOf(String name, Failure failure) {
        return new Finding(
                name,
                failure.symptom(),
                probes.warm().target(),
                failure.evidence(),
                failure.subject(),
                1,
                1,
                true,
                false,
                0,
                clock.getAsDouble(),
                failure.position(),
                List.of());
    }

    void publish(Finding finding) {
        book.show(finding);
        onFinding.accept(finding);
    }

    /** Counts a sighting of a known fault. If it is the first, {@code failure} stands for the fault in this run. */
    void count(String name, Failure failure) {
        if (book.finding(name).isEmpty()) {
            Witness first = book.get(name).first();
            Optional<Failure> stored = describe(Failure.of(first));
            publish(findingOf(name, stored.or(() -> describe(failure)).orElse(failure))
                    .withShrunk(stored.isPresent()));
        }
        book.hit(name, 1);
        if (failure.symptom().claim().isHarmful()) {
            book.avoidance.count(name, failure.symptom().claim(), 1);
        }
    }

    private Optional<Failure> describe(Failure failure) {
        return probes.warm()
                .examine(failure.subject(), Scope.of(failure.symptom()))
                .alike(failure);
    }

    /** Shows a failure that never came back. It is no fault, and explains no other. */
    void flake(Failure failure) {
        String name = failure.symptom().label() + FLAKY;
        if (book.finding(name).isEmpty()) {
            String text = "it failed once among other cases, and never alone\n"
                    + failure.evidence().text();
            publish(findingOf(name, failure.withEvidence(Evidence.of(text.strip())))
                    .withFailures(0)
                    .withTries(Repeats.MOST_TRIES)
                    .withShrunk(false));
        }
        book.hit(name, 1);
    }
}
