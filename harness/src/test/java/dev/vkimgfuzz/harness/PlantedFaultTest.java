package dev.vkimgfuzz.harness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.corpus.internal.baseline.Status;
import dev.vkimgfuzz.corpus.internal.fault.Witness;
import dev.vkimgfuzz.corpus.internal.run.Finding;
import dev.vkimgfuzz.corpus.internal.run.Run;
import dev.vkimgfuzz.corpus.internal.run.RunFolder;
import dev.vkimgfuzz.harness.testing.Cli;
import dev.vkimgfuzz.harness.testing.Drivers;
import dev.vkimgfuzz.harness.testing.Runs;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Extent;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One fault of each way to fail. tools/bench faults hunts them all, with more seeds. */
class PlantedFaultTest {
    @TempDir
    Path out;

    private Finding hunt(String fault, String checks, int cases, Object... options) {
        Runs.start(
                        out,
                        Drivers.faulty(fault),
                        "--checks",
                        checks,
                        "--cases",
                        cases,
                        Runs.knowingSwiftShader(),
                        List.of(options))
                .expect(1);
        List<Finding> found = Runs.planted(out);
        Case minimal = CaseFiles.read(Path.of("src/test/resources/planted", fault + ".json"));
        assertThat(found).map(finding -> finding.symptom().check()).doesNotHaveDuplicates();
        assertThat(found).map(Finding::minimal).contains(minimal);
        assertThat(RunFolder.read(out).summary().cases())
                .as("the run goes on to its end")
                .isEqualTo(cases);
        return found.stream()
                .filter(finding -> finding.minimal().equals(minimal))
                .findFirst()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({
        "create-refused, create, 4000, create.image-refused",
        "layout-row-pitch-short, layout, 2000, layout.row-pitch-too-small",
        "layout-row-pitch-unpadded, layout, 2000, layout.wrong-address",
        "layout-planes-overlap, layout, 2000, layout.texels-overlap",
        "upload-first-layer-only, transfer, 3000, transfer.upload.wrong-texel",
        "storage-2d-base-layer-ignored, view, 2000, view.",
        "draw-lost, attachment, 1500, attachment.render.wrong-texel"
    })
    void aWrongResultIsFoundAndShrunk(String fault, String checks, int cases, String symptom) {
        assertThat(hunt(fault, checks, cases).name()).startsWith(symptom);
    }

    @Test
    void aWriteOutsideTheMemoryIsFoundAndShrunk() {
        assertThat(hunt("clear-overruns-partial-cube", "transfer", 1024, "--steps", "vkCmdClearColorImage")
                        .name())
                .startsWith("transfer.clear.guard-overwritten");
    }

    /** The wrong values lie within the range of the source, so only a judgement of each texel shows them. */
    @ParameterizedTest
    @ValueSource(strings = {"blit-enlarged-mirrored", "blit-narrowed-from-one-column", "blit-mip-chain-unfiltered"})
    void aScaledBlitIsJudgedTexelByTexel(String fault) {
        Path stored = Path.of("src/test/resources/planted", fault + ".json");

        assertThat(Cli.run("replay", stored, "--driver", Drivers.faulty(fault), "--layer", "none")
                        .expect(1)
                        .out())
                .contains("transfer.blit.wrong-texel");
    }

    @Test
    void aFaultThatBreaksTwoClaimsIsOneFindingWithTwoWitnesses() {
        Runs.start(out, Drivers.faulty("memory-too-small"), "--checks", "memory,layout", "--cases", 4000)
                .expect(1);
        assertThat(RunFolder.read(out).faults())
                .singleElement()
                .satisfies(fault -> assertThat(fault.witnesses())
                        .hasSizeGreaterThan(1)
                        .map(Witness::subject)
                        .contains(CaseFiles.read(Path.of("src/test/resources/planted/memory-too-small.json"))));
    }

    /** The second case asks for the same work in other steps or sizes, or has values that lie close by chance. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "discard-takes-later-mips",
                "compression-black-samples-transparent",
                "compression-second-clear-lost",
                "compression-late-upload-into-drawn-layer",
                "late-multiview-clear-lost",
                "fragment-array-base-layer-ignored",
                "sampled-second-view-stale",
                "external-acquire-loses-layer",
                "sparse-unbound-keeps-writes",
                "sparse-alias-is-a-copy"
            })
    void anotherMinimalCaseOfOneFaultIsNoSecondFinding(String fault) {
        Path corpus = out.resolve("corpus");
        Case minimal = CaseFiles.read(Path.of("src/test/resources/planted", fault + ".json"));
        CaseFiles.write(corpus.resolve("first.json"), minimal);
        CaseFiles.write(
                corpus.resolve("second.json"), CaseFiles.read(Path.of("src/test/resources/restated", fault + ".json")));
        Path run = out.resolve("run");
        Runs.start(run, Drivers.faulty(fault), "--corpus", corpus, "--cases", 1, "--baseline", "/dev/null")
                .expect(1);
        assertThat(RunFolder.read(run).findings()).map(Finding::minimal).containsExactly(minimal);
    }

    @Test
    void shrinkingLeavesASourceItsContent() {
        Case minimal = CaseFiles.read(Path.of("src/test/resources/planted/copy-stencil-takes-depth.json"));
        Path file = out.resolve("filled.json");
        CaseFiles.write(file, minimal);

        Cli.Ended shrunk = Cli.run(
                        "shrink", file, "--driver", Drivers.faulty("copy-stencil-takes-depth"), "--layer", "none")
                .expect(1);

        assertThat(CaseFiles.parse(shrunk.out())).isEqualTo(minimal);
        assertThat(shrunk.err()).contains("which is the content of images[0] DEPTH");
    }

    @Test
    void aCrashComesWithItsCallAndNativeFrame() {
        Finding crash = hunt("create-crash", "create", 2000);
        assertThat(crash.statusIfNew()).isEqualTo(Status.CRASH);
        assertThat(crash.evidence().text()).contains("SIGSEGV in vkCreateImage", "at [create-crash.so+");
    }

    @Test
    void aHangIsATimeoutThatSaysWhereItHangs() {
        Finding hang = hunt("create-hang", "create", 1000, "--timeout", "3s");
        assertThat(hang.statusIfNew()).isEqualTo(Status.TIMEOUT);
        assertThat(hang.evidence().text()).contains("no progress", "vkCreateImage");
    }

    @ParameterizedTest
    @CsvSource({
        "create-view-abort, SIGABRT in vkCreateImageView",
        "blit-loses-device, VK_ERROR_DEVICE_LOST",
        "create-crash-after-history, before[0].images[0]: 1D"
    })
    void otherEndsOfAWorkerReplay(String fault, String expected) {
        Path stored = Path.of("src/test/resources/planted", fault + ".json");
        assertThat(Cli.run("replay", stored, "--driver", Drivers.faulty(fault), "--layer", "none")
                        .expect(1)
                        .out())
                .contains(expected);
    }

    @Test
    void shrinkReducesAFileAndLeavesItAlone() {
        Case minimal = CaseFiles.read(Path.of("src/test/resources/planted/create-refused.json"));
        Case large = minimal.withImage(
                0,
                minimal.images()
                        .get(0)
                        .withExtent(new Extent(77, 1, 1))
                        .withMipLevels(4)
                        .withArrayLayers(19));
        Path file = out.resolve("large.json");
        CaseFiles.write(file, large);
        assertThat(CaseFiles.parse(
                        Cli.run("shrink", file, "--driver", Drivers.faulty("create-refused"), "--layer", "none")
                                .expect(1)
                                .out()))
                .isEqualTo(minimal);
        assertThat(CaseFiles.read(file)).isEqualTo(large);
    }

    @Test
    void aCrashWithinTheHistoryIsNotBlamedOnTheLastCase() {
        Case crashing = CaseFiles.read(Path.of("src/test/resources/planted/create-crash.json"));
        Case harmless = CaseFiles.read(Path.of("src/test/resources/planted/create-refused.json"));
        Path file = out.resolve("sequence.json");
        CaseFiles.write(file, harmless.withBefore(List.of(crashing)));
        assertThat(CaseFiles.parse(
                        Cli.run("shrink", file, "--driver", Drivers.faulty("create-crash"), "--layer", "none")
                                .expect(1)
                                .out()))
                .isEqualTo(crashing);
    }

    @Test
    void oneJobAndTwoGiveTheSameCasesAndFindings() {
        List<Run> runs = Stream.of(1, 2)
                .map(jobs -> {
                    Path folder = out.resolve("jobs-" + jobs);
                    Cli.run(
                                    "run",
                                    "--driver",
                                    Drivers.faulty("upload-first-layer-only"),
                                    "--out",
                                    folder,
                                    "--seed",
                                    7,
                                    "--jobs",
                                    jobs,
                                    "--cases",
                                    1536,
                                    "--checks",
                                    "create,memory,layout,transfer",
                                    "--layer",
                                    "none")
                            .expect(1);
                    return RunFolder.read(folder);
                })
                .toList();
        assertThat(runs.get(1).findings())
                .usingRecursiveFieldByFieldElementComparatorOnFields("name", "hits", "casesBefore")
                .hasSizeGreaterThan(1)
                .isEqualTo(runs.get(0).findings());
        assertThat(runs.get(1).findings())
                .map(Finding::minimal)
                .isEqualTo(runs.get(0).findings().stream().map(Finding::minimal).toList());
        assertThat(runs.get(1).coverage()).isEqualTo(runs.get(0).coverage());
    }
}
