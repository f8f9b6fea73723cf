package dev.vkimgfuzz.harness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.corpus.internal.json.RecordJson;
import dev.vkimgfuzz.harness.testing.Cli;
import dev.vkimgfuzz.harness.testing.Drivers;
import dev.vkimgfuzz.oracles.validity.Violation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
    private static final Path CASES = Path.of("../corpus/src/test/resources/cases");

    @TempDir
    Path folder;

    private record Answer(String verdict, List<Violation> violations) {}

    @Test
    void anImportedCaptureReplaysAndIsCheckedAgainstSeveralProfiles() throws IOException {
        Path cases = folder.resolve("cases");
        for (int again = 0; again < 2; again++) {
            assertThat(Cli.run("import", "../corpus/src/test/resources/captures/blit.jsonl", "--out", cases)
                            .expect(0)
                            .out())
                    .contains("1 left out: vkCmdDraw", "1 distinct cases");
        }
        assertThat(Cli.run("replay", cases, "--driver", Drivers.swiftShader(), "--layer", "none")
                        .expect(0)
                        .out())
                .contains("1 Pass");

        Path profiles = Files.writeString(folder.resolve("profiles.json"), """
                {"capabilities": {"small": {"properties": {"VkPhysicalDeviceProperties": {"limits": {"maxImageDimension2D": 32}}}}},
                 "profiles": {"ANY": {"api-version": "1.2.0"}, "TINY": {"api-version": "1.2.0", "capabilities": ["small"]}}}
                """);
        assertThat(Cli.run("check", cases, "--profile", profiles).expect(1).out())
                .contains("1: ANY", "2: TINY")
                .containsPattern("valid +invalid +\\S+r8g8b8a8_unorm.32x24x1");
        assertThat(Cli.run("check", cases, "--profile", profiles + "#ANY")
                        .expect(0)
                        .err())
                .contains("the least that the specification allows");
    }

    @Test
    void checkAgreesWithTheLayerOnTheDeviceAndOnItsSavedProfile() throws IOException {
        Path profile = folder.resolve("profile.json");
        Cli.run("profile", "--driver", Drivers.swiftShader(), "--out", profile).expect(0);
        List<String[]> rows = Files.readAllLines(CASES.resolve("expected.tsv")).stream()
                .map(line -> line.split("\t", -1))
                .filter(row -> row[1].endsWith("valid"))
                .toList();
        assertThat(rows).hasSize(7);
        for (String[] row : rows) {
            Path file = CASES.resolve(row[0].replaceFirst("(\\.json)?$", ".json"));
            String json = Cli.run("check", file, "--driver", "swiftshader", "--json")
                    .expect(row[1].equals("valid") ? 0 : 1)
                    .out();
            Answer answer = RecordJson.parse(Answer.class, json, row[0]);
            assertThat(answer.verdict()).isEqualTo(row[1]);
            assertThat(answer.violations())
                    .map(Violation::vuid)
                    .containsAll(Pattern.compile("VUID-[\\w-]+")
                            .matcher(String.join(" ", row))
                            .results()
                            .map(MatchResult::group)
                            .toList());
            assertThat(Cli.run("check", file, "--profile", profile, "--json").out())
                    .isEqualTo(json);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "run --checks transfr | did you mean \"transfer\"",
                "run --time soon | is not a time",
                "run --cases 0 | --cases: must be at least 1",
                "run --jobs 0 | --jobs: must be from 1",
                "run --shard 5/4 | 5/4 is no shard",
                "run --formats R8G8B8A8_UNROM | did you mean \"R8G8B8A8_UNORM\"",
                "run --steps vkCmdBlitImage --checks view | none of them belongs to a chosen check",
                "run --driver missing.json | missing.json: cannot read it: no such file",
                "run --driver pom.xml | not an ICD manifest",
                "run --baseline missing.csv | missing.csv: cannot read it: no such file",
                "run --layer missing.json | no validation layer there",
                "check pom.xml | pom.xml:1:",
                "replay missing.json | missing.json: cannot read it: no such file",
                "replai | Did you mean: vkimgfuzz replay"
            })
    void badInputIsNamedWithoutAStackTrace(String arguments, String message) {
        assertThat(Cli.run(List.of(arguments.split(" "))).expect(2).err())
                .startsWith("vkimgfuzz: ")
                .contains(message)
                .doesNotContain("Exception", "\tat ");
    }

    @Test
    void aDriverIsChosenByNameOrByTheEnvironment() {
        Path file = CASES.resolve("block-texel-view.json");
        Map<String, String> lavapipe = Map.of("VK_DRIVER_FILES", Drivers.lavapipe22());
        assertThat(Cli.exec(lavapipe, Cli.command("replay", file, "--layer", "none"))
                        .expect(0)
                        .out())
                .startsWith("llvmpipe");
        assertThat(Cli.run("replay", file, "--driver", "LLVMpipe", "--layer", "none")
                        .expect(0)
                        .out())
                .startsWith("llvmpipe");
        assertThat(Cli.run("replay", file, "--driver", "no such gpu", "--layer", "none")
                        .expect(2)
                        .err())
                .contains("matches no device", "llvmpipe");
        assertThat(Cli.run("devices").expect(0).out()).contains("SwiftShader", "llvmpipe");
    }

    @Test
    void replayServesBisectAndDebuggers() {
        Path invalid = CASES.resolve("cube-compatible-with-one-layer.json");
        assertThat(Cli.run("replay", invalid, "--driver", Drivers.swiftShader(), "--layer", "none")
                        .expect(3)
                        .out())
                .contains("invalid on this device: VUID-");
        Cli.run("replay", invalid, "--bisect", "--layer", "none").expect(125);
        Cli.run(
                        "replay",
                        CASES.resolve("block-texel-view.json"),
                        "--bisect",
                        "--driver",
                        folder.resolve("unbuilt.json"))
                .expect(125);
        Path failing = Path.of("../corpus/cases/findings/view.read.wrong-texel.base-mip.several-levels.json");
        assertThat(Cli.exec(Map.of(), Cli.command("replay", failing, "--in-process", "--layer", "none"))
                        .expect(1)
                        .out())
                .contains("which is the content of images[0] COLOR mip 2");
    }

    @Test
    void anOversizedFileIsRefusedUnderASmallHeap() throws IOException {
        Path file = Files.writeString(
                folder.resolve("huge.json"),
                "{\"version\": 1, \"images\": ["
                        + "{\"imageType\": \"2D\", \"format\": 37, \"extent\": [1, 1, 1], \"usage\": 4},"
                                .repeat(200_000)
                        + "]}");
        List<String> command = Cli.command("check", file, "--profile", "vulkan-sc");
        command.add(1, "-Xmx64m");
        assertThat(Cli.exec(Map.of(), command).expect(2).err())
                .contains("huge.json:1:", "64")
                .hasLineCount(1);
    }
}
