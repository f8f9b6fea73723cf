package dev.vkimgfuzz.harness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.corpus.internal.io.TextFiles;
import dev.vkimgfuzz.corpus.internal.run.Run;
import dev.vkimgfuzz.corpus.internal.run.RunFolder;
import dev.vkimgfuzz.harness.testing.Cli;
import dev.vkimgfuzz.harness.testing.Drivers;
import dev.vkimgfuzz.harness.testing.Runs;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Signature;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Nothing seen is dropped, an idle run is not green, and a reference leaves only what differs. */
class VerdictTest {
    private static final List<String> CLEARS =
            List.of("--steps", "vkCmdClearColorImage", "--formats", "R8G8B8A8_UNORM");

    @TempDir
    Path dir;

    private Path out() {
        return dir.resolve("out");
    }

    private Cli.Ended run(String driver, int cases, Object... options) {
        return Runs.start(out(), Drivers.faulty(driver), "--cases", cases, List.of(options));
    }

    @ParameterizedTest
    @CsvSource({
        "oom-image, create, vkCreateImage",
        "oom-small-image, create, vkCreateImage",
        "oom-view, create, vkCreateImageView",
        "oom-pipeline, view, vkCreateComputePipelines"
    })
    void aSmallCaseThatRunsOutOfMemoryWhileMemoryIsFreeIsAFinding(String driver, String check, String call) {
        run(driver, 256, "--checks", check, "--formats", "R16G16B16A16_UNORM").expect(1);
        assertThat(RunFolder.read(out()).findings())
                .filteredOn(finding -> finding.symptom().claim() == Claim.OUT_OF_MEMORY)
                .anySatisfy(
                        finding -> assertThat(finding.evidence().text()).contains(call + " returned VK_ERROR_OUT_OF"));
    }

    @Test
    void aDeviceWithNoMemoryIsAFailedEnvironmentAndTheSkipsAreCounted() {
        Cli.Ended ended = run("oom-allocation", 300, "--checks", "memory").expect(3);
        assertThat(ended.err()).contains("found no memory free");
        assertThat(List.of(ended.out(), read("report.md"), read("report.html"), read("junit.xml")))
                .allMatch(report -> report.contains("skipped: the device had no memory free"));
    }

    private String read(String report) {
        return TextFiles.read(out().resolve(report));
    }

    @Test
    void aNamedCheckThatJudgesNothingIsNotGreen() {
        assertThat(run("none", 100, "--checks", "transfer,view", CLEARS)
                        .expect(3)
                        .err())
                .contains("the view check judged no case");
    }

    @Test
    void aShardWithNoCaseSpoilsTheMerge() {
        for (int shard = 1; shard <= 2; shard++) {
            Runs.start(
                            dir.resolve("s" + shard),
                            Drivers.swiftShader(),
                            "--checks",
                            "memory",
                            "--cases",
                            20,
                            "--shard",
                            shard + "/2")
                    .expect(shard == 1 ? 0 : 3);
        }
        assertThat(Cli.run("merge", dir.resolve("s1"), dir.resolve("s2"), "--out", out())
                        .expect(3)
                        .err())
                .contains("no case was executed in shard 2/2");
    }

    @Test
    void aFailureThatComesAndGoesIsNewsWithItsRateUnlessFlakesListIt() throws IOException {
        assertThat(run("clears-lost-at-random", 100, CLEARS).expect(1).out())
                .containsPattern("alone it failed \\d+ of \\d+ times");
        // The name that release 0.1.0 gave it.
        Path flakes = Files.writeString(dir.resolve("flakes.txt"), "clear\\.wrong-texel\\.flaky$");
        assertThat(run("clears-lost-at-random", 100, CLEARS, "--flakes", flakes)
                        .expect(0)
                        .out())
                .contains("KnownFlake");
    }

    @Test
    void aCrashThatDiffersEachTimeIsOneFaultAndIsKnownTheNextNight() {
        List<String> focus = List.of("--checks", "create", "--formats", "R16G16B16A16_UNORM");
        run("crash-that-differs", 64, focus, Runs.knowingSwiftShader()).expect(1);
        Run first = RunFolder.read(out());
        assertThat(Runs.planted(out()))
                .singleElement()
                .satisfies(finding -> assertThat(first.fault(finding.name())
                                .orElseThrow()
                                .first()
                                .signature())
                        .isEqualTo(Signature.ERRATIC));
        Runs.start(
                        dir.resolve("next"),
                        Drivers.faulty("crash-that-differs"),
                        "--cases",
                        256,
                        focus,
                        "--baseline",
                        out().resolve(RunFolder.FAILURES))
                .expect(0);
    }

    @Test
    void aHangThatNeverComesBackIsShownAsAFlake() {
        Cli.exec(
                        Map.of("FAULTY_HANG_MARKER", dir.resolve("hung").toString()),
                        Cli.command(
                                "run",
                                "--driver",
                                Drivers.faulty("hang-once"),
                                "--checks",
                                "memory",
                                "--formats",
                                "R16G16B16A16_UNORM",
                                "--cases",
                                200,
                                "--seed",
                                1,
                                "--jobs",
                                1,
                                "--timeout",
                                "2s",
                                "--layer",
                                "none",
                                "--out",
                                out()))
                .expect(0);
        assertThat(read("results.csv")).contains("create.hang.flaky,Flake");
    }

    @Test
    void aReferenceLeavesWhatTheBuildBrokeAndListsWhatItFixed() {
        List<Object> uploads = List.of("--steps", "vkCmdCopyBufferToImage", "--formats", "R8G8B8A8_UNORM");
        String faulty = Drivers.faulty("upload-first-layer-only");
        run("upload-first-layer-only", 600, uploads, "--reference", Drivers.faulty("none"))
                .expect(1);
        assertThat(run("upload-first-layer-only", 600, uploads, "--reference", faulty)
                        .expect(0)
                        .out())
                .contains("dropped: the reference fails alike");
        assertThat(run("none", 2400, uploads, "--reference", faulty).expect(0).out())
                .containsPattern("fixed +Pass +transfer.upload.wrong-texel")
                .contains("nothing new, 1 fixed");
    }
}
