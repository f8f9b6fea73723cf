package dev.vkimgfuzz.harness.internal.triage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.corpus.internal.baseline.Baseline;
import dev.vkimgfuzz.corpus.internal.baseline.NamePatterns;
import dev.vkimgfuzz.corpus.internal.baseline.Result;
import dev.vkimgfuzz.corpus.internal.baseline.Status;
import dev.vkimgfuzz.corpus.internal.fault.Fault;
import dev.vkimgfuzz.corpus.internal.run.Finding;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Effect;
import dev.vkimgfuzz.oracles.internal.claims.Signature;
import dev.vkimgfuzz.oracles.internal.subcases.Subcases;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Usage;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Deaths, and failures that come when time is up. */
class TriageTest extends TriageFixture {
    @Test
    void twoAssertionsAreTwoFaultsAndAHangWidensLikeAnyOther() {
        FakeDriver asserting = new FakeDriver(
                (subject, before) -> when(subject, image -> image.arrayLayers() > 1, Claim.CRASH, Signature.of("a"))
                        .or(() -> when(subject, WIDE, Claim.CRASH, Signature.of("b"))));
        assertThat(night(asserting, Expectations.NONE, clear(64, 1, 1), clear(64, 1, 2))
                        .findings())
                .hasSize(2);

        Function<Predicate<Image>, FakeDriver> hanging =
                trigger -> new FakeDriver((subject, before) -> when(subject, trigger, Claim.HANG, Signature.NONE));
        Expectations known = baselineOf(night(hanging.apply(WIDE), Expectations.NONE, clear(64, 1, 1)));
        assertThat(standings(night(hanging.apply(image -> image.extent().width() >= 20), known)))
                .contains("widened transfer.clear.hang.wider");
    }

    private static FakeDriver crashing(Predicate<Image> trigger, List<String> places) {
        Random random = new Random(1);
        return new FakeDriver((subject, before) ->
                when(subject, trigger, Claim.CRASH, Signature.of(places.get(random.nextInt(places.size())))));
    }

    @Test
    void aCaseThatCrashesInSeveralPlacesIsOneFaultAndHidesNoOtherOutsideItsExtent() {
        Predicate<Image> layered = image -> image.arrayLayers() > 1;
        List<String> places = List.of("a", "b", "c", "d");
        Case[] cases = {clear(77, 9, 3), clear(5, 4, 7), clear(8, 1, 2), clear(3, 3, 3)};
        Triage first = night(crashing(layered, places), Expectations.NONE, cases);
        assertThat(first.findings())
                .map(finding -> finding.minimal().images().get(0))
                .containsExactly(PLAIN.withArrayLayers(2).withUsage(Flags.of(Usage.TRANSFER_DST)));
        assertThat(first.faults().get(0).first().signature()).isEqualTo(Signature.ERRATIC);

        Expectations known = baselineOf(first);
        assertThat(standings(night(crashing(layered, List.of("e", "f")), known, cases)))
                .containsExactly("known transfer.clear.crash.array");
        assertThat(standings(night(crashing(layered.or(WIDE), List.of("a")), known, clear(64, 1, 1))))
                .anyMatch(standing -> !standing.startsWith("known"));
        assertThat(night(crashing(image -> false, places), known).results())
                .map(Result::status)
                .containsExactly(Status.UNEXPECTED_IMPROVEMENT);
    }

    @Test
    void aCrashThatFewProcessesShowIsNotCalledFixed() {
        Fault steady = night(crashing(WIDE, List.of("a")), Expectations.NONE, clear(64, 1, 1))
                .faults()
                .get(0);
        Fault rare = steady.withWitnesses(List.of(steady.first().withTries(60)));
        Expectations known = new Expectations(
                Baseline.parse(rare.name() + ",Crash", "lines"),
                NamePatterns.NONE,
                NamePatterns.NONE,
                List.of(rare),
                Map.of());
        Supplier<FakeDriver> inEveryTenthProcess = () -> {
            int[] processes = {0};
            return new FakeDriver((subject, before) -> {
                processes[0] += before.isEmpty() ? 1 : 0;
                return when(subject, WIDE.and(image -> processes[0] % 10 == 0), Claim.CRASH, Signature.of("a"));
            });
        };
        assertThat(night(inEveryTenthProcess.get(), known).results())
                .map(Result::status)
                .contains(Status.EXPECTED_FAIL)
                .doesNotContain(Status.UNEXPECTED_IMPROVEMENT);
        assertThat(triage(inEveryTenthProcess.get(), known, Optional.empty())
                        .judgePass(rare.name(), rare.first().subject())
                        .status())
                .isEqualTo(Status.PASS);
    }

    @Test
    void aCrashBesideAKnownTexelFaultIsTriedAfterItsHistory() {
        Case arming = Case.of(PLAIN.withImageType(ImageType.TYPE_1D));
        FakeDriver driver = new FakeDriver((subject, before) -> when(
                        subject,
                        image -> before.stream()
                                .anyMatch(one -> one.steps().isEmpty()
                                        && one.images().get(0).imageType() == ImageType.TYPE_1D),
                        Claim.CRASH,
                        Signature.NONE)
                .or(() -> when(subject, WIDE, Effect.NEVER_WRITTEN)));
        history = List.of(clear(2, 2, 1), arming, clear(3, 3, 1).withSteps(List.of()));
        Triage triage = triage(driver, knowingWideClears(), Optional.empty());
        triage.beginBaseline();
        triage.replayBaseline(Long.MAX_VALUE);
        triage.report(when(clear(64, 1, 1), image -> true, Claim.CRASH, Signature.NONE)
                .orElseThrow());
        triage.work();
        assertThat(triage.findings())
                .filteredOn(finding -> triage.statusOf(finding) == Status.CRASH)
                .singleElement()
                .satisfies(finding -> assertThat(finding.minimal().before()).hasSize(1));
    }

    @Test
    void aFailureThatIsBeingShrunkAtAnInterruptionIsReportedAsItIs() {
        Case large = clear(77, 9, 3);
        FakeDriver driver = new FakeDriver((subject, before) -> {
            interrupted |= before.size() > 3;
            return when(subject, WIDE, Effect.NEVER_WRITTEN);
        });
        Triage triage = triage(driver, Expectations.NONE, Optional.empty());
        meet(triage, driver, large, clear(99, 1, 1));
        assertThat(triage.findings()).isEmpty();
        triage.giveUp();
        assertThat(triage.findings()).singleElement().satisfies(finding -> {
            assertThat(finding.minimal()).isEqualTo(large);
            assertThat(List.of(finding.shrunk(), finding.hits(), triage.statusOf(finding)))
                    .isEqualTo(List.of(false, 2L, Status.FAIL));
        });
    }

    @Test
    void whatAFaultDidToAnotherCaseIsAFlakeAndNoSecondFault() {
        Case culprit = clear(77, 9, 3);
        Predicate<Case> wide = one -> WIDE.test(one.images().get(0));
        FakeDriver driver = new FakeDriver((subject, before) -> when(subject, WIDE, Effect.NEVER_WRITTEN)
                .or(() -> when(subject, image -> subject.before().stream().anyMatch(wide), Effect.GARBAGE)));
        history = List.of(clear(2, 2, 1), culprit);
        Triage triage = triage(driver, Expectations.NONE, Optional.empty());
        triage.report(when(clear(3, 3, 1), image -> true, Effect.GARBAGE).orElseThrow());
        meet(triage, driver, culprit);
        assertThat(triage.findings()).map(Finding::name).containsExactly(LOST, LOST + Registrar.FLAKY);
    }

    @Test
    void aCaseThatNeedsASpareImageOnlyForLuckIsNoSecondFault() {
        Case wide = clear(2, 2, 1);
        Case lucky = Subcases.afterSpareImage(clear(1, 1, 2), 1);
        FakeDriver driver = new FakeDriver((subject, before) -> when(
                subject,
                image -> (image.extent().width() > 1 && image.extent().height() > 1)
                        || (image.arrayLayers() > 1 && subject.images().size() > 1),
                Effect.NEVER_WRITTEN));
        Triage triage = triage(driver, Expectations.NONE, Optional.empty());
        meet(triage, driver, wide, lucky);
        assertThat(triage.findings()).singleElement().matches(finding -> finding.hits() == 2);
    }

    @Test
    void aLateFailureIsConfirmedAndReportedUnshrunk() {
        late = true;
        Triage triage = night(losing(WIDE), Expectations.NONE, clear(77, 9, 3));
        assertThat(triage.findings()).singleElement().matches(finding -> !finding.shrunk() && finding.failures() > 0);
        assertThat(standings(triage).get(0)).startsWith("new ");
    }

    @Test
    void aFaultThatIsFixedExplainsNothingThoughItsWitnessHasYetToRun() {
        Triage triage = triage(losing(image -> image.extent().width() >= 60), knowingWideClears(), Optional.empty());
        triage.beginBaseline();
        assertThat(triage.known()).noneMatch(KnownFaults.Entry::explains);
        meet(triage, losing(WIDE), clear(77, 1, 1));
        assertThat(triage.results())
                .map(Result::status)
                .containsExactlyInAnyOrder(Status.UNEXPECTED_IMPROVEMENT, Status.FAIL);
    }
}
