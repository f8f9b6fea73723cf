package dev.vkimgfuzz.harness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.corpus.internal.io.AtomicFiles;
import dev.vkimgfuzz.corpus.internal.run.Finding;
import dev.vkimgfuzz.corpus.internal.run.RunFolder;
import dev.vkimgfuzz.corpus.internal.run.Summary;
import dev.vkimgfuzz.harness.internal.driver.DriverSpec;
import dev.vkimgfuzz.harness.testing.Cli;
import dev.vkimgfuzz.harness.testing.Drivers;
import dev.vkimgfuzz.harness.testing.Printed;
import dev.vkimgfuzz.harness.testing.Runs;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Usage;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How a driver and its device are chosen and started, and what a finding keeps of that. */
class LaunchTest {
    private static final Path CASE = Path.of("src/test/resources/planted/create-crash.json");

    @TempDir
    Path out;

    private static Cli.Ended replay(Object... options) {
        return Cli.run("replay", CASE, "--layer", "none", List.of(options));
    }

    @Test
    void twoAssertionsOfOneTextAreTwoFaultsWithTheDriversOwnFrames() {
        Path cases = out.resolve("cases");
        for (ImageType type : List.of(ImageType.TYPE_1D, ImageType.TYPE_3D)) {
            Image image = Image.of(type, Format.R16G16B16A16_UNORM, Extent.ONE, Flags.of(Usage.SAMPLED));
            AtomicFiles.write(cases.resolve(type + ".json"), CaseFiles.toJson(Case.of(image)));
        }
        List<Object> replay = List.of("replay", cases, "--driver", Drivers.faulty("two-assertions"), "--layer", "none");
        Cli.exec(
                        Map.of("VKIMGFUZZ_PRELOAD", "libm.so.6"),
                        Cli.command(replay, "--env", "NOTE=it's $HOME", "--out", out))
                .expect(1);
        assertThat(RunFolder.read(out).faults())
                .map(fault -> fault.first().signature().detail())
                .containsExactly("assertion in lay_out_line: supported", "assertion in lay_out_volume: supported");
        List<Finding> findings = Runs.planted(out);
        Path folder = out.resolve("findings").resolve(findings.get(1).name());
        assertThat(findings.get(1).evidence().text())
                .matches("(?s)assertion `supported` failed in lay_out_volume, at faults/shim.c:\\d+\\n"
                        + "the process ended with SIGABRT in vkCreateImage\\n"
                        + "  at \\[two-assertions.so\\+0x\\w+]  lay_out_volume.*fault_two_assertions_at_create_image.*")
                .doesNotContain("libc.so", "WARNING");
        assertThat(findings.get(0).target().options())
                .containsExactly("--preload", "libm.so.6", "--env", "NOTE=it's $HOME");
        assertThat(Printed.replay(folder).expect(1).out()).contains("assertion `supported` failed");
        Printed.program(folder, Map.of()).expect(1);
        Cli.run(replay, "--env", "FAULTY_NO_ASSERTIONS=1").expect(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"assertion-holds-lock", "assertion-holds-memory"})
    void aRunGoesOnIfAnAssertionKeepsWhatTheNextDeviceNeeds(String driver) {
        Runs.start(
                        out,
                        Drivers.faulty(driver),
                        "--checks",
                        "create",
                        "--cases",
                        2000,
                        "--timeout",
                        "1s",
                        Runs.knowingSwiftShader())
                .expect(1);
        assertThat(RunFolder.read(out).summary().notes()).noneMatch(note -> note.startsWith(Summary.ENDED_EARLY));
        assertThat(Runs.planted(out))
                .map(Finding::name)
                .singleElement()
                .asString()
                .startsWith("create.crash.3d");
    }

    @Test
    void aCrashInsideTheCLibraryShowsTheDriversFunctionThatCalledIt() {
        Path file = out.resolve("case.json");
        AtomicFiles.write(
                file,
                CaseFiles.toJson(Case.of(
                        Image.of(ImageType.TYPE_3D, Format.R16G16B16A16_UNORM, Extent.ONE, Flags.of(Usage.SAMPLED)))));
        assertThat(Cli.run("replay", file, "--driver", Drivers.faulty("crash-in-libc"), "--layer", "none")
                        .expect(1)
                        .out())
                .containsPattern("SIGSEGV in vkCreateImage\\R +at \\[crash-in-libc.so\\+0x\\w+]  clear_rows")
                .doesNotContain("[libc.so");
    }

    @ParameterizedTest
    @CsvSource({
        "--env, NAME, 2, is not of the form NAME=VALUE",
        "--preload, /no/such.so, 2, no such file",
        "--preload, libnosuch.so, 3, cannot preload libnosuch.so",
        "--device, 7, 2, matches no device"
    })
    void aBadOptionNamesItsCause(String option, String value, int status, String message) {
        assertThat(replay("--driver", Drivers.faulty("none"), option, value)
                        .expect(status)
                        .err())
                .contains(message);
    }

    @Test
    void onlyADriverWithAShimTakesAChip() {
        assertThat(replay("--driver", Drivers.faulty("none") + ":navi21")
                        .expect(2)
                        .err())
                .contains("a chip needs a driver with a kernel shim");
    }

    @Test
    void anAddedDriverIsTestedAndTheFirstOfTwoDevicesIsNotTakenSilently() {
        String both =
                "VK_ADD_DRIVER_FILES=" + DriverSpec.of(Drivers.swiftShader()).manifests() + ":" + Drivers.lavapipe22();
        assertThat(replay("--env", both).expect(0).out())
                .contains("of several devices the first is taken", "llvmpipe", "SwiftShader", "--device 1 or");
        assertThat(replay("--env", both, "--device", "10005:0").expect(0).out())
                .startsWith("llvmpipe")
                .doesNotContain("several devices");
        assertThat(replay("--env", both, "--env", "MESA_VK_DEVICE_SELECT=1ae0:c0de")
                        .expect(0)
                        .out())
                .startsWith("SwiftShader")
                .doesNotContain("several devices");
        assertThat(Cli.exec(
                                Map.of("VK_ADD_DRIVER_FILES", Drivers.lavapipe22()),
                                Cli.command("replay", CASE, "--layer", "none"))
                        .expect(0)
                        .out())
                .startsWith("llvmpipe");
    }
}
