package dev.vkimgfuzz.harness.internal.triage;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.corpus.internal.baseline.Baseline;
import dev.vkimgfuzz.corpus.internal.baseline.NamePatterns;
import dev.vkimgfuzz.corpus.internal.baseline.Result;
import dev.vkimgfuzz.corpus.internal.baseline.Status;
import dev.vkimgfuzz.corpus.internal.fault.Fault;
import dev.vkimgfuzz.corpus.internal.fault.FaultFiles;
import dev.vkimgfuzz.corpus.internal.run.Standing;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Effect;
import dev.vkimgfuzz.oracles.internal.claims.Evidence;
import dev.vkimgfuzz.oracles.internal.claims.Signature;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Clear;
import dev.vkimgfuzz.oracles.model.ClearValue;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.Usage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Triage by itself, on faults of colour clears that are written in Java. */
class TriageTest {
    private static final String LOST = "transfer.clear.wrong-texel";
    private static final Image PLAIN = Image.of(
            ImageType.TYPE_2D, Format.R8G8B8A8_UNORM, Extent.ONE, Flags.of(Usage.TRANSFER_SRC, Usage.TRANSFER_DST));
    private static final Predicate<Image> WIDE = image -> image.extent().width() >= 30;

    private boolean late;
    private boolean interrupted;
    private List<Case> history = List.of();

    private static Case clear(int width, int height, int layers) {
        return clear(PLAIN.withExtent(new Extent(width, height, 1)).withArrayLayers(layers));
    }

    private static Case clear(Image image) {
        SubresourceRange range = new SubresourceRange(Flags.of(Aspect.COLOR), 0, 1, 0, image.arrayLayers());
        return Case.of(
                List.of(image),
                List.of(),
                List.of(new Clear(Op.CLEAR_COLOR_IMAGE, 0, List.of(range), ClearValue.DISTINCT)));
    }

    private static Optional<Failure> when(Case subject, Predicate<Image> trigger, Claim claim, Signature signature) {
        boolean fails = subject.steps().stream()
                .anyMatch(step -> step.op() == Op.CLEAR_COLOR_IMAGE
                        && trigger.test(subject.images().get(step.images().get(0))));
        return Optional.of(new Failure(subject, Symptom.ofCommands(subject, claim), signature, Evidence.of("wrong"), 0))
                .filter(failure -> fails);
    }

    private static Optional<Failure> when(Case subject, Predicate<Image> trigger, Effect effect) {
        return when(subject, trigger, Claim.WRONG_TEXEL, new Signature(Set.of(effect), ""));
    }

    private static FakeDriver losing(Predicate<Image> trigger) {
        return new FakeDriver((subject, before) -> when(subject, trigger, Effect.NEVER_WRITTEN));
    }

    private Triage triage(FakeDriver driver, Expectations expectations, Optional<Reference> reference) {
        Deadline deadline = new Deadline() {
            @Override
            public boolean isLate() {
                return late || interrupted;
            }

            @Override
            public boolean isInterrupted() {
                return interrupted;
            }
        };
        return new Triage(
                new Triage.Setting(
                        driver, Check.ofDrivers(), expectations, reference, deadline, position -> history, () -> 0),
                finding -> {});
    }

    /** A whole run in which the search meets {@code cases}. */
    private Triage night(FakeDriver driver, Expectations expectations, Case... cases) {
        Triage triage = triage(driver, expectations, Optional.empty());
        triage.checkBaseline();
        meet(triage, driver, cases);
        triage.learn(LearningBudget.UNLIMITED);
        return triage;
    }

    private static void meet(Triage triage, FakeDriver driver, Case... cases) {
        Stream.of(cases)
                .flatMap(one -> driver.examine(one, Scope.DRIVER).failures().stream())
                .forEach(triage::report);
        triage.work();
    }

    /** Through the text of the files, as the next run would get it. */
    private static Expectations baselineOf(Triage triage) {
        List<Fault> faults = FaultFiles.parse(FaultFiles.toJson(triage.faults()), "faults");
        String lines = faults.stream().map(fault -> fault.name() + ",Fail\n").collect(joining());
        return new Expectations(Baseline.parse(lines, "lines"), NamePatterns.NONE, NamePatterns.NONE, faults, Map.of());
    }

    private Expectations knowingWideClears() {
        return baselineOf(night(losing(WIDE), Expectations.NONE, clear(77, 9, 3)));
    }

    private static List<String> standings(Triage triage) {
        return triage.findings().stream()
                .map(finding -> Standing.of(triage.statusOf(finding), triage.faultOf(finding))
                                .label() + " " + finding.name())
                .toList();
    }

    @Test
    void aFaultIsShrunkNamedAndBounded() {
        Fault fault = knowingWideClears().faults().get(0);
        assertThat(fault.name()).isEqualTo(LOST);
        assertThat(fault.isLearnt()).isTrue();
        assertThat(fault.first().subject().images().get(0).extent()).isEqualTo(new Extent(30, 1, 1));
        assertThat(fault.first().outside()).contains("width <= 29");
        assertThat(fault.first().boundaryCases())
                .anyMatch(one -> one.images().get(0).extent().width() == 29);
    }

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
    void siblingsAreLearntOnTheFirstNightUnderOneName() {
        FakeDriver driver = losing(WIDE.or(image -> image.extent().height() >= 30));
        Triage first = night(driver, Expectations.NONE, clear(77, 9, 3));
        assertThat(first.findings()).hasSize(1);
        assertThat(standings(night(driver, baselineOf(first), clear(2, 64, 2)))).containsExactly("known " + LOST);
    }

    @Test
    void anUnfinishedExtentIsMarkedAndGoesOnInTheNextRun() {
        FakeDriver driver = losing(WIDE.and(image -> !image.is3d()));
        Triage first = triage(driver, Expectations.NONE, Optional.empty());
        meet(first, driver, clear(77, 9, 3));
        assertThat(first.faults()).noneMatch(Fault::isLearnt);
        Fault later = night(driver, baselineOf(first)).faults().get(0);
        assertThat(later.isLearnt()).isTrue();
        assertThat(later.first().outside()).contains("width <= 29", "imageType = 3D");
    }

    @Test
    void aFixIsNoFindingAndLeavesNoFault() {
        Triage triage = night(losing(image -> false), knowingWideClears());
        assertThat(triage.results()).map(Result::status).containsExactly(Status.UNEXPECTED_IMPROVEMENT);
        assertThat(triage.faults()).isEmpty();
    }

    private Expectations ofFirstRelease() {
        Case stored = knowingWideClears().faults().get(0).first().subject();
        return new Expectations(
                Baseline.parse(LOST + ",Fail", "old"),
                NamePatterns.NONE,
                NamePatterns.NONE,
                List.of(),
                Map.of(LOST, stored));
    }

    @Test
    void aCaseOfTheFirstReleaseCoversItsOwnFaultAndNoWiderOne() {
        Expectations old = ofFirstRelease();
        assertThat(standings(night(losing(WIDE), old, clear(64, 3, 2)))).containsExactly("known " + LOST);
        assertThat(standings(night(losing(image -> true), old))).contains("widened " + LOST + ".wider");
    }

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
        triage.checkBaseline();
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
    void aLateFailureIsConfirmedAndReportedUnshrunk() {
        late = true;
        Triage triage = night(losing(WIDE), Expectations.NONE, clear(77, 9, 3));
        assertThat(triage.findings()).singleElement().matches(finding -> !finding.shrunk() && finding.failures() > 0);
        assertThat(standings(triage).get(0)).startsWith("new ");
    }

    @Test
    void aReferenceKeepsShrinkingAwayFromWhatBothFail() {
        FakeDriver driver = losing(WIDE.or(image -> image.extent().height() >= 30));
        Triage triage = triage(driver, Expectations.NONE, Optional.of(new Reference(losing(WIDE), false)));
        meet(triage, driver, clear(64, 2, 1));
        assertThat(List.of(triage.findings().size(), triage.shared())).isEqualTo(List.of(0, 1L));
        meet(triage, driver, clear(2, 64, 1));
        assertThat(triage.findings())
                .map(finding -> finding.minimal().images().get(0).extent())
                .containsExactly(new Extent(1, 30, 1));
    }

    @Test
    void aCrashThatBothHaveIsAvoidedOnlyAsFarAsTheReferenceHasIt() {
        Function<Predicate<Image>, FakeDriver> crashing =
                trigger -> new FakeDriver((subject, before) -> when(subject, trigger, Claim.CRASH, Signature.NONE));
        FakeDriver driver = crashing.apply(image -> image.extent().width() >= 10);
        Triage triage = triage(driver, Expectations.NONE, Optional.of(new Reference(crashing.apply(WIDE), false)));
        meet(triage, driver, clear(64, 2, 1), clear(50, 1, 2));
        assertThat(standings(triage)).containsExactly("known transfer.clear.crash");
        assertThat(new KnownFaults(triage.known()).first(clear(20, 1, 1), any -> true))
                .isEmpty();
        meet(triage, driver, clear(20, 1, 1));
        assertThat(standings(triage)).hasSize(2).anyMatch(line -> line.startsWith("new "));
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
    void aSiblingThatIsSeveralNumbersAwayIsLearntOnTheFirstNight() {
        FakeDriver driver = losing(WIDE.or(
                image -> image.extent().width() <= 9 && image.extent().height() >= 4 && image.arrayLayers() >= 3));
        Triage first = night(driver, Expectations.NONE, clear(77, 1, 1));
        assertThat(first.findings()).hasSize(1);
        assertThat(standings(night(driver, baselineOf(first), clear(7, 7, 4)))).containsExactly("known " + LOST);
    }

    @Test
    void aCrashOfANeighbourIsReported() {
        FakeDriver driver = new FakeDriver((subject, before) -> when(
                        subject, WIDE.and(image -> image.arrayLayers() > 1), Claim.CRASH, Signature.NONE)
                .or(() -> when(subject, WIDE, Effect.NEVER_WRITTEN)));
        assertThat(night(driver, Expectations.NONE, clear(77, 1, 1)).findings())
                .map(finding -> finding.symptom().claim())
                .containsExactlyInAnyOrder(Claim.WRONG_TEXEL, Claim.CRASH);
    }

    @Test
    void aWiderFormOfAFirstReleaseCaseIsReportedThoughLearningEnds() {
        List<Failure> seen = new ArrayList<>();
        FakeDriver driver = new FakeDriver((subject, before) -> {
            Optional<Failure> failure = when(subject, image -> true, Effect.NEVER_WRITTEN);
            failure.filter(any -> !WIDE.test(subject.images().get(0))).ifPresent(seen::add);
            return failure;
        });
        Triage triage = triage(driver, ofFirstRelease(), Optional.empty());
        triage.checkBaseline();
        triage.learn(new Until(() -> seen.size() >= 3));
        triage.endLearning();
        triage.work();
        assertThat(standings(triage)).contains("widened " + LOST + ".wider");
    }

    /** Lets what has begun go on, and begins nothing once {@code over} holds. */
    private static final class Until implements LearningBudget {
        private final BooleanSupplier over;

        Until(BooleanSupplier over) {
            this.over = over;
        }

        @Override
        public boolean allowsMore() {
            return !over.getAsBoolean();
        }

        @Override
        public boolean isOutOfTime() {
            return false;
        }

        @Override
        public boolean isOverdrawn() {
            return false;
        }

        @Override
        public void spend(long cases) {
            // Nothing is counted.
        }
    }

    @Test
    void anInterruptionDoesNotHideWhatTheReferenceLacksWithinItsCrash() {
        Function<Predicate<Image>, FakeDriver> crashing =
                trigger -> new FakeDriver((subject, before) -> when(subject, trigger, Claim.CRASH, Signature.NONE));
        FakeDriver driver = crashing.apply(WIDE);
        FakeDriver other = crashing.apply(WIDE.and(image -> image.arrayLayers() < 5));
        Triage triage = triage(driver, Expectations.NONE, Optional.of(new Reference(other, false)));
        meet(triage, driver, clear(64, 2, 1), clear(50, 1, 2));
        interrupted = true;
        meet(triage, driver, clear(64, 1, 5));
        triage.compareWaiting();
        triage.giveUp();
        assertThat(standings(triage)).hasSize(2).anyMatch(line -> line.startsWith("new "));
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
}
