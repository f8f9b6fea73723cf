package dev.vkimgfuzz.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.corpus.internal.fault.Fault;
import dev.vkimgfuzz.corpus.internal.run.Finding;
import dev.vkimgfuzz.corpus.internal.run.RunFolder;
import dev.vkimgfuzz.corpus.internal.store.CaseFolders;
import dev.vkimgfuzz.harness.bench.FindingsPage;
import dev.vkimgfuzz.harness.internal.triage.Expectations;
import dev.vkimgfuzz.harness.testing.Cli;
import dev.vkimgfuzz.harness.testing.Drivers;
import dev.vkimgfuzz.harness.testing.Runs;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Image;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RealDriversTest {
    private static final Path CASES = Path.of("../corpus/cases/findings");

    @TempDir
    Path out;

    private static String driver(String baseline) {
        return switch (baseline) {
            case "swiftshader" -> Drivers.swiftShader();
            case "lavapipe-22.3" -> Drivers.lavapipe22();
            default -> Drivers.lavapipe25();
        };
    }

    private static boolean isReplayed(Fault fault) {
        return fault.first().tries() > 0;
    }

    /** A listed case that passes and an unlisted one that fails would both be news. */
    @ParameterizedTest
    @ValueSource(strings = {"swiftshader", "lavapipe-22.3", "lavapipe-25.0"})
    void eachDriverFailsTheStoredFindingsOfItsBaselineAndNoOthers(String name) {
        String output = Cli.run(
                        "replay",
                        CASES,
                        "--driver",
                        driver(name),
                        "--layer",
                        "none",
                        "--baseline",
                        "../corpus/baselines/" + name + ".csv")
                .expect(0)
                .out();
        assertThat(FindingsPage.faultsOf(name))
                .filteredOn(RealDriversTest::isReplayed)
                .map(Fault::name)
                .isNotEmpty()
                .allSatisfy(listed ->
                        assertThat(output).containsPattern("ExpectedFail +(\\S+: )?" + Pattern.quote(listed) + "\\R"));
    }

    @Test
    void aDrawDoesNotGetTheInputFormatOfTheCaseBeforeIt() {
        Cli.run(
                        "replay",
                        "src/test/resources/two-input-formats.json",
                        "--driver",
                        Drivers.swiftShader(),
                        "--layer",
                        "none")
                .expect(0);
    }

    @Test
    void theResolveFaultOfMesa22IsFixedIn25() {
        Path stored = CASES.resolve("attachment.render.wrong-texel.base-layer.resolve-attachment.json");
        Cli.run("replay", stored, "--driver", Drivers.lavapipe22(), "--layer", "none")
                .expect(1);
        Cli.run("replay", stored, "--driver", Drivers.lavapipe25(), "--layer", "none")
                .expect(0);
    }

    @Test
    void lavapipesLayoutFaultIsFoundUnpromptedAndShrunk() {
        Runs.start(out, Drivers.lavapipe22(), "--checks", "create,memory,layout", "--cases", 2000)
                .expect(1);
        Map<String, Case> found =
                RunFolder.read(out).findings().stream().collect(Collectors.toMap(Finding::name, Finding::minimal));
        assertThat(found)
                .containsOnlyKeys("layout.size-exceeds-memory.2d.array", "create.exceeds-max-resource-size.2d.array");
        Image image = found.get("layout.size-exceeds-memory.2d.array").images().get(0);
        assertThat(List.of(image.extent(), image.arrayLayers(), image.mipLevels()))
                .containsExactly(Extent.ONE, 2L, 1L);
    }

    @Test
    void aRunOnTheEmbeddedDriverListsItsKnownFaultsAndPasses() {
        Drivers.swiftShader();
        String output = Cli.run("run", "--cases", 1500, "--seed", 11, "--out", out, "--layer", Drivers.layer())
                .expect(0)
                .out();
        assertThat(FindingsPage.faultsOf("swiftshader"))
                .filteredOn(RealDriversTest::isReplayed)
                .map(Fault::name)
                .allSatisfy(name -> assertThat(output).containsPattern("ExpectedFail +" + Pattern.quote(name) + " "));
        assertThat(RunFolder.read(out).summary().findings())
                .allSatisfy(entry -> assertThat(List.of(
                                out.resolve(entry.path()),
                                out.resolve(entry.path()).resolveSibling("repro.c")))
                        .allMatch(Files::isRegularFile));
    }

    @Test
    void eachFindingIsTriedOnTheOtherDrivers() {
        Runs.start(out, Drivers.swiftShader(), "--driver", Drivers.lavapipe22(), "--checks", "layout", "--cases", 300)
                .expect(1);
        assertThat(RunFolder.read(out).findings()).singleElement().satisfies(finding -> {
            assertThat(finding.target().driver()).contains("Mesa 22.3");
            assertThat(finding.others())
                    .singleElement()
                    .extracting(Finding.Elsewhere::fate)
                    .isEqualTo(Finding.Fate.UNSUPPORTED);
        });
    }

    @Test
    void everyStoredFindingBelongsToAFaultWithANoteAndTheDocsAreWrittenFromThose() {
        List<Fault> faults = FindingsPage.DRIVERS.keySet().stream()
                .flatMap(name -> FindingsPage.faultsOf(name).stream())
                .toList();
        List<String> stored = Stream.of(CASES, CASES.resolveSibling("newer"))
                .flatMap(folder -> CaseFolders.list(folder).stream())
                .map(CaseFolders::nameOf)
                .toList();
        assertThat(faults)
                .allMatch(fault -> stored.contains(fault.name()) == isReplayed(fault)
                        && !fault.note().isEmpty());
        assertThat(stored)
                .filteredOn(name -> !Expectations.isAboutLayer(name))
                .allMatch(name -> faults.stream().anyMatch(fault -> fault.isCalled(name)));
        assertThat(FindingsPage.PAGE)
                .as("run tools/bench findings")
                .content(UTF_8)
                .isEqualTo(FindingsPage.text());
    }

    /** Its lines have no extents, only the shipped cases. That release could not judge what `view` now finds. */
    @Test
    void theBaselineOfTheFirstReleaseKeepsItsDriverGreen() {
        Runs.start(
                        out,
                        Drivers.swiftShader(),
                        "--checks",
                        "create,memory,layout,transfer,attachment",
                        "--cases",
                        2000,
                        "--baseline",
                        "../corpus/src/test/resources/release-0.1.0/swiftshader.csv")
                .expect(0);
    }

    @Test
    void resolvingFromALaterLayerAndIntoOneAreTwoFaultsOfMesa22(@TempDir Path corpus) throws IOException {
        for (String ending : List.of(".json", ".other.json")) {
            String name = "attachment.render.wrong-texel.base-layer.resolve-attachment" + ending;
            Files.copy(CASES.resolve(name), corpus.resolve("resolve" + ending));
        }
        Runs.start(
                        out,
                        Drivers.lavapipe22(),
                        "--steps",
                        "vkCmdBeginRenderPass",
                        "--formats",
                        "R8G8B8A8_UNORM",
                        "--image-types",
                        "2D",
                        "--corpus",
                        corpus,
                        "--cases",
                        256)
                .expect(1);
        assertThat(RunFolder.read(out).findings())
                .filteredOn(finding ->
                        finding.name().startsWith("attachment.render.wrong-texel.base-layer.resolve-attachment"))
                .map(finding -> finding.minimal().views().stream()
                        .map(view -> view.subresourceRange().baseArrayLayer())
                        .toList())
                .containsExactlyInAnyOrder(List.of(0L, 1L), List.of(1L, 0L));
    }
}
