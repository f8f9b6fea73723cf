package dev.vkimgfuzz.harness.internal.triage;

import dev.vkimgfuzz.corpus.internal.fault.Witness;
import dev.vkimgfuzz.generators.internal.shrink.Neighbours;
import dev.vkimgfuzz.generators.internal.shrink.Shrinker;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Effect;
import dev.vkimgfuzz.oracles.internal.extent.Cut;
import dev.vkimgfuzz.oracles.internal.extent.Facets;
import dev.vkimgfuzz.oracles.internal.extent.FaultExtent;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Format;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Learns the extent of one witness, by changing one thing at a time. Each step may throw {@link Neighbourhood.OutOfBudget}. */
final class ExtentLearner {
    /** Every run replays the boundary, so only this many cases of each sort are kept. */
    private static final int MOST_CUTTING = 12;

    private static final int MOST_FORMATS = 6;
    private static final int MOST_LARGER = 4;

    /** {@code failures} are those of the neighbours, whatever their cause. */
    record Lesson(Witness witness, List<Failure> failures) {}

    private record Passing(Case subject, Facets facets, Optional<Cut> cut) {}

    private final Neighbourhood around;
    private final Facets facets;
    private final boolean aboutLayer;
    private final boolean large;

    /** Whether a write beyond an image meets a guard hangs on its padding, so sizes and formats do not bound such a fault. */
    private final boolean overrun;

    private Witness witness;

    ExtentLearner(Triage.Setting setting, FaultBook book, String fault, Witness witness, Map<Case, Trial> trials) {
        this.witness = witness;
        around = new Neighbourhood(setting, book, fault, witness, trials);
        facets = Facets.of(witness.subject());
        aboutLayer = witness.symptom().claim().isAboutLayer();
        overrun = witness.symptom().claim() == Claim.GUARD_OVERWRITTEN;
        large = facets.number(Facets.BYTES) > 0 && !aboutLayer;
    }

    Witness witness() {
        return witness;
    }

    /** Empty where further cases would cost processes, or could only be news. */
    Optional<RandomWalk> walk() {
        return witness.symptom().claim().isFatal() || large || around.isFrozen()
                ? Optional.empty()
                : Optional.of(new RandomWalk(
                        witness, around, Neighbours.of(witness.subject()), NearCases.of(witness, around.profile())));
    }

    /** The failures of the cases that have run since the last lesson. */
    List<Failure> unreported() {
        return around.takeFailures();
    }

    /** Takes the witness one stage further. */
    Lesson next(LearningBudget budget) {
        around.run(aboutLayer ? List.of(witness.subject()) : List.of(), budget);
        Lesson lesson = witness.learning() == Witness.Learning.GUESSED
                ? simpler(cases -> around.run(cases, budget))
                : others(budget);
        witness = lesson.witness;
        around.takeFailures();
        return lesson;
    }

    /** The first stage for a witness that was just shrunk, which has run its simpler neighbours already. */
    Witness fromTrialsAlone() {
        return simpler(cases -> {}).witness;
    }

    private Lesson simpler(Consumer<List<Case>> runner) {
        List<Case> cases = Shrinker.candidates(witness.subject())
                .filter(one -> one.before().equals(witness.subject().before()))
                .filter(one -> Facets.of(one).hasFormatsOf(facets) && !large)
                .toList();
        runner.accept(cases);
        // Which images exceed maxResourceSize is for the driver's own padding to say.
        List<Cut> given = aboutLayer || overrun || witness.symptom().claim() == Claim.EXCEEDS_MAX_RESOURCE_SIZE
                ? List.of()
                : large ? FaultExtent.ofLarge(facets).cuts() : FaultExtent.guessFormats(witness.subject());
        // What has got worse must stay outside, to be reported.
        Stream<Cut> worse = witness.extent().cuts().stream().filter(cut -> around.undercuts(cut, cases));
        return new Lesson(
                learnt(
                                witness.withBoundary(List.of()),
                                Stream.concat(given.stream(), worse).toList(),
                                cases,
                                List.of())
                        .withLearning(large ? Witness.Learning.COMPLETE : Witness.Learning.PARTIAL),
                around.failuresOf(cases).toList());
    }

    private Lesson others(LearningBudget budget) {
        List<Case> cases = Neighbours.of(witness.subject()).stream()
                // A larger case that ends the process too would teach nothing.
                .filter(one -> !witness.symptom().claim().isFatal()
                        || Cut.between(facets, Facets.of(one)).isPresent())
                .toList();
        around.run(cases, budget);
        List<Cut> guessed = FaultExtent.guessFormats(witness.subject());
        List<Cut> cuts = new ArrayList<>(witness.extent().cuts());
        List<Case> tried = new ArrayList<>(cases);
        List<Case> boundary = new ArrayList<>();
        List<Cut> surveyed = new ArrayList<>();
        for (Format format : FaultExtent.formatsOf(witness.subject())) {
            if (!overrun && !facets.holding(format).isEmpty()) {
                FormatSurvey survey = new FormatSurvey(witness, format, around, budget);
                survey.cut().filter(cut -> !isBystander(format)).ifPresent(surveyed::add);
                tried.addAll(survey.tried());
                boundary.addAll(survey.boundary(MOST_FORMATS));
            }
        }
        tried.addAll(enlarged(tried, budget));
        cuts.removeIf(cut -> guessed.contains(cut) && !around.isFrozen() && !around.undercuts(cut, tried));
        cuts.addAll(surveyed);
        cases.stream()
                .filter(one ->
                        passes(one) && Cut.between(facets, Facets.of(one)).isEmpty())
                .limit(MOST_LARGER)
                .forEach(boundary::add);
        return new Lesson(
                learnt(witness, cuts, cases, boundary).withLearning(Witness.Learning.COMPLETE),
                around.failuresOf(tried).toList());
    }

    /** Runs the cases of another kind or format that have passed again with more texels, since one may be right by chance. */
    private List<Case> enlarged(List<Case> tried, LearningBudget budget) {
        List<Case> cases = tried.stream()
                .filter(one -> witness.symptom().claim() == Claim.WRONG_TEXEL
                        && passes(one)
                        && !Facets.of(one).kinds().equals(facets.kinds()))
                .map(Neighbours::enlarged)
                .toList();
        around.run(cases, budget);
        return cases;
    }

    private boolean isSmallError() {
        return witness.signature().effects().equals(Set.of(Effect.OFF_BY_STEPS));
    }

    /** The plainest format beside the one with a small error only shows that error, and others do so for other values. */
    private boolean isBystander(Format format) {
        return isSmallError()
                && format == Format.R8G8B8A8_UNORM
                && FaultExtent.formatsOf(witness.subject()).size() > 1;
    }

    private boolean isValid() {
        return witness.symptom().claim() == Claim.LAYER_OBJECTS
                || witness.symptom().activity().isEmpty();
    }

    private boolean passes(Case neighbour) {
        return around.verdictOn(neighbour) == Neighbourhood.Verdict.PASSES;
    }

    private Passing passing(Case neighbour) {
        Facets own = Facets.of(neighbour);
        return new Passing(neighbour, own, Cut.between(facets, own));
    }

    /** {@code base} with the cuts of the passing ones among {@code cases}, but for those that a wider one makes needless. */
    private Witness learnt(Witness base, List<Cut> given, List<Case> cases, List<Case> further) {
        Map<Cut, Case> found = new LinkedHashMap<>();
        List<Passing> passing = cases.stream()
                .filter(this::passes)
                .map(this::passing)
                // Of the cases that make one cut, the nearest to the witness is kept.
                .sorted(Comparator.comparingInt(one -> one.cut.map(Cut::size).orElse(0)))
                .toList();
        for (Passing one : passing) {
            one.cut
                    // Which sizes break a rule hangs on all the others, so for the layer they bound nothing.
                    .filter(cut -> !(aboutLayer && cut.measures()) && !(overrun && cut.hasSize()))
                    .ifPresent(cut -> found.putIfAbsent(cut, one.subject));
            // What an invalid case lacks may only be what it takes to break the rule.
            if (!aboutLayer || isValid()) {
                Cut.ofLostProperties(facets, one.facets).forEach(cut -> found.putIfAbsent(cut, one.subject));
            }
        }
        List<Cut> all = Stream.concat(given.stream(), found.keySet().stream())
                .distinct()
                .sorted(Comparator.comparingInt(Cut::size))
                .toList();
        List<Cut> cuts = all.stream()
                .filter(cut -> all.stream().noneMatch(wider -> !wider.equals(cut) && cut.liesWithin(wider)))
                .toList();
        // The layer's faults are not replayed.
        List<Case> boundary = aboutLayer
                ? List.of()
                : Stream.of(
                                base.boundaryCases().stream(),
                                cuts.stream()
                                        .map(found::get)
                                        .filter(Objects::nonNull)
                                        .distinct()
                                        .limit(MOST_CUTTING),
                                further.stream())
                        .flatMap(Function.identity())
                        .distinct()
                        .toList();
        // Whether a small error exceeds the tolerance hangs on the values, so where it shows is chance. The boundary
        // stays.

        List<Cut> bounds = cuts.stream()
                .filter(cut -> !(isSmallError() && cut.isOfPlaces()))
                .toList();
        return base.withOutside(new FaultExtent(bounds).text()).withBoundaryCases(boundary);
    }
}
