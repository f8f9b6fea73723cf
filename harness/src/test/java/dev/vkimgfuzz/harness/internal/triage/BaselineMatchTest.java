package dev.vkimgfuzz.harness.internal.triage;

import static java.util.Collections.nCopies;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.corpus.internal.baseline.Result;
import dev.vkimgfuzz.corpus.internal.baseline.Status;
import dev.vkimgfuzz.corpus.internal.fault.Fault;
import dev.vkimgfuzz.corpus.internal.run.Finding;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Effect;
import dev.vkimgfuzz.oracles.internal.claims.Evidence;
import dev.vkimgfuzz.oracles.internal.claims.Signature;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.internal.subcases.Subcases;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.BufferCopy;
import dev.vkimgfuzz.oracles.model.BufferRegion;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.SampleCount;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.SubresourceLayers;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a stored fault explains, and what it does not. */
class BaselineMatchTest extends TriageFixture {
    @Test
    void casesWithinTheExtentAreKnown() {
        Case other = clear(PLAIN.withFormat(Format.R16_SFLOAT).withExtent(new Extent(31, 5, 1)));
        Triage triage = night(losing(WIDE), knowingWideClears(), clear(64, 64, 2), other);
        assertThat(standings(triage)).containsExactly("known " + LOST);
        assertThat(triage.findings().get(0).hits()).isEqualTo(2);
    }

    @Test
    void theBoundaryAloneShowsAWiderFormAndTheExtentStaysAsItWas() {
        Expectations known = knowingWideClears();
        Triage triage = night(losing(image -> true), known);
        assertThat(standings(triage)).containsExactly("known " + LOST, "widened " + LOST + ".wider");
        assertThat(triage.faults().get(0).first().outside())
                .isEqualTo(known.faults().get(0).first().outside());
    }

    @Test
    void anotherTriggerIsNewsThoughItCouldShrinkIntoTheKnownFault() {
        FakeDriver driver = losing(WIDE.or(image -> image.extent().height() >= 30 && image.arrayLayers() > 1));
        assertThat(standings(night(driver, knowingWideClears(), clear(3, 50, 4))))
                .hasSize(2)
                .anyMatch(line -> !line.startsWith("known"));
    }

    @Test
    void anotherSignatureWithinTheExtentIsNews() {
        FakeDriver driver = new FakeDriver((subject, before) -> when(
                        subject, WIDE.and(image -> image.arrayLayers() > 1), Effect.GARBAGE)
                .or(() -> when(subject, WIDE, Effect.NEVER_WRITTEN)));
        assertThat(standings(night(driver, knowingWideClears(), clear(64, 2, 2))))
                .anyMatch(line -> line.startsWith("new "));
    }

    @Test
    void aSignatureThatOtherContentDoesNotRepeatIsChance() {
        FakeDriver driver = new FakeDriver((subject, before) -> when(
                        subject,
                        WIDE.and(image ->
                                image.arrayLayers() > 1 && subject.images().size() == 1),
                        Effect.GARBAGE)
                .or(() -> when(subject, WIDE, Effect.NEVER_WRITTEN)));
        assertThat(standings(night(driver, knowingWideClears(), clear(64, 2, 2))))
                .containsExactly("known " + LOST);
        assertThat(night(driver, Expectations.NONE, clear(64, 1, 1)).faults())
                .as("nor is it learnt from a neighbour, which would hide a fault that has it")
                .flatMap(Fault::witnesses)
                .map(witness -> witness.signature().effects())
                .containsOnly(Set.of(Effect.NEVER_WRITTEN));
    }

    @Test
    void aFaultOfOneSequenceHidesNoneOfAnother() {
        Case twice = Case.of(
                List.of(PLAIN), List.of(), nCopies(2, clear(PLAIN).steps().get(0)));
        BufferRegion texel = new BufferRegion(
                0, 0, 0, new SubresourceLayers(Flags.of(Aspect.COLOR), 0, 0, 1), Offset.ZERO, Extent.ONE);
        Case uploaded = twice.withStep(0, new BufferCopy(Op.COPY_BUFFER_TO_IMAGE, 0, List.of(texel), Optional.empty()));
        Expectations known =
                baselineOf(night(losingClearsAfter(Set.of(Op.CLEAR_COLOR_IMAGE)), Expectations.NONE, twice));

        FakeDriver worse = losingClearsAfter(Set.of(Op.CLEAR_COLOR_IMAGE, Op.COPY_BUFFER_TO_IMAGE));
        Failure other = worse.examine(uploaded, Scope.DRIVER).failures().get(0);
        assertThat(KnownFaults.of(known.faults()).match(other)).isEmpty();
        assertThat(KnownFaults.of(known.faults()).match(other.withSubject(twice)))
                .isPresent();
    }

    private static FakeDriver losingClearsAfter(Set<Op> earlier) {
        return new FakeDriver((subject, before) -> when(
                subject,
                image -> subject.steps().size() == 2
                        && earlier.contains(subject.steps().get(0).op())
                        && subject.steps().get(1).op() == Op.CLEAR_COLOR_IMAGE,
                Effect.NEVER_WRITTEN));
    }

    @Test
    void anAuditFindsTheFaultBehindAKnownOne() {
        FakeDriver driver = losing(WIDE.or(image -> image.arrayLayers() > 2));
        Triage triage = triage(driver, knowingWideClears(), Optional.empty());
        Failure both = driver.examine(clear(64, 2, 5), Scope.DRIVER).failures().get(0);
        triage.report(both.withPosition(LongStream.range(1, 999)
                .filter(KnownFaults::isSampled)
                .findFirst()
                .orElseThrow()));
        triage.work();
        assertThat(standings(triage)).anyMatch(line -> line.startsWith("new "));
    }

    @Test
    void aFixIsNoFindingAndLeavesNoFault() {
        Triage triage = night(losing(image -> false), knowingWideClears());
        assertThat(triage.results()).map(Result::status).containsExactly(Status.UNEXPECTED_IMPROVEMENT);
        assertThat(triage.faults()).isEmpty();
    }

    @Test
    void aCaseOfTheFirstReleaseCoversItsOwnFaultAndNoWiderOne() {
        Expectations old = ofFirstRelease();
        assertThat(standings(night(losing(WIDE), old, clear(64, 3, 2)))).containsExactly("known " + LOST);
        assertThat(standings(night(losing(image -> true), old))).contains("widened " + LOST + ".wider");
    }

    @Test
    void anAcceptedWiderFormIsKnownTheNightAfter() {
        Predicate<Image> flat = image -> image.extent().height() == 1;
        Expectations known = baselineOf(night(losing(WIDE.and(flat)), Expectations.NONE, clear(77, 1, 3)));
        Triage second = night(losing(WIDE), known);
        assertThat(standings(second)).containsExactly("known " + LOST, "widened " + LOST + ".wider");
        assertThat(standings(night(losing(WIDE), baselineOf(second)))).allMatch(line -> line.startsWith("known "));
    }

    @Test
    void aFaultOfTwoStepsIsFoundBehindAKnownOneWhateverItsPosition() {
        FakeDriver driver = new FakeDriver(
                (subject, before) -> when(subject, image -> subject.steps().size() > 1, Effect.GARBAGE)
                        .or(() -> when(subject, WIDE, Effect.NEVER_WRITTEN)));
        Case once = clear(30, 1, 1);
        Case twice = once.withSteps(List.of(once.steps().get(0), once.steps().get(0)));
        assertThat(standings(night(driver, knowingWideClears(), twice))).anyMatch(line -> line.startsWith("new "));
    }

    @Test
    void anImageThatFailsItsRoundTripExplainsItsStepsAndNoOtherImages() {
        FakeDriver driver = new FakeDriver((subject, before) -> Optional.of(subject)
                .filter(any -> subject.images().stream().anyMatch(WIDE))
                .map(any -> new Failure(
                        subject,
                        Symptom.ofCommands(subject, Claim.WRONG_TEXEL),
                        new Signature(Set.of(subject.steps().isEmpty() ? Effect.NEVER_WRITTEN : Effect.GARBAGE), ""),
                        Evidence.of("wrong"),
                        0)));
        Expectations known = baselineOf(night(driver, Expectations.NONE, clear(77, 9, 3)));
        assertThat(standings(night(driver, known, clear(64, 2, 2))))
                .contains("known transfer.round-trip.wrong-texel")
                .allMatch(line -> line.matches("known \\w+\\.round-trip.*"));
        assertThat(standings(night(losing(image -> image.arrayLayers() > 1), known, clear(29, 2, 2))))
                .anyMatch(line -> line.startsWith("new "));
    }

    @Test
    void aKnownFaultOfOneStepDoesNotHideAnotherStepOfAStoredCase() {
        FakeDriver driver = losing(WIDE.or(Image::is3d));
        Case wide = clear(30, 1, 1);
        Step second = wide.steps().get(0).renumber(image -> 1, view -> view);
        Case both = Case.of(
                List.of(wide.images().get(0), PLAIN.withImageType(ImageType.TYPE_3D)),
                List.of(),
                List.of(wide.steps().get(0), second));
        Failure failure = driver.examine(both, Scope.DRIVER).failures().get(0);

        Triage replay = triage(driver, knowingWideClears(), Optional.empty());
        assertThat(replay.statusOf(replay.judge("mine", failure))).isEqualTo(Status.FAIL);
        assertThat(standings(night(driver, knowingWideClears(), both))).anyMatch(line -> !line.startsWith("known "));

        Triage unchanged = triage(losing(WIDE), knowingWideClears(), Optional.empty());
        assertThat(unchanged.statusOf(unchanged.judge("mine", failure))).isEqualTo(Status.EXPECTED_FAIL);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFaultOfFetchesOrDrawsExplainsItsOwnEffectOnImagesThatAreReadBackOrFilledSo(boolean drawn) {
        Image samples = PLAIN.withSamples(SampleCount.X4);
        Case use = (drawn ? Subcases.drawsOfSamples(Case.of(samples)) : Subcases.fetchesOfSamples(Case.of(samples)))
                .get(0);
        Signature rounding = new Signature(Set.of(Effect.OFF_BY_STEPS), "");
        KnownFaults known = new KnownFaults(List.of(new KnownFaults.Entry(
                "use", Symptom.ofCommands(use, Claim.WRONG_TEXEL), rounding, List.of("width <= 1"), 0, true)));
        BiFunction<Image, Effect, Optional<KnownFaults.Match>> cleared = (image, effect) ->
                known.explain(when(clear(image), any -> true, effect).orElseThrow());
        Image wide = samples.withExtent(new Extent(2, 1, 1));

        assertThat(cleared.apply(wide, Effect.OFF_BY_STEPS)).contains(new KnownFaults.Match("use", true));
        assertThat(cleared.apply(wide, Effect.NEVER_WRITTEN)).isEmpty();
        assertThat(cleared.apply(samples, Effect.OFF_BY_STEPS)).isEmpty();
        assertThat(cleared.apply(wide.withSamples(SampleCount.X1), Effect.OFF_BY_STEPS))
                .isEmpty();
    }

    @Test
    void aReplayedFaultIsShownByTheCaseThatIsNamedAfterIt() {
        FakeDriver driver = losing(WIDE);
        Triage replay = triage(driver, knowingWideClears(), Optional.empty());
        replay.judge(
                "larger",
                driver.examine(clear(64, 2, 2), Scope.DRIVER).failures().get(0));
        replay.judge(
                LOST, driver.examine(clear(30, 1, 1), Scope.DRIVER).failures().get(0));
        assertThat(replay.findings()).map(Finding::minimal).containsExactly(clear(30, 1, 1));
    }
}
