package dev.vkimgfuzz.harness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.corpus.internal.baseline.Baseline;
import dev.vkimgfuzz.corpus.internal.baseline.Result;
import dev.vkimgfuzz.corpus.internal.baseline.Status;
import dev.vkimgfuzz.corpus.internal.fault.Fault;
import dev.vkimgfuzz.corpus.internal.io.AtomicFiles;
import dev.vkimgfuzz.corpus.internal.run.Counts;
import dev.vkimgfuzz.corpus.internal.run.Finding;
import dev.vkimgfuzz.corpus.internal.run.Omission;
import dev.vkimgfuzz.corpus.internal.run.RunFolder;
import dev.vkimgfuzz.corpus.internal.store.Shipped;
import dev.vkimgfuzz.harness.testing.Cli;
import dev.vkimgfuzz.harness.testing.Drivers;
import dev.vkimgfuzz.harness.testing.Printed;
import dev.vkimgfuzz.harness.testing.Runs;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A driver whose submits do nothing, with and without {@code --no-gpu}. */
class NoGpuTest {
    private static final Path PLANTED = Path.of("src/test/resources/planted");
    private static final Path STORED = Path.of("../corpus/cases/findings");

    @TempDir
    Path out;

    private static Cli.Ended replay(Path file, String fault, Object... options) {
        return Cli.run("replay", file, "--driver", Drivers.faulty(fault), "--layer", "none", List.of(options));
    }

    private Cli.Ended program(Finding finding, String fault) {
        return Printed.program(
                out.resolve("findings").resolve(finding.name()), Map.of("VK_DRIVER_FILES", Drivers.faulty(fault)));
    }

    private void assertThatTheBaselineIsWhole() {
        assertThat(RunFolder.read(out).summary().results())
                .map(Result::status)
                .doesNotContain(Status.UNEXPECTED_IMPROVEMENT);
        assertThat(Baseline.read(out.resolve("failures.csv")).names())
                .containsAll(Shipped.swiftShader().names());
        assertThat(RunFolder.read(out).faults())
                .map(Fault::name)
                .containsAll(Shipped.swiftShader().names());
    }

    @Test
    void withoutTheOptionThereIsOneFindingThatSuggestsIt() {
        Cli.Ended ended = Runs.start(out, Drivers.faulty("executes-nothing"), "--cases", 300, Runs.knowingSwiftShader())
                .expect(1);
        assertThat(Runs.planted(out)).map(Finding::name).containsExactly("transfer.nothing-executed.2d");
        assertThat(ended.out()).contains("give --no-gpu");
        assertThatTheBaselineIsWhole();
        program(Runs.planted(out).get(0), "executes-nothing").expect(1);
        program(Runs.planted(out).get(0), "none").expect(0);
    }

    @Test
    void replayDoesNotPassACaseThatItCouldNotJudge() {
        Path blit = PLANTED.resolve("blit-mirror-ignored.json");
        assertThat(replay(blit, "executes-nothing").expect(1).out())
                .contains("nothing-executed")
                .doesNotContain("wrong-texel");
        assertThat(replay(blit, "executes-nothing", "--no-gpu").expect(0).out()).contains("note: no GPU");
    }

    @Test
    void withTheOptionNothingIsNewAndNothingThatNeedsAGpuIsFixed() {
        Runs.start(out, Drivers.faulty("executes-nothing"), "--no-gpu", "--cases", 300, Runs.knowingSwiftShader())
                .expect(0);
        Counts counts = RunFolder.read(out).summary().counts();
        // A case with external memory cannot run without a GPU.
        assertThat(counts.executed() + counts.of(Omission.UNUSABLE)).isEqualTo(300);
        assertThat(counts.executed()).isBetween(280L, 300L);
        assertThatTheBaselineIsWhole();
        Path stored = STORED.resolve("transfer.blit.wrong-texel.mirrored.scaled.linear-filter.json");
        assertThat(replay(stored, "executes-nothing", "--no-gpu", Runs.knowingSwiftShader())
                        .expect(0)
                        .out())
                .contains("1 Skip");
    }

    @Test
    void aFaultOfTheHostIsStillSeenToBeFixed() {
        Path file = PLANTED.resolve("memory-too-small.json");
        replay(file, "memory-too-small", "--no-gpu", "--out", out).expect(1);
        assertThat(replay(file, "executes-nothing", "--no-gpu", "--baseline", out.resolve("failures.csv"))
                        .expect(1)
                        .out())
                .contains("UnexpectedImprovement");
    }

    @ParameterizedTest
    @CsvSource({
        "host-upload-row-length-ignored, wrong-texel",
        "host-download-base-layer-ignored, wrong-texel",
        "host-copy-last-layer-lost, wrong-texel",
        "blit-loses-device, device-lost"
    })
    void hostCopiesAreJudgedAndCommandsAreStillSubmitted(String fault, String claim) {
        assertThat(replay(PLANTED.resolve(fault + ".json"), fault, "--no-gpu")
                        .expect(1)
                        .out())
                .contains(claim);
    }

    @Test
    void aHostCopyIntoATiledImageIsFoundShrunkAndExported() {
        Runs.start(
                        out,
                        Drivers.faulty("executes-nothing-host-faults"),
                        "--no-gpu",
                        "--steps",
                        "vkCopyMemoryToImage",
                        "--formats",
                        "R8G8B8A8_UNORM",
                        "--cases",
                        200)
                .expect(1);
        Finding finding = Runs.planted(out).get(0);
        assertThat(Runs.planted(out))
                .map(Finding::name)
                .allMatch(name -> name.startsWith("transfer.upload.") && name.contains("host"));
        assertThat(finding.minimal().images().get(0).tiling()).isEqualTo(Tiling.OPTIMAL);
        assertThat(Printed.replay(out.resolve("findings").resolve(finding.name()))
                        .expect(1)
                        .out())
                .doesNotContain("nothing-executed");
        program(finding, "executes-nothing-host-faults").expect(1);
        program(finding, "executes-nothing").expect(0);
    }

    @Test
    void mappedBytesAreSetAgainstHostCopies() {
        Image linear = CaseFiles.read(PLANTED.resolve("layout-row-pitch-unpadded.json"))
                .images()
                .get(0);
        Path file = out.resolve("case.json");
        AtomicFiles.write(
                file, CaseFiles.toJson(Case.of(linear.withUsage(linear.usage().with(Usage.HOST_TRANSFER)))));
        assertThat(replay(file, "executes-nothing-host-faults", "--no-gpu")
                        .expect(1)
                        .out())
                .contains("layout.wrong-address");
        replay(file, "executes-nothing", "--no-gpu").expect(0);
    }
}
