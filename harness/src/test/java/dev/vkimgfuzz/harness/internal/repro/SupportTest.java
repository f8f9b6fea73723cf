package dev.vkimgfuzz.harness.internal.repro;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.corpus.internal.run.RunFolder;
import dev.vkimgfuzz.harness.internal.triage.Failure;
import dev.vkimgfuzz.harness.testing.Drivers;
import dev.vkimgfuzz.harness.testing.Runs;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each claim of the support check finds its own planted fault and no other, in the harness and in a C program. */
class SupportTest {
    @AutoClose
    private static final Bench BENCH = new Bench();

    @TempDir
    private Path folder;

    private static Case caseOf(Format format, String kind) {
        Image plain = Image.of(ImageType.TYPE_2D, format, Extent.ONE, Flags.of(Usage.SAMPLED));
        return Case.of(
                switch (kind) {
                    case "plain" -> plain;
                    case "transfer" -> plain.withUsage(Flags.of(Usage.TRANSFER_DST));
                    case "mutable" -> plain.withFlags(Flags.of(ImageFlag.MUTABLE_FORMAT));
                    case "volume" -> plain.withImageType(ImageType.TYPE_3D);
                    case "line" -> plain.withImageType(ImageType.TYPE_1D);
                    case "linear" -> plain.withTiling(Tiling.LINEAR);
                    case "modifier" ->
                        plain.withTiling(Tiling.DRM_FORMAT_MODIFIER).withDrmFormatModifiers(List.of(0L));
                    case "sparse" -> plain.withFlags(Flags.of(ImageFlag.SPARSE_BINDING));
                    case "resident" -> plain.withFlags(Flags.of(ImageFlag.SPARSE_BINDING, ImageFlag.SPARSE_RESIDENCY));
                    default -> throw new IllegalArgumentException(kind);
                });
    }

    @ParameterizedTest
    @CsvSource({
        "FORMAT_QUERIES_DIFFER, R8_SNORM, plain",
        "REQUIRED_FORMAT_MISSING, R8G8B8A8_UNORM, plain",
        "REQUIRED_FEATURE_MISSING, R16_SFLOAT, plain",
        "FORBIDDEN_FEATURE, R8G8_SNORM, plain",
        "BAD_MODIFIER_LIST, R8G8_UINT, plain",
        "REQUIRED_IMAGE_REFUSED, R32G32_SINT, plain",
        "FEATURE_UNUSABLE, R4G4B4A4_UNORM_PACK16, transfer",
        "USAGE_WITHOUT_FEATURE, E5B9G9R9_UFLOAT_PACK32, plain",
        "REFUSAL_NOT_ZEROED, R16_SINT, plain",
        "IMAGE_QUERIES_DIFFER, R16_UINT, plain",
        "FEWER_IS_STRICTER, R32_UINT, mutable",
        "HOST_TRANSFER_CHANGES_LIMITS, R32_SINT, plain",
        "WRONG_MAX_EXTENT, R16G16_UINT, volume",
        "WRONG_MAX_MIP_LEVELS, R16G16_SINT, plain",
        "WRONG_MAX_ARRAY_LAYERS, R16G16_SFLOAT, plain",
        "WRONG_MAX_RESOURCE_SIZE, R32G32_UINT, plain",
        "EXCESS_SAMPLE_COUNTS, R8_UINT, volume",
        "MISSING_SAMPLE_COUNTS, R8_SINT, plain",
        "INVALID_MODIFIER_SUPPORTED, R8G8_SINT, modifier",
        "WRONG_MODIFIER, R8G8_UNORM, modifier",
        "OWN_LAYOUT_REFUSED, R8_UNORM, modifier",
        "EXPLICIT_LAYOUT_DIFFERS, R8_UINT, modifier",
        "SPARSE_QUERIES_DIFFER, B8G8R8A8_UNORM, resident",
        "UNSUPPORTED_SPARSE_LISTED, R8G8B8A8_SRGB, line",
        "SPARSE_IMAGE_UNLISTED, B8G8R8A8_SRGB, resident",
        "WRONG_SPARSE_REQUIREMENTS, R8G8B8A8_SNORM, resident",
        "NEEDLESS_SPARSE_REQUIREMENTS, R8_UNORM, sparse",
        "LAYOUT_QUERIES_DIFFER, R8G8B8A8_UINT, linear",
        "DEVICE_LAYOUT_DIFFERS, R8G8B8A8_SINT, linear"
    })
    void aClaimFindsItsFault(Claim claim, Format format, String kind) {
        String all = Drivers.faulty("support-all");
        String sound = Drivers.faulty("support-none");
        Case subject = caseOf(format, kind);
        Symptom symptom = Symptom.of(Check.SUPPORT, claim);

        assertThat(BENCH.replay(subject, all).failures()).map(Failure::symptom).containsExactly(symptom);
        assertThat(Bench.statusOf(BENCH.replay(subject, sound))).isEqualTo(Executable.PASS);

        Executable program =
                Executable.compile(folder, Reproducer.source(subject, BENCH.profile(all), Optional.of(symptom)));
        assertThat(program.run(Drivers.faulty("support-" + claim.label()))
                        .expect(Executable.FAIL)
                        .out())
                .contains("wrong: ", "expected: " + claim.statement());
        program.run(sound).expect(Executable.PASS);
    }

    /** A fixed crash must not go on failing for some wrong answer beside it. */
    @Test
    void aProgramAboutACrashJudgesNoAnswer() {
        String all = Drivers.faulty("support-all");
        Case subject = caseOf(Format.R8G8B8A8_SNORM, "resident");
        Executable.compile(folder, Reproducer.source(subject, BENCH.profile(all), Optional.empty()))
                .run(all)
                .expect(Executable.FAIL);
        String crash =
                Reproducer.source(subject, BENCH.profile(all), Optional.of(Symptom.of(Check.SUPPORT, Claim.CRASH)));
        assertThat(crash).contains("vkGetDeviceImageSparseMemoryRequirements");
        Executable.compile(folder, crash).run(all).expect(Executable.PASS);
    }

    /** The generator makes no image of a missing format. */
    @Test
    void formatsThatTheDeviceDeniesAreOneFinding() {
        Runs.start(folder, Drivers.faulty("support-required-format-missing"), "--checks", "support", "--cases", 1000)
                .expect(1);

        assertThat(RunFolder.read(folder).findings()).singleElement().satisfies(finding -> {
            assertThat(finding.name()).isEqualTo("support.required-format-missing.2d");
            assertThat(finding.minimal()).isEqualTo(caseOf(Format.R8G8B8A8_UNORM, "plain"));
            assertThat(finding.evidence().text()).contains("EAC_R11_UNORM_BLOCK", "EAC_R11G11_SNORM_BLOCK");
        });
    }
}
