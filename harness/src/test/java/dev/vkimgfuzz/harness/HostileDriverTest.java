package dev.vkimgfuzz.harness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.corpus.internal.baseline.Status;
import dev.vkimgfuzz.corpus.internal.run.Finding;
import dev.vkimgfuzz.corpus.internal.run.RunFolder;
import dev.vkimgfuzz.harness.testing.Cli;
import dev.vkimgfuzz.harness.testing.Drivers;
import dev.vkimgfuzz.harness.testing.Runs;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A driver that makes a run hard gives a short, clear result. One that is merely different gives none. */
class HostileDriverTest {
    @TempDir
    Path out;

    @Test
    void aDriverThatCrashesOnEveryCaseEndsTheRunWithOneFinding() {
        Cli.Ended ended = Runs.start(out, Drivers.faulty("crash-always"), "--checks", "create", "--time", "10m")
                .expect(1);
        assertThat(ended.err()).contains("the driver dies on most cases");
        assertThat(RunFolder.read(out).findings()).map(Finding::name).containsExactly("create.crash.2d");
    }

    @ParameterizedTest
    @CsvSource({
        "crash-in-create-instance, cannot open the device: the process ended with SIGSEGV",
        "hang-in-create-device, cannot open the device: no progress",
        "limits-zero, supports no case"
    })
    void aDriverThatCannotRunAnyCaseIsAFailedEnvironment(String fault, String message) {
        assertThat(Runs.start(out, Drivers.faulty(fault), "--timeout", "1s")
                        .expect(3)
                        .err())
                .contains(message);
    }

    @Test
    void aFloodOfOutputReachesNeitherTheTerminalNorTheDisk() {
        Cli.Ended ended = Runs.start(out, Drivers.faulty("flood-output"), "--checks", "memory", "--cases", 5000)
                .expect(0);
        assertThat(ended.out() + ended.err()).hasSizeLessThan(2000);
    }

    @ParameterizedTest
    @CsvSource({"absurd-memory, memory", "absurd-layout, layout"})
    void absurdNumbersAreFindingsAndNoCrashOfOurs(String fault, String check) {
        Runs.start(out, Drivers.faulty(fault), "--checks", check, "--cases", 200)
                .expect(1);
        assertThat(RunFolder.read(out).findings())
                .isNotEmpty()
                .hasSizeLessThan(20)
                .allMatch(finding -> finding.statusIfNew() == Status.FAIL);
    }

    @Test
    void absurdLimitsAreNoGreenRun() {
        assertThat(Runs.start(out, Drivers.faulty("limits-huge"), "--checks", "create,memory", "--cases", 500)
                        .status())
                .isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"discrete", "vulkan11"})
    void anotherKindOfDeviceIsUsedRightly(String personality) {
        // Larger alignments absorb a stray write of SwiftShader's, whose stored case then passes.
        Runs.start(out, Drivers.faulty(personality), "--cases", 512, Runs.knowingSwiftShader());
        assertThat(Runs.planted(out)).isEmpty();
        assertThat(RunFolder.read(out).summary().cases()).isEqualTo(512);
    }
}
