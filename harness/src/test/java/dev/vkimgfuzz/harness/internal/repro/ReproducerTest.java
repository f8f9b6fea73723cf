package dev.vkimgfuzz.harness.internal.repro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vkimgfuzz.harness.internal.driver.DriverSpec;
import dev.vkimgfuzz.harness.testing.Cli;
import dev.vkimgfuzz.harness.testing.Drivers;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.SampleCount;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReproducerTest {
    private static final Image SAMPLED =
            Image.of(ImageType.TYPE_2D, Format.R8G8B8A8_UNORM, new Extent(4, 4, 1), Flags.of(Usage.SAMPLED));
    private static final Case ROUND_TRIP = Case.of(SAMPLED.withUsage(Flags.of(Usage.TRANSFER_SRC, Usage.TRANSFER_DST)));

    @AutoClose
    private static final Bench BENCH = new Bench();

    @TempDir
    private Path folder;

    private static String source(Case subject, String driver) {
        return Reproducer.source(subject, BENCH.profile(driver), Optional.empty());
    }

    private Executable compile(Case subject, String driver, Symptom symptom) {
        return Executable.compile(folder, Reproducer.source(subject, BENCH.profile(driver), Optional.of(symptom)));
    }

    @Test
    void hasOnlyTheHelpersThatItsSymptomNeeds() {
        String source = Reproducer.source(
                ROUND_TRIP,
                BENCH.profile(Drivers.swiftShader()),
                Optional.of(Symptom.of(Check.MEMORY, Claim.BAD_ALIGNMENT)));
        assertThat(source)
                .contains(".format = VK_FORMAT_R8G8B8A8_UNORM", Claim.BAD_ALIGNMENT.statement())
                .doesNotContain("vkAllocateMemory", "vkCmd", "device-local");
    }

    @Test
    void judgesOnlyThePlaceThatTheEvidenceNames() {
        Image image = ROUND_TRIP.images().get(0).withMipLevels(2);
        Case subject = Case.of(List.of(image, image), List.of(), List.of());
        Function<String, String> source = seen -> Reproducer.source(
                subject,
                BENCH.profile(Drivers.swiftShader()),
                Optional.of(Symptom.ofCommands(subject, Claim.WRONG_TEXEL)),
                seen,
                new Reproducer.Start(true, ""));
        assertThat(source.apply("images[1] COLOR mip 1 layer 0 (0,0,0): expected 0x00, got 0x01"))
                .contains("\"images[1] COLOR mip 1\"")
                .containsOnlyOnce("vkCmdCopyImageToBuffer")
                .doesNotContain("COLOR mip 0\"", "guard_changed");
        assertThat(source.apply("a text of another release"))
                .isEqualTo(source.apply(""))
                .contains("\"images[0] COLOR mip 0\"", "guard_changed");
    }

    @Test
    void aShortProgramChoosesItsDeviceAndSaysWhatThatLacks() {
        Case hosted = Case.of(SAMPLED.withUsage(Flags.of(Usage.HOST_TRANSFER)));
        Executable program = compile(hosted, Drivers.swiftShader(), Symptom.of(Check.MEMORY, Claim.BAD_ALIGNMENT));
        Map<String, String> both = Map.of(
                "VK_DRIVER_FILES", DriverSpec.of(Drivers.swiftShader()).manifests() + ":" + Drivers.lavapipe22());
        Cli.exec(both, program.file(), "swift").expect(Executable.PASS);
        assertThat(Cli.exec(both, program.file(), "LLVMPIPE")
                        .expect(Executable.SKIP)
                        .out())
                .contains("lacks VK_EXT_host_image_copy");
        assertThat(List.of(
                        Cli.exec(both, program.file(), "0").status(),
                        Cli.exec(both, program.file(), "1").status()))
                .containsExactlyInAnyOrder(Executable.PASS, Executable.SKIP);
        assertThat(Cli.exec(both, program.file(), "voodoo")
                        .expect(Executable.SKIP)
                        .out())
                .contains("voodoo");
    }

    @Test
    void anotherFaultFailsItOnlyWithoutASymptom() {
        Case subject = Case.of(SAMPLED.withImageType(ImageType.TYPE_3D)
                .withFormat(Format.R16_SFLOAT)
                .withFlags(Flags.of(ImageFlag.MUTABLE_FORMAT)));
        String faulty = Drivers.faulty("memory-alignment");
        compile(subject, Drivers.swiftShader(), Symptom.of(Check.MEMORY, Claim.SIZE_TOO_SMALL))
                .run(faulty)
                .expect(Executable.PASS);
        assertThat(Executable.compile(folder, source(subject, Drivers.swiftShader()))
                        .run(faulty)
                        .expect(Executable.FAIL)
                        .out())
                .contains(Claim.BAD_ALIGNMENT.statement());
    }

    @Test
    void runsTheHistoryFirstOnItsOwnDevice() {
        Case earlier = Case.of(ROUND_TRIP
                        .images()
                        .get(0)
                        .withImageType(ImageType.TYPE_1D)
                        .withExtent(new Extent(2, 1, 1))
                        .withMipLevels(2)
                        .withArrayLayers(2))
                .withDisabledFeatures(List.of(Feature.IMAGE_CUBE_ARRAY));
        Case alone = Case.of(
                SAMPLED.withFormat(Format.D16_UNORM).withSamples(SampleCount.X4).withArrayLayers(3));
        String faulty = Drivers.faulty("create-crash-after-history");
        Symptom crash = Symptom.of(Check.CREATE, Claim.CRASH);
        compile(alone, Drivers.swiftShader(), crash).run(faulty).expect(Executable.PASS);
        Executable program = compile(alone.withBefore(List.of(earlier)), Drivers.swiftShader(), crash);
        assertThat(program.run(faulty).expect(Executable.FAIL).out()).contains("SIGSEGV");
        program.expectCleanUnderLayer(Drivers.swiftShader(), Executable.PASS);
    }

    @Test
    void saysWhatADeviceLacks() {
        Case hosted = Case.of(SAMPLED.withUsage(Flags.of(Usage.HOST_TRANSFER)));
        assertThat(Executable.compile(folder, source(hosted, Drivers.swiftShader()))
                        .run(Drivers.lavapipe22())
                        .expect(Executable.SKIP)
                        .out())
                .containsPattern("lacks (hostImageCopy|VK_EXT_host_image_copy)");
        Case mips = Case.of(SAMPLED.withTiling(Tiling.LINEAR).withMipLevels(2));
        Executable program = Executable.compile(folder, source(mips, Drivers.lavapipe22()));
        assertThat(program.run(Drivers.swiftShader()).expect(Executable.SKIP).out())
                .contains("does not support image0");
    }

    @Test
    void picksTheDeviceByNameIndexOrId() {
        Executable program = Executable.compile(folder, source(ROUND_TRIP, Drivers.swiftShader()));
        Map<String, String> both = Map.of(
                "VK_DRIVER_FILES", DriverSpec.of(Drivers.swiftShader()).manifests() + ":" + Drivers.lavapipe22());
        assertThat(Cli.exec(both, program.file(), "LLVMPIPE")
                        .expect(Executable.PASS)
                        .out())
                .contains("device: llvmpipe");
        assertThat(Cli.exec(both, program.file(), "swift")
                        .expect(Executable.PASS)
                        .out())
                .contains("device: SwiftShader");
        for (String swiftShader : List.of("1ae0:c0de", "53776966-7453-6861-6465-725555494400")) {
            assertThat(Cli.exec(both, program.file(), swiftShader).out())
                    .contains("device: SwiftShader")
                    .doesNotContain("passed over");
        }
        assertThat(Cli.exec(both, program.file()).out()).contains("passed over: ", "the argument 1 chooses it");
        assertThat(Cli.exec(both, program.file(), "0").out())
                .isNotEqualTo(Cli.exec(both, program.file(), "1")
                        .expect(Executable.PASS)
                        .out());
        assertThat(Cli.exec(both, program.file(), "voodoo")
                        .expect(Executable.SKIP)
                        .out())
                .contains("voodoo");
    }

    /** The control for every test that finds a program clean. */
    @Test
    void theLayerSeesHazardsAndLeaks() {
        String source = source(ROUND_TRIP, Drivers.swiftShader())
                .replaceAll("\\.dstAccessMask = .*\n.*", ".dstAccessMask = 0")
                .replace("vkDestroyImage(device, image0, NULL);", "");
        assertThat(Executable.compile(folder, source).objections(Drivers.swiftShader(), Executable.PASS))
                .anyMatch(rule -> rule.startsWith("SYNC-HAZARD"))
                .anyMatch(rule -> rule.startsWith("vkDestroyDevice-device"));
    }

    @Test
    void setsTheLayerAgainstTheOracle() {
        Case cube = Case.of(SAMPLED.withFlags(Flags.of(ImageFlag.CUBE_COMPATIBLE)));
        String driver = Drivers.swiftShader();
        String source = source(cube, driver);
        assertThat(source).doesNotContain("vkQueueSubmit");
        Executable agreeing = Executable.compile(folder, source);
        assertThat(agreeing.runBesideLayer(driver, Map.of())
                        .expect(Executable.PASS)
                        .out())
                .contains("the layer reports VUID-VkImageCreateInfo-");
        agreeing.runBesideLayer(driver, Map.of("VK_LAYER_PATH", folder.toString()))
                .expect(Executable.SKIP);
        agreeing.runBesideLayer(Drivers.lavapipe22(), Map.of()).expect(Executable.SKIP);

        // An oracle that is told of other limits than the device has disagrees with the layer.
        DeviceProfile profile = BENCH.profile(driver);
        DeviceProfile strict = profile.withImageSupport(query -> Optional.empty());
        Executable silent = Executable.compile(folder, Reproducer.source(Case.of(SAMPLED), strict, Optional.empty()));
        assertThat(silent.runBesideLayer(driver, Map.of())
                        .expect(Executable.FAIL)
                        .out())
                .contains("got no objection");
    }

    @Test
    void textFromOutsideStaysInert() {
        String name = "*/ #error /* \\\n#error \"??/\n%s%n {{x}} \u202e\u00e9\0 a\\";
        Case invalid = Case.of(SAMPLED.withMipLevels(0));
        DeviceProfile profile =
                BENCH.profile(Drivers.swiftShader()).withDeviceName(name).withDriver(name);
        String source = Reproducer.source(invalid, profile, Optional.empty());
        assertThat(source).matches("[ -~\n]*+");
        Cli.Ended ended =
                Executable.compile(folder, source, "-trigraphs").runBesideLayer(Drivers.swiftShader(), Map.of());
        assertThat(ended.expect(Executable.SKIP).out()).contains(name.substring(0, name.indexOf('\0')));
    }

    @Test
    void refusesToAccuseADriverOfAnInvalidCase() {
        // Within the lambda a skip would be taken for the exception.
        Drivers.swiftShader();
        Drivers.needCompiler();
        assertThatThrownBy(() -> compile(
                        Case.of(SAMPLED.withMipLevels(0)),
                        Drivers.swiftShader(),
                        Symptom.of(Check.CREATE, Claim.CRASH)))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("VUID-VkImageCreateInfo-mipLevels");
    }
}
