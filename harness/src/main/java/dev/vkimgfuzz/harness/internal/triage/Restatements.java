package dev.vkimgfuzz.harness.internal.triage;

import dev.vkimgfuzz.generators.internal.shrink.Neighbours;
import dev.vkimgfuzz.harness.internal.plan.Planner;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.internal.subcases.Subcases;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageBarrier;
import dev.vkimgfuzz.oracles.model.InitialContent;
import dev.vkimgfuzz.oracles.model.Usage;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Other ways to ask a driver for what a minimal case needs. Shrinking cannot reach them all, since not all are simpler, and
 * a fault that shows in several would get a name for each.
 */
final class Restatements {
    private static final int MOST_BARRIERS = 12;

    private Restatements() {}

    /** The first of them that has wrong texels too. */
    static Optional<Failure> failingLike(Reducer.Shrunk shrunk, Probe probe) {
        Failure minimal = shrunk.failure();
        Symptom symptom = minimal.symptom();
        if (!symptom.claim().isAboutTexels() || !minimal.subject().before().isEmpty()) {
            return Optional.empty();
        }
        Function<Case, Optional<Failure>> run =
                one -> Optional.ofNullable(shrunk.trials().get(one))
                        .orElseGet(() -> probe.seek(one, symptom, 1))
                        .like(symptom);
        // A step that fails by itself has a fault of its own.
        Predicate<Case> needsItsSequence = one -> one.steps().size() <= 1
                || IntStream.range(0, one.steps().size())
                        .allMatch(step -> run.apply(Subcases.ofStep(one, step)).isEmpty());
        return Stream.of(
                        barriersAround(minimal.subject(), probe),
                        Neighbours.inOtherSteps(minimal.subject()),
                        Neighbours.withoutSpareImage(minimal.subject()).stream())
                .flatMap(Function.identity())
                .distinct()
                .flatMap(one -> run.apply(one).stream())
                .filter(found ->
                        found.signature().goesWith(minimal.signature()) && needsItsSequence.test(found.subject()))
                .map(found -> found.withPosition(minimal.position()))
                .findFirst();
    }

    /** Each barrier that the plan puts around the steps, as the only step of a case. */
    private static Stream<Case> barriersAround(Case subject, Probe probe) {
        if (!Planner.goesBySubresource(subject) || subject.steps().stream().allMatch(ImageBarrier.class::isInstance)) {
            return Stream.empty();
        }
        return Planner.plan(subject, probe.profile().without(subject.disabledFeatures()), Check.ofDrivers(), true)
                .barriers()
                .stream()
                .filter(barrier -> barrier.image() < subject.images().size())
                .map(barrier -> alone(barrier, subject))
                .distinct()
                .limit(MOST_BARRIERS);
    }

    /** Its image is filled and read back, so that any loss shows. */
    private static Case alone(ImageBarrier barrier, Case subject) {
        Image image = subject.images().get(barrier.image());
        Image watched = image.withContent(InitialContent.DISTINCT)
                .withUsage(image.usage().with(Usage.TRANSFER_SRC).with(Usage.TRANSFER_DST));
        return Case.of(List.of(watched), List.of(), List.of(barrier.withImage(0)))
                .withDisabledFeatures(subject.disabledFeatures());
    }
}
