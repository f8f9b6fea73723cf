package dev.vkimgfuzz.harness.internal.triage;

import dev.vkimgfuzz.generators.internal.shrink.Neighbours;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.internal.extent.FaultExtent;
import dev.vkimgfuzz.oracles.internal.subcases.Subcases;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Format;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Looks behind a fault: edits a failing case out of every extent that could explain it, and runs it again. */
final class Audit {
    private static final int MOST_EDITS = 6;
    private static final int OTHER_CONTENTS = 3;

    private Audit() {}

    /** A failure that one step of a larger case has by itself, and that no fault explains. */
    static Optional<Failure> ofSteps(Failure failure, KnownFaults known, Probe probe) {
        if (!failure.symptom().claim().isAboutTexels()) {
            return Optional.empty();
        }
        Case whole = failure.subject();
        return IntStream.range(0, whole.steps().size())
                .mapToObj(step -> Subcases.ofStep(whole, step))
                .filter(part -> whole.steps().size() > 1
                        || part.images().size() < whole.images().size())
                .distinct()
                .flatMap(part -> probe.examine(part, Scope.DRIVER).like(failure.symptom()).stream())
                .filter(own -> known.match(own).isEmpty())
                .findFirst();
    }

    /**
     * The known failure that the same steps give with other content. A narrow wrong value may equal the old one or a
     * neighbour's by chance, and then has the signature of another fault.
     */
    static Optional<Failure> withOtherContent(Failure failure, KnownFaults known, Probe probe) {
        Symptom symptom = failure.symptom();
        if (symptom.claim() != Claim.WRONG_TEXEL
                || known.first(failure.subject(), entry -> entry.symptom().equals(symptom))
                        .isEmpty()) {
            return Optional.empty();
        }
        Optional<Failure> gross = failure.signature().isRounding() ? grossly(failure, known, probe) : Optional.empty();
        if (gross.isPresent()) {
            return Optional.of(failure.withSignature(gross.get().signature()));
        }
        List<Failure> explained = IntStream.rangeClosed(1, OTHER_CONTENTS)
                .mapToObj(texels -> probe.seek(Subcases.afterSpareImage(failure.subject(), texels), symptom, 1)
                        .like(symptom))
                .takeWhile(again -> again.filter(one -> !one.isAlike(failure))
                        .flatMap(known::match)
                        .isPresent())
                .flatMap(Optional::stream)
                .toList();
        return explained.size() == OTHER_CONTENTS
                ? Optional.of(failure.withSignature(explained.get(0).signature()))
                : Optional.empty();
    }

    /** A lost clear or a wrong address looks like a small error where the two values lie close, and only there. */
    private static Optional<Failure> grossly(Failure failure, KnownFaults known, Probe probe) {
        return Neighbours.withOtherValues(failure.subject())
                .flatMap(edit -> probe.seek(edit, failure.symptom(), 1).like(failure.symptom()).stream())
                .filter(other -> !other.signature().isRounding())
                .filter(other -> known.match(other).isPresent()
                        && known.match(other).equals(known.match(failure.withSignature(other.signature()))))
                .findFirst();
    }

    /** A failure that remains, and so has another cause. */
    static Optional<Failure> of(Failure failure, KnownFaults known, Probe probe) {
        Symptom symptom = failure.symptom();
        Case subject = failure.subject();
        Stream<Case> plain = FaultExtent.formatsOf(subject).stream()
                .map(format -> Neighbours.withFormat(subject, format, Format.R8G8B8A8_UNORM));
        return Stream.concat(Neighbours.slightlySimpler(subject), plain)
                .distinct()
                .filter(edit -> known.first(
                                edit,
                                entry -> entry.symptom().isLike(symptom)
                                        || entry.symptom().claim().isHarmful())
                        .isEmpty())
                .map(edit -> probe.seek(edit, symptom, 1))
                .filter(Trial::ran)
                .limit(MOST_EDITS)
                .flatMap(trial -> trial.like(symptom).stream())
                .findFirst();
    }
}
