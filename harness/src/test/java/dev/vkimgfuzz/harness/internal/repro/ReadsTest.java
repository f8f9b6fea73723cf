package dev.vkimgfuzz.harness.internal.repro;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.harness.internal.triage.Trial;
import dev.vkimgfuzz.harness.testing.Drivers;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Blit;
import dev.vkimgfuzz.oracles.model.BlitRegion;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Channel;
import dev.vkimgfuzz.oracles.model.CompareOp;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Filter;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.MipmapMode;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.ShaderAccess;
import dev.vkimgfuzz.oracles.model.ShaderStage;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.SubresourceLayers;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.model.ViewType;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The model of blocks and samplers against SwiftShader's, which was written apart from it. */
class ReadsTest {
    @AutoClose
    private static final Bench BENCH = new Bench();

    private static final ShaderAccess FETCH = new ShaderAccess(Op.FETCH, 0).withStage(ShaderStage.FRAGMENT);
    private static final ShaderAccess TRILINEAR =
            FETCH.withOp(Op.SAMPLE).withFilter(Filter.LINEAR).withMipmapMode(MipmapMode.LINEAR);
    private static final ShaderAccess GATHER = FETCH.withOp(Op.GATHER).withComponent(Channel.B);

    private static Case viewed(Format format, ViewType type, Extent extent, Step... steps) {
        long layers = type.isCube() ? 12 : type.isArray() ? 2 : 1;
        Image image = Image.of(
                        type.imageType(),
                        format,
                        extent,
                        Flags.of(Usage.SAMPLED, Usage.TRANSFER_SRC, Usage.TRANSFER_DST))
                .withMipLevels(2)
                .withArrayLayers(layers);
        SubresourceRange all = new SubresourceRange(format.aspectMask(), 0, 2, 0, layers);
        return Case.of(
                        type.isCube() ? image.withFlags(Flags.of(ImageFlag.CUBE_COMPATIBLE)) : image,
                        View.of(0, type, format, all))
                .withSteps(List.of(steps));
    }

    private static void expectPass(Case subject, String driver) {
        Trial trial = BENCH.replay(subject, driver);
        assertThat(trial.failures()).map(failure -> failure.evidence().text()).isEmpty();
        assertThat(trial.ran()).isTrue();
    }

    /** SwiftShader has no HDR, and gets signed EAC wrong; BlocksTest has the specification's example of that. */
    static Stream<Format> compressed() {
        return Stream.of(Format.values())
                .filter(format -> format.isCompressed() && !format.name().matches("ASTC.*SFLOAT.*|EAC.*SNORM.*"));
    }

    @ParameterizedTest
    @MethodSource("compressed")
    void blocksDecodeAsTheModelSays(Format format) {
        expectPass(viewed(format, ViewType.TYPE_2D, new Extent(63, 45, 1), FETCH), Drivers.swiftShader());
    }

    @ParameterizedTest
    @EnumSource(names = {"BC3_UNORM_BLOCK", "BC6H_SFLOAT_BLOCK", "ASTC_10x6_UNORM_BLOCK"})
    void aBlitDecodesItsSource(Format format) {
        SubresourceLayers first = new SubresourceLayers(Flags.of(Aspect.COLOR), 0, 0, 1);
        BlitRegion region = new BlitRegion(
                first,
                List.of(new Offset(1, 2, 0), new Offset(20, 13, 1)),
                first,
                List.of(Offset.ZERO, new Offset(11, 13, 1)));
        Image source = Image.of(
                ImageType.TYPE_2D, format, new Extent(21, 13, 1), Flags.of(Usage.TRANSFER_SRC, Usage.TRANSFER_DST));
        expectPass(
                Case.of(
                        List.of(source, source.withFormat(Format.R32G32B32A32_SFLOAT)),
                        List.of(),
                        List.of(new Blit(Op.BLIT_IMAGE, 0, 1, List.of(region), Filter.LINEAR))),
                Drivers.swiftShader());
    }

    static Stream<Case> samplers() {
        Optional<CompareOp> less = Optional.of(CompareOp.LESS);
        return Stream.of(
                viewed(Format.R8G8B8A8_SRGB, ViewType.TYPE_3D, new Extent(5, 4, 3), TRILINEAR),
                viewed(Format.R16G16B16A16_SFLOAT, ViewType.CUBE_ARRAY, new Extent(4, 4, 1), TRILINEAR, GATHER),
                viewed(
                        Format.D32_SFLOAT,
                        ViewType.TYPE_2D_ARRAY,
                        new Extent(3, 3, 1),
                        FETCH.withOp(Op.SAMPLE).withCompareOp(less),
                        GATHER.withCompareOp(less)));
    }

    @ParameterizedTest
    @MethodSource("samplers")
    void aSamplerPassesAndItsProgramIsCleanUnderTheLayer(Case subject, @TempDir Path folder) {
        String driver = Drivers.swiftShader();
        expectPass(subject, driver);
        Executable program =
                Executable.compile(folder, Reproducer.source(subject, BENCH.profile(driver), Optional.empty()));
        program.expectCleanUnderLayer(driver, Executable.PASS);
    }

    @Test
    void swiftShaderDoesNotDecodeBlocksForAComputeShader() {
        Case subject = viewed(
                Format.BC1_RGB_UNORM_BLOCK, ViewType.TYPE_2D, new Extent(8, 8, 1), new ShaderAccess(Op.FETCH, 0));
        assertThat(BENCH.replay(subject, Drivers.swiftShader()).failures())
                .map(failure -> failure.symptom().label())
                .containsExactly("view.read.wrong-texel");
        expectPass(subject, Drivers.lavapipe22());
    }
}
