package dev.vkimgfuzz.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.corpus.internal.fault.Fault;
import dev.vkimgfuzz.corpus.internal.fault.FaultFiles;
import dev.vkimgfuzz.corpus.internal.fault.Witness;
import dev.vkimgfuzz.corpus.internal.io.AtomicFiles;
import dev.vkimgfuzz.corpus.internal.run.Finding;
import dev.vkimgfuzz.corpus.internal.run.RunFolder;
import dev.vkimgfuzz.corpus.internal.store.CaseFolders;
import dev.vkimgfuzz.harness.bench.FindingsPage;
import dev.vkimgfuzz.harness.bench.HardwarePage;
import dev.vkimgfuzz.harness.internal.driver.DriverSpec;
import dev.vkimgfuzz.harness.internal.session.Session;
import dev.vkimgfuzz.harness.internal.session.Setup;
import dev.vkimgfuzz.harness.internal.session.Stop;
import dev.vkimgfuzz.harness.testing.Cli;
import dev.vkimgfuzz.harness.testing.Drivers;
import dev.vkimgfuzz.harness.testing.Printed;
import dev.vkimgfuzz.harness.testing.Runs;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.profile.FormatFeature;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** RADV under its kernel shim. */
class HardwareTest {
    private static final String BASELINE = "../corpus/baselines/radv-25.0.csv";
    private static final String FAULT = "memory.device-query-differs.2d.disjoint";

    @TempDir
    Path out;

    private static Fault storedFault() {
        return FaultFiles.read(Path.of(BASELINE.replace(".csv", FaultFiles.ENDING))).stream()
                .filter(fault -> fault.name().equals(FAULT))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void aSweepOfTwoChipsFindsAStoredFaultUnprompted() {
        Path sweep = out.resolve("sweep");
        String output = Runs.start(
                        sweep,
                        Drivers.radv25() + ":polaris10,navi21",
                        "--checks",
                        "memory",
                        "--formats",
                        "G8_B8R8_2PLANE_420_UNORM",
                        "--cases",
                        1000)
                .expect(1)
                .out();
        assertThat(output)
                .containsPattern("polaris10 +navi21 +fault\\R(.*\\R)*[X.] +X +" + Pattern.quote(FAULT) + "\\R");
        assertThat(RunFolder.read(sweep).summary().findings())
                .filteredOn(entry -> entry.name().equals(FAULT))
                .singleElement()
                .satisfies(entry ->
                        assertThat(entry.chips()).containsKey("polaris10").containsEntry("navi21", "fails"));
        assertThat(sweep.resolve("report.md")).content().contains("| polaris10 | navi21 |");
        assertThat(Cli.run("merge", sweep, "--baseline", BASELINE, "--out", out.resolve("judged"))
                        .out())
                .containsPattern("ExpectedFail +" + Pattern.quote(FAULT) + " ");

        Path finding = sweep.resolve("findings").resolve(FAULT);
        Printed.replay(finding).expect(1);
        assertThat(Printed.program(finding, Map.of()).expect(1).out()).contains("RADV", "wrong: ");
    }

    @Test
    void aModifierHasItsFeaturesBeyond32Bits() {
        try (Session session =
                new Session(Setup.of(DriverSpec.of(Drivers.radv25() + ":navi21"), Optional.empty()), new Stop())) {
            assertThat(session.profile().support(Format.R8G8B8A8_UNORM).modifiers())
                    .anyMatch(one -> FormatFeature.STORAGE_WRITE_WITHOUT_FORMAT.in(one.tilingFeatures()));
        }
    }

    @Test
    void aSweepDoesNotHoldItsChipsToTheBoundaryOfAnother() {
        Fault fault = storedFault();
        // The witness with a width of 8 fails on both chips.
        Witness witness = fault.first().withBoundary(List.of("images.0.extent.0=8"));
        AtomicFiles.write(out.resolve("known.csv"), FAULT + ",Fail\n");
        AtomicFiles.write(
                out.resolve("known" + FaultFiles.ENDING),
                FaultFiles.toJson(List.of(fault.withWitnesses(List.of(witness)))));
        Runs.start(
                        out.resolve("sweep"),
                        Drivers.radv25() + ":navi21,vangogh",
                        "--baseline",
                        out.resolve("known.csv"),
                        "--checks",
                        "memory",
                        "--formats",
                        "R32G32B32A32_UINT",
                        "--cases",
                        1)
                .expect(0);
        assertThat(RunFolder.read(out.resolve("sweep")).findings())
                .map(Finding::name)
                .containsExactly(FAULT);
    }

    @Test
    void aStoredFaultThatOneChipLacksGivesAReportForItsTracker() {
        String name = "layout.size-exceeds-memory.2d.mips";
        List<Object> replay = List.of(
                "replay",
                HardwarePage.CASES.resolve("radv").resolve(name + ".json"),
                "--baseline",
                "../corpus/baselines/radv.csv",
                "--layer",
                "none",
                "--driver");
        Cli.run(replay, Drivers.radv25() + ":polaris10,navi21", "--out", out).expect(0);
        assertThat(out.resolve("findings").resolve(name).resolve("report.md"))
                .content(UTF_8)
                .contains("Chip: navi21", "Driver: Mesa 25.0", "Rule (`VkSubresourceLayout`)")
                .contains("cause: `radv_GetImageSubresourceLayout2`")
                .doesNotContain("VK_DRIVER_FILES=" + System.getenv("HOME") + "/");
        assertThat(Cli.run(replay, Drivers.radv25() + ":polaris10,polaris12")
                        .expect(1)
                        .out())
                .containsOnlyOnce("no chip has it");
    }

    @Test
    void everyStoredFaultHasItsPassageCauseAndCaseAndThePageIsWrittenFromThose() {
        for (String baseline : HardwarePage.baselines()) {
            List<Fault> faults = FindingsPage.faultsOf(baseline);
            assertThat(faults).allSatisfy(fault -> {
                assertThat(fault.note()).containsPattern("Rule \\(`[\\w-]+`\\): ");
                assertThat(fault.cause()).containsPattern("[Rr]ead in ");
            });
            assertThat(CaseFolders.list(HardwarePage.CASES.resolve(baseline)).stream()
                            .collect(Collectors.toMap(CaseFolders::nameOf, CaseFiles::read)))
                    .isEqualTo(faults.stream()
                            .collect(Collectors.toMap(
                                    Fault::name, fault -> fault.first().subject())));
        }
        assertThat(HardwarePage.PAGE)
                .as("run tools/bench findings")
                .content(UTF_8)
                .isEqualTo(HardwarePage.text());
    }

    @Test
    void stepsOnTheDeviceRaiseNoAlarm() {
        Cli.run(
                        "replay",
                        "src/test/resources/planted/blit-mirror-ignored.json",
                        "src/test/resources/planted/draw-lost.json",
                        "src/test/resources/planted/sampled-3d-mip-off-by-one.json",
                        "--driver",
                        Drivers.radv25() + ":navi21",
                        "--layer",
                        "none",
                        "--out",
                        out)
                .expect(0);
        assertThat(RunFolder.read(out).summary().cases()).isEqualTo(3);
    }

    @Test
    void theReferenceRunsOnTheSameChip() {
        Path file = out.resolve("case.json");
        AtomicFiles.write(file, CaseFiles.toJson(storedFault().first().subject()));
        List<Object> replay =
                List.of("replay", file, "--driver", Drivers.radv25() + ":navi21", "--layer", "none", "--reference");
        Cli.run(replay, Drivers.radv25()).expect(0);
        Cli.run(replay, Drivers.radv25() + ":polaris10").expect(1);
    }

    @Test
    void anUnknownChipIsNamed() {
        assertThat(Cli.run("profile", "--driver", Drivers.radv25() + ":voodoo")
                        .expect(3)
                        .err())
                .contains("cannot open the chip voodoo");
    }
}
