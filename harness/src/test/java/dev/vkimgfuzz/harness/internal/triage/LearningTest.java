package dev.vkimgfuzz.harness.internal.triage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.corpus.internal.fault.Fault;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Effect;
import dev.vkimgfuzz.oracles.internal.claims.Signature;
import dev.vkimgfuzz.oracles.model.Extent;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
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
}
