package dev.vkimgfuzz.harness.internal.triage;

import static java.util.Objects.requireNonNull;

import dev.vkimgfuzz.corpus.internal.fault.Fault;
import dev.vkimgfuzz.corpus.internal.fault.Witness;
import dev.vkimgfuzz.generators.internal.shrink.Neighbours;
import dev.vkimgfuzz.oracles.internal.extent.Cut;
import dev.vkimgfuzz.oracles.internal.extent.Facets;
import dev.vkimgfuzz.oracles.internal.extent.FaultExtent;
import dev.vkimgfuzz.oracles.internal.extent.FormatFamily;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Numeric;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Learns in which formats a witness fails. A few stand for each family, and only if they disagree are all tried. */
final class FormatSurvey {
    /** Of the common colour formats, a fault that costs a process each time is tried in one in this many. */
    private static final int FATAL_SAMPLE = 4;

    private static final int SEVERAL = 4;

    private final Witness witness;
    private final Format own;
    private final Neighbourhood around;
    private final LearningBudget budget;
    private final Facets facets;
    private final Map<Format, Case> cases = new LinkedHashMap<>();
    private final Set<Format> failing = EnumSet.noneOf(Format.class);
    private final Set<Format> passing = EnumSet.noneOf(Format.class);

    FormatSurvey(Witness witness, Format own, Neighbourhood around, LearningBudget budget) {
        this.witness = witness;
        this.own = own;
        this.around = around;
        this.budget = budget;
        facets = Facets.of(witness.subject());
        failing.add(own);
    }

    /** Empty if every format may fail. */
    Optional<Cut> cut() {
        List<Format> common = Neighbours.commonFormats();
        tryAll(IntStream.range(0, common.size())
                .filter(i -> !witness.symptom().claim().isFatal()
                        || FormatFamily.of(common.get(i)) != FormatFamily.COLOUR
                        || i % FATAL_SAMPLE == 0)
                .mapToObj(common::get)
                .toList());
        // The layer is wrong about kinds of format, and which single ones a rule meets hangs on the driver.
        boolean coarse = witness.symptom().claim().isAboutLayer();
        boolean particular = !coarse && isMixed(FormatFamily.of(own));
        List<String> inside = new ArrayList<>();
        for (FormatFamily family : FormatFamily.values()) {
            boolean paired = FaultExtent.formatsOf(witness.subject()).size() > 1;
            if (has(failing, family) && (coarse || (paired && family != FormatFamily.COLOUR))) {
                inside.add(family.label());
            } else if (isMixed(family) && paired && !isOddOneOut()) {
                // Which pairs of formats fail cannot be learnt one format at a time, but their numeric types mostly
                // tell.
                Set<Numeric> types = failing.stream().map(Format::numeric).collect(Collectors.toSet());
                family.formats().stream()
                        .filter(format -> types.contains(format.numeric())
                                || passing.stream()
                                        .noneMatch(other -> other.numeric() == format.numeric()
                                                && FormatFamily.of(other) == family))
                        .forEach(format -> inside.add(format.label()));
            } else if (isMixed(family)) {
                tryAll(family.formats());
                family.formats().stream().filter(this::mayFail).forEach(format -> inside.add(format.label()));
            } else if (has(failing, family) || (!has(passing, family) && !particular)) {
                inside.add(family.label());
            }
        }
        return passing.isEmpty() ? Optional.empty() : Optional.of(Cut.noneOf(facets.holding(own), inside));
    }

    /** Whether the witness's format alone fails, beside several of its numeric type that pass. */
    private boolean isOddOneOut() {
        return failing.size() == 1
                && passing.stream()
                                .filter(other -> other.numeric() == own.numeric())
                                .count()
                        >= SEVERAL;
    }

    private boolean isMixed(FormatFamily family) {
        return has(failing, family) && has(passing, family);
    }

    private static boolean has(Set<Format> formats, FormatFamily family) {
        return formats.stream().anyMatch(format -> FormatFamily.of(format) == family);
    }

    /** One that the witness cannot take goes with those of its numeric type, unless that type does not decide. */
    private boolean mayFail(Format format) {
        Predicate<Format> akin =
                other -> other.numeric() == format.numeric() && FormatFamily.of(other) == FormatFamily.of(format);
        Predicate<Format> near = akin.and(other -> other.blockSize() == format.blockSize());
        Predicate<Format> deciding =
                Stream.concat(failing.stream(), passing.stream()).anyMatch(near) ? near : akin;
        return failing.contains(format)
                || (!passing.contains(format) && failing.stream().anyMatch(deciding));
    }

    private void tryAll(List<Format> formats) {
        for (Format format : formats) {
            Case edited = Neighbours.withFormat(witness.subject(), own, format);
            if (format != own && Facets.of(edited).holding(format).containsAll(facets.holding(own))) {
                cases.put(format, edited);
            }
        }
        around.run(tried(), budget);
        cases.forEach((format, edited) -> {
            Neighbourhood.Verdict verdict = around.verdictOn(edited);
            if (verdict == Neighbourhood.Verdict.FAILS) {
                failing.add(format);
            } else if (verdict == Neighbourhood.Verdict.PASSES
                    && Facets.of(edited).reaches(facets)) {
                // Larger blocks may have swallowed an offset, and then it is not the format that passes.
                passing.add(format);
            }
        });
    }

    /**
     * Where a format that passes beside one witness fails as another, it is the sizes that decide and not the format. Its
     * family then bounds none of the fault's witnesses in that place, or each format would need its own.
     */
    static Fault withoutFalseBounds(Fault fault) {
        record FalseBound(Cut cut, FormatFamily family) {}
        Set<FalseBound> unbounded = new LinkedHashSet<>();
        for (Witness one : fault.witnesses()) {
            List<FormatFamily> own = FaultExtent.formatsOf(one.subject()).stream()
                    .map(FormatFamily::of)
                    .toList();
            fault.witnesses().stream()
                    .filter(other -> one.learning() == Witness.Learning.COMPLETE
                            && other.symptom().isSameStep(one.symptom()))
                    .flatMap(other -> one.extent().cuts().stream()
                            .flatMap(cut -> cut.familyCutFrom(Facets.of(other.subject())).stream()
                                    .map(family -> new FalseBound(cut, family))))
                    .filter(bound -> own.contains(bound.family()))
                    .forEach(unbounded::add);
        }
        return fault.withWitnesses(fault.witnesses().stream()
                .map(witness -> {
                    List<Cut> cuts = witness.extent().cuts();
                    for (FalseBound bound : unbounded) {
                        cuts = cuts.stream()
                                .map(cut -> cut.sharesFacetWith(bound.cut()) ? cut.sparing(bound.family()) : cut)
                                .toList();
                    }
                    return witness.withOutside(new FaultExtent(cuts).text());
                })
                .toList());
    }

    List<Case> tried() {
        return List.copyOf(cases.values());
    }

    /** Passing cases to replay: one of each family, and then those whose format is most like the witness's. */
    List<Case> boundary(int most) {
        Set<FormatFamily> seen = EnumSet.noneOf(FormatFamily.class);
        List<Format> passed = cases.keySet().stream().filter(passing::contains).toList();
        return Stream.concat(
                        passed.stream().filter(format -> seen.add(FormatFamily.of(format))),
                        passed.stream()
                                .filter(format -> FormatFamily.of(format) == FormatFamily.of(own))
                                .sorted(Comparator.comparing((Format format) -> format.packedBits() != own.packedBits())
                                        .thenComparing(format -> format.blockSize() != own.blockSize())))
                .distinct()
                .limit(most)
                .map(format -> requireNonNull(cases.get(format)))
                .toList();
    }
}
