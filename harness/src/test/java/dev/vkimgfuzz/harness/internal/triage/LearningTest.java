package dev.vkimgfuzz.harness.internal.triage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.corpus.internal.fault.Fault;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Effect;
import dev.vkimgfuzz.oracles.internal.claims.Evidence;
import dev.vkimgfuzz.oracles.internal.claims.Signature;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Blit;
import dev.vkimgfuzz.oracles.model.BlitRegion;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Filter;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.SubresourceLayers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

/** The extents and siblings that a first night learns. */
class LearningTest extends TriageFixture {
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
    void siblingsAreLearntOnTheFirstNightUnderOneName() {
        FakeDriver driver = losing(WIDE.or(image -> image.extent().height() >= 30));
        Triage first = night(driver, Expectations.NONE, clear(77, 9, 3));
        assertThat(first.findings()).hasSize(1);
        assertThat(standings(night(driver, baselineOf(first), clear(2, 64, 2)))).containsExactly("known " + LOST);
    }

    /** Its sizes stand for the values that happen to be rounded too far. */
    @Test
    void sizesDoNotBoundARoundingErrorButItsBoundaryIsStillReplayed() {
        Predicate<Image> unlucky =
                image -> image.extent().width() == 77 || image.extent().height() == 61;
        FakeDriver driver = new FakeDriver((subject, before) -> when(subject, unlucky, Effect.OFF_BY_STEPS));
        Expectations baseline = baselineOf(night(driver, Expectations.NONE, clear(77, 1, 1)));
        assertThat(standings(night(driver, baseline, clear(2, 61, 2)))).containsExactly("known " + LOST);

        FakeDriver worse = new FakeDriver((subject, before) -> when(subject, any -> true, Effect.OFF_BY_STEPS));
        assertThat(standings(night(worse, baseline))).contains("widened " + LOST + ".wider");
    }

    @Test
    void aFormatThatIsRightInOneTexelByChanceIsTriedInMore() {
        FakeDriver driver = losing(image -> image.format() == Format.R8G8B8A8_UNORM
                || (image.format() == Format.R32_SFLOAT && image.extent().equals(new Extent(2, 2, 1))));
        Triage first = night(driver, Expectations.NONE, clear(1, 1, 1));
        Case other = clear(PLAIN.withFormat(Format.R32_SFLOAT).withExtent(new Extent(2, 2, 1)));
        assertThat(KnownFaults.of(first.faults()).first(other, any -> true)).isPresent();
    }

    /** No edit of a witness adds a flag. */
    @Test
    void anEffectThatOnlyGeneratedCasesShowIsLearntOnTheFirstNight() {
        Predicate<Image> layered = image -> image.arrayLayers() > 1;
        FakeDriver driver = new FakeDriver((subject, before) -> when(
                        subject, layered.and(image -> image.has(ImageFlag.MUTABLE_FORMAT)), Effect.GARBAGE)
                .or(() -> when(subject, layered, Effect.NEVER_WRITTEN)));
        Triage first = night(driver, Expectations.NONE, clear(5, 5, 3));
        Case mutable = clear(PLAIN.withArrayLayers(4).withFlags(Flags.of(ImageFlag.MUTABLE_FORMAT)));
        assertThat(standings(night(driver, baselineOf(first), mutable)))
                .singleElement()
                .asString()
                .startsWith("known ");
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
        triage.beginBaseline();
        triage.replayBaseline(Long.MAX_VALUE);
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
        public void spend(long cases) {
            // Nothing is counted.
        }
    }

    @Test
    void aFaultOfOneSourceFormatDoesNotCoverTheOthersOfItsNumericType() {
        SubresourceLayers first = new SubresourceLayers(Flags.of(Aspect.COLOR), 0, 0, 1);
        List<Offset> corners = List.of(Offset.ZERO, new Offset(1, 1, 1));
        Function<Format, Case> blitFrom = format -> Case.of(
                List.of(PLAIN.withFormat(format), PLAIN.withFormat(Format.R32_SFLOAT)),
                List.of(),
                List.of(new Blit(
                        Op.BLIT_IMAGE, 0, 1, List.of(new BlitRegion(first, corners, first, corners)), Filter.NEAREST)));
        FakeDriver driver = new FakeDriver((subject, before) -> subject.steps().stream()
                .filter(step -> step instanceof Blit blit
                        && subject.images().get(blit.srcImage()).format() == Format.R10X6_UNORM_PACK16
                        && isPrecise(subject.images().get(blit.dstImage()).format()))
                .findFirst()
                .map(step -> new Failure(
                        subject,
                        Symptom.ofCommands(subject, Claim.WRONG_TEXEL),
                        new Signature(Set.of(Effect.OFF_BY_STEPS), ""),
                        Evidence.of("wrong"),
                        0)));
        Case rounded = blitFrom.apply(Format.R10X6_UNORM_PACK16);
        KnownFaults known = KnownFaults.of(
                night(driver, Expectations.NONE, rounded, rounded.withImage(1, PLAIN.withFormat(Format.R16G16_SNORM)))
                        .faults());
        assertThat(known.first(rounded, any -> true)).isPresent();
        assertThat(known.first(blitFrom.apply(Format.R16G16_UNORM), any -> true))
                .isEmpty();
    }

    /** The second is of a numeric type that passes in all common formats, so its witness shows a bound to be false. */
    private static boolean isPrecise(Format target) {
        return target.numeric().isFloat() || target == Format.R16G16_SNORM;
    }
}
