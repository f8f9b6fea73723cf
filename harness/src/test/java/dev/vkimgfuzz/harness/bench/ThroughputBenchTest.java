package dev.vkimgfuzz.harness.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.harness.testing.Drivers;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ThroughputBenchTest {
    @Test
    void theWarmRateLeavesOutTheFirstHalfAndThePeakIsThatOfItsRound() {
        TimedRun.Result run = new TimedRun.Result(
                null,
                List.of(
                        new TimedRun.Round(10, 3, 100),
                        new TimedRun.Round(300, 2, 150),
                        new TimedRun.Round(500, 2, 170)));

        assertThat(run.warmRate()).isEqualTo(200);
        assertThat(run.peakBytesAt(300)).isEqualTo(150);
        assertThat(run.peakBytesAt(3000)).isEqualTo(170);
    }

    @Test
    void theBareLoopRuns() {
        assertThat(BareLoop.rate(BareLoop.Kind.CREATE, Drivers.swiftShader(), Duration.ZERO, Optional.empty()))
                .isPositive();
    }
}
