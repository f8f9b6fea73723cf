package dev.vkimgfuzz.harness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.corpus.internal.fault.Fault;
import dev.vkimgfuzz.corpus.internal.run.Finding;
import dev.vkimgfuzz.corpus.internal.run.Run;
import dev.vkimgfuzz.corpus.internal.run.RunFolder;
import dev.vkimgfuzz.corpus.internal.store.Shipped;
import dev.vkimgfuzz.generators.internal.build.CaseGenerator;
import dev.vkimgfuzz.generators.internal.build.Focus;
import dev.vkimgfuzz.generators.internal.choice.SeededChoices;
import dev.vkimgfuzz.harness.internal.driver.DriverSpec;
import dev.vkimgfuzz.harness.internal.driver.Layer;
import dev.vkimgfuzz.harness.internal.report.CaseText;
import dev.vkimgfuzz.harness.internal.session.Session;
import dev.vkimgfuzz.harness.internal.session.Setup;
import dev.vkimgfuzz.harness.internal.session.Stop;
import dev.vkimgfuzz.harness.internal.triage.Expectations;
import dev.vkimgfuzz.harness.internal.triage.Scope;
import dev.vkimgfuzz.harness.internal.triage.Trial;
import dev.vkimgfuzz.harness.testing.Cli;
import dev.vkimgfuzz.harness.testing.Drivers;
import dev.vkimgfuzz.oracles.internal.rules.examples.Examples;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.ExplicitLayout;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The oracle against its referee. docs/layer.md has the long runs. */
class LayerTest {
    @TempDir
    Path out;

    static List<String> drivers() {
        return List.of(Drivers.swiftShader(), Drivers.mock(), Drivers.lavapipe22(), Drivers.lavapipe25());
    }

    @ParameterizedTest
    @MethodSource("drivers")
    void theyDisagreeOnlyWhereTheLayerIsKnownToBeWrong(String driver) {
        Cli.run(
                        "run",
                        "--driver",
                        driver,
                        "--layer",
                        Drivers.layer(),
                        "--checks",
                        "validity",
                        "--cases",
                        2000,
                        "--seed",
                        1,
                        "--jobs",
                        1,
                        "--out",
                        out)
                .expect(0);
        Run run = RunFolder.read(out);
        assertThat(List.of(
                        run.summary().counts().valid(), run.summary().counts().invalid()))
                .allMatch(count -> count > 600);
        assertThat(run.coverage().rules())
                .filteredOn(rule -> rule.confirmed() > 0)
                .hasSizeGreaterThan(250);
    }

    @Test
    void theHarnessBindsADedicatedImportAtOffsetZero() {
        Case subject = CaseFiles.read(Path.of("src/test/resources/dedicated-import-at-an-offset.json"));
        try (Session session = underLayer(Drivers.swiftShader())) {
            Trial examined = session.examine(subject, Scope.LAYER);
            assertThat(examined.ran()).isTrue();
            assertThat(examined.failures()).noneMatch(failure -> failure.name().contains("02628"));
        }
    }

    /** By default the layer lets a call through after its tenth report of one rule. */
    @Test
    void theLayerStillStopsTheCallAfterTenReports() {
        Case broken =
                Examples.of("VUID-VkImageCreateInfo-flags-08866").orElseThrow().broken();
        try (Session session = underLayer(Drivers.faulty("crash-always"))) {
            for (int i = 0; i < 12; i++) {
                Trial examined = session.examine(broken, Scope.LAYER);
                assertThat(examined.ran()).isTrue();
                assertThat(examined.failures()).isEmpty();
            }
            assertThat(session.examine(
                                    Examples.of("VUID-VkImageCreateInfo-flags-08866")
                                            .orElseThrow()
                                            .valid(),
                                    Scope.LAYER)
                            .failures())
                    .as("what a call that gets through meets")
                    .isNotEmpty();
        }
    }

    @ParameterizedTest
    @MethodSource("realDrivers")
    void theHarnessItselfIsCleanUnderSynchronisationValidation(String driver, int cases) {
        try (Session session = underLayer(driver)) {
            CaseGenerator generator = new CaseGenerator(session.profile(), Focus.everything());
            int ran = 0;
            for (int seed = 0; seed < cases; seed++) {
                Case subject = generator.generate(new SeededChoices(seed, 0));
                Trial examined = session.examine(subject, Scope.UNDER_LAYER);
                ran += examined.ran() ? 1 : 0;
                // A crash is the driver's own, and has tests of its own.
                assertThat(examined.failures())
                        .as("%s", CaseText.lines(subject))
                        .allMatch(failure -> failure.symptom().claim().isFatal()
                                || Expectations.isShippedForLayer(
                                        failure.symptom().label()));
            }
            assertThat(ran).isGreaterThan(cases * 9 / 10);
        }
    }

    static List<Arguments> realDrivers() {
        return List.of(Arguments.of(Drivers.swiftShader(), 500), Arguments.of(Drivers.lavapipe25(), 100));
    }

    @Test
    void imagesThatMayAliasKeepLayoutsOfTheirOwn() {
        try (Session session = underLayer(Drivers.swiftShader())) {
            Case subject = CaseFiles.read(Path.of("src/test/resources/two-images-that-may-alias.json"));
            assertThat(session.examine(subject, Scope.LAYER)).matches(Trial::passed);
        }
    }

    @Test
    void aDriversCrashBelowTheLayerIsPutDownToTheDriver() {
        Cli.run(
                        "run",
                        "--driver",
                        Drivers.faulty("create-crash"),
                        "--layer",
                        Drivers.layer(),
                        "--checks",
                        "validity",
                        "--formats",
                        "R16G16B16A16_UNORM",
                        "--image-types",
                        "3D",
                        "--cases",
                        16,
                        "--seed",
                        1,
                        "--jobs",
                        1,
                        "--out",
                        out)
                .expect(1);
        assertThat(RunFolder.read(out).findings())
                .map(Finding::name)
                .filteredOn(name -> name.contains("crash"))
                .containsExactly("create.crash.3d.64-bit");
    }

    @Test
    void anOldLayerIsRefusedWithTheRemedy() throws IOException {
        Path manifest = Files.writeString(
                out.resolve("old.json"),
                "{\"layer\": {\"name\": \"VK_LAYER_KHRONOS_validation\", \"api_version\": \"1.3.239\"}}");
        assertThat(Cli.run("run", "--layer", manifest).expect(3).err())
                .contains("1.3.239", "too old", "tools/fetch-from-debian layer");
    }

    @Test
    void everyKnownDisagreementIsStoredAndExplained() throws IOException {
        String page = Files.readString(Path.of("../docs/layer.md"));
        assertThat(Shipped.layerFaults().stream()
                        .map(Fault::name)
                        .map(name -> name.replaceFirst("\\.(wider|other).*", "")))
                .isNotEmpty()
                .allSatisfy(name -> {
                    assertThat(Shipped.find(name)).isPresent();
                    assertThat(page).contains(name.substring(name.lastIndexOf('-') + 1));
                });
    }

    private static Session underLayer(String driver) {
        return new Session(
                Setup.of(DriverSpec.of(driver), Optional.of(Layer.at(Path.of(Drivers.layer())))), new Stop());
    }

    @Test
    void aModifierThatIsNotOnTheListIsNotPassedOn() {
        Drivers.layer();
        Image image = Image.of(ImageType.TYPE_2D, Format.R8G8_UNORM, Extent.ONE, Flags.of(Usage.SAMPLED))
                .withTiling(Tiling.DRM_FORMAT_MODIFIER)
                .withChained(ExplicitLayout.REPORTED);
        try (Session session = new Session(
                Setup.of(
                        DriverSpec.of(Drivers.faulty("support-wrong-modifier")),
                        Layer.find().layer()),
                new Stop())) {
            assertThat(session.examine(Case.of(image.withDrmFormatModifiers(List.of(1L))), Scope.LAYER)
                            .ran())
                    .isTrue();
            assertThat(session.examine(Case.of(image.withDrmFormatModifiers(List.of(0L))), Scope.LAYER)
                            .ran())
                    .isFalse();
        }
    }
}
