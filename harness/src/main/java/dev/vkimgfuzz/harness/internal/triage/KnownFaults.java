package dev.vkimgfuzz.harness.internal.triage;

import dev.vkimgfuzz.corpus.internal.fault.Fault;
import dev.vkimgfuzz.corpus.internal.fault.Witness;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Effect;
import dev.vkimgfuzz.oracles.internal.claims.Signature;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.internal.extent.Facets;
import dev.vkimgfuzz.oracles.internal.extent.FaultExtent;
import dev.vkimgfuzz.oracles.internal.subcases.Subcases;
import dev.vkimgfuzz.oracles.internal.traits.Trait;
import dev.vkimgfuzz.oracles.internal.traits.Traits;
import dev.vkimgfuzz.oracles.model.Case;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The one matcher: a failure is known if it has the signature of a witness and lies within its extent. Immutable. */
public final class KnownFaults {

    /** One known failure in this many is edited out of its extent, to see whether another fault hides behind it. */
    private static final int AUDIT_SAMPLE = 31;

    /**
     * As much of a witness as matching needs, fit to be sent to a worker.
     *
     * @param rarity only one in 2 to this power of its cases is still run
     * @param explains false if it serves only to avoid cases
     */
    public record Entry(
            String name, Symptom symptom, Signature signature, List<String> outside, int rarity, boolean explains) {
        static Entry of(String name, Witness witness) {
            return new Entry(name, witness.symptom(), witness.signature(), witness.outside(), 0, true);
        }
    }

    /** The fault that explains a failure, and whether the failure is to be edited out of it to look for another. */
    public record Match(String name, boolean needsAudit) {}

    private record Compiled(Entry entry, FaultExtent extent) {}

    private final List<Compiled> all;

    public KnownFaults(List<Entry> entries) {
        all = entries.stream()
                .map(entry -> new Compiled(entry, FaultExtent.parse(entry.outside)))
                .toList();
    }

    public static KnownFaults of(Collection<Fault> faults) {
        return new KnownFaults(faults.stream()
                .flatMap(fault -> fault.witnesses().stream().map(witness -> Entry.of(fault.name(), witness)))
                .toList());
    }

    /** Like {@link #match}, for a stored case, which may be one that passed when the extent was learnt. */
    static Optional<String> matchStored(List<Fault> faults, Failure failure) {
        return of(faults)
                .match(failure)
                .filter(name -> faults.stream()
                        .filter(fault -> fault.name().equals(name))
                        .flatMap(fault -> fault.witnesses().stream())
                        .noneMatch(witness -> witness.boundaryCases().contains(failure.subject())));
    }

    static boolean isSampled(long position) {
        return position % AUDIT_SAMPLE == AUDIT_SAMPLE - 1;
    }

    /** The name of the fault that explains {@code failure}. */
    public Optional<String> match(Failure failure) {
        return explain(failure).map(Match::name);
    }

    public Optional<Match> explain(Failure failure) {
        return explain(failure, Entry::explains);
    }

    /** Like {@link #match}, but also among the faults that serve only to avoid cases. */
    Optional<String> matchAny(Failure failure) {
        return explain(failure, entry -> true).map(Match::name);
    }

    private Optional<Match> explain(Failure failure, Predicate<Entry> among) {
        return first(failure.subject(), among.and(entry -> isExact(entry, failure)))
                .map(entry -> new Match(entry.name, !failure.isFatal() && isSampled(failure.position())))
                .or(() -> indirectly(failure, among).map(entry -> new Match(entry.name, true)));
    }

    /** The fault of another step or region, or of filling and reading back, through which wrong texels may have come. */
    private Optional<Entry> indirectly(Failure failure, Predicate<Entry> among) {
        if (!failure.symptom().claim().isAboutTexels()) {
            return Optional.empty();
        }
        Case subject = failure.subject();
        // Step by step, since a known fault of a sequence would otherwise hide every other one in such sequences.
        Stream<Case> steps = IntStream.range(
                        0, isEntangled(subject) ? subject.steps().size() : 0)
                .mapToObj(step -> Subcases.ofStep(subject, step));
        return first(subject, among.and(entry -> spoils(entry, failure)))
                .or(() -> steps.flatMap(step ->
                                first(step, among.and(entry -> mayShowThrough(entry, failure))).stream())
                        .findFirst())
                .or(() -> Stream.concat(
                                Subcases.fetchesOfSamples(subject).stream(), Subcases.drawsOfSamples(subject).stream())
                        .map(use -> failure.withSubject(use).withSymptom(Symptom.ofCommands(use, Claim.WRONG_TEXEL)))
                        .flatMap(use -> first(use.subject(), among.and(entry -> isExact(entry, use))).stream())
                        .findFirst());
    }

    /** Of several steps, any may have ended the process. */
    private static boolean isExact(Entry entry, Failure failure) {
        if (entry.signature.isErratic()) {
            return failure.isFatal();
        }
        return entry.symptom.isLike(failure.symptom())
                && entry.signature.covers(failure.signature())
                && (failure.isFatal() || entry.symptom.isSameStep(failure.symptom()));
    }

    /** An image that does not survive being filled and read back spoils every step that uses it. */
    private static boolean spoils(Entry entry, Failure failure) {
        return entry.symptom.isRoundTrip()
                && entry.symptom.claim() == Claim.WRONG_TEXEL
                && entry.symptom.isLike(failure.symptom())
                && !failure.symptom().isRoundTrip();
    }

    private static boolean isEntangled(Case subject) {
        return subject.steps().size() > 1 || Traits.of(subject).has(Trait.SEVERAL_REGIONS);
    }

    /** A later step shows an earlier one's wrong texels in its own way, and what one region writes astray may land in another. */
    private static boolean mayShowThrough(Entry entry, Failure failure) {
        return entry.symptom.isLike(failure.symptom())
                && (failure.subject().steps().size() > 1
                        || (entry.signature.effects().contains(Effect.STRAY_WRITE)
                                && entry.symptom.isSameStep(failure.symptom())));
    }

    /** The first of the {@code eligible} entries whose extent holds some part of {@code subject}. */
    public Optional<Entry> first(Case subject, Predicate<Entry> eligible) {
        Map<Symptom, List<Facets>> parts = new HashMap<>(4);
        for (Compiled one : all) {
            if (eligible.test(one.entry)
                    && one.extent.containsAny(
                            parts.computeIfAbsent(one.entry.symptom, symptom -> Facets.ofParts(subject, symptom)))) {
                return Optional.of(one.entry);
            }
        }
        return Optional.empty();
    }
}
