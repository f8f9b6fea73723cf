package dev.vkimgfuzz.oracles.internal.layout;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Disagreement;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayoutOracleTest {
    private static final Image TWO_LAYERS = Image.of(
                    ImageType.TYPE_2D, Format.R8G8B8A8_UNORM, new Extent(4, 4, 1), Flags.of(Usage.SAMPLED))
            .withTiling(Tiling.LINEAR)
            .withArrayLayers(2);

    private static List<Claim> claims(Image image, long memory, SubresourceLayout... layouts) {
        return LayoutOracle.check(image, List.of(new Requirements(memory, 16, 1)), List.of(layouts)).stream()
                .map(Disagreement::claim)
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        // memory, offset of layer 0, of layer 1, size, rowPitch, arrayPitch, claim
        "128, 0, 64, 64, 16, 64,",
        "1000, 40, 440, 316, 100, 400,",
        "128, 0, 64, 128, 16, 64, SIZE_EXCEEDS_MEMORY",
        "256, 0, 64, 128, 16, 64, RANGES_OVERLAP",
        "128, 0, 64, 60, 16, 64, SIZE_OMITS_TEXELS",
        "128, 0, 64, 64, 12, 64, ROW_PITCH_TOO_SMALL",
        "128, 0, 60, 64, 16, 60, ARRAY_PITCH_TOO_SMALL",
        "256, 0, 128, 64, 16, 64, WRONG_LAYER_OFFSET",
        "127, 0, 64, 64, 16, 64, TEXELS_OUTSIDE_MEMORY",
        "128, 0, 64, 64, -1, 64, ARRAY_PITCH_TOO_SMALL"
    })
    void judgesRelationsAndNotNumbers(
            long memory, long first, long second, long size, long rowPitch, long arrayPitch, Claim claim) {
        assertThat(claims(
                        TWO_LAYERS,
                        memory,
                        new SubresourceLayout(Aspect.COLOR, 0, 0, first, size, rowPitch, arrayPitch, 0),
                        new SubresourceLayout(Aspect.COLOR, 0, 1, second, size, rowPitch, arrayPitch, 0)))
                .isEqualTo(claim == null ? List.of() : List.of(claim));
    }

    @Test
    void aPitchThatSpansNothingMayBeAnything() {
        assertThat(claims(
                        TWO_LAYERS.withArrayLayers(1).withExtent(new Extent(4, 1, 1)),
                        16,
                        new SubresourceLayout(Aspect.COLOR, 0, 0, 0, 16, 0, 3, -1)))
                .isEmpty();
    }

    @Test
    void interleavedDepthAndStencilShareOffsetAndSize() {
        Image image = TWO_LAYERS.withArrayLayers(1).withFormat(Format.D24_UNORM_S8_UINT);
        SubresourceLayout depth = new SubresourceLayout(Aspect.DEPTH, 0, 0, 0, 64, 16, 0, 0);
        assertThat(claims(image, 64, depth, new SubresourceLayout(Aspect.STENCIL, 0, 0, 0, 64, 16, 0, 0)))
                .isEmpty();
        assertThat(claims(image, 64, depth, new SubresourceLayout(Aspect.STENCIL, 0, 0, 0, 16, 4, 0, 0)))
                .containsExactly(Claim.DEPTH_STENCIL_SIZES_DIFFER);
    }

    @Test
    void planesThatShareBytesOverlap() {
        Image image = TWO_LAYERS.withArrayLayers(1).withFormat(Format.G8_B8R8_2PLANE_420_UNORM);
        SubresourceLayout luma = new SubresourceLayout(Aspect.PLANE_0, 0, 0, 0, 16, 4, 0, 0);
        assertThat(claims(image, 24, luma, new SubresourceLayout(Aspect.PLANE_1, 0, 0, 16, 8, 4, 0, 0)))
                .isEmpty();
        assertThat(claims(image, 24, luma, new SubresourceLayout(Aspect.PLANE_1, 0, 0, 15, 8, 4, 0, 0)))
                .containsExactly(Claim.TEXELS_OVERLAP);
    }

    /** Mip 0 is 4x4 and mip 1 lies to its right, within a row pitch of 32 bytes. */
    @ParameterizedTest
    @CsvSource({"16,", "24,", "12, TEXELS_OVERLAP", "28, TEXELS_OVERLAP"})
    void mipsMaySitSideBySideIfTheirRowsDoNotMeet(long offset, Claim claim) {
        assertThat(claims(
                        TWO_LAYERS.withArrayLayers(1).withMipLevels(2),
                        128,
                        new SubresourceLayout(Aspect.COLOR, 0, 0, 0, 128, 32, 0, 0),
                        new SubresourceLayout(Aspect.COLOR, 1, 0, offset, 64, 32, 0, 0)))
                .isEqualTo(claim == null ? List.of() : List.of(claim));
    }

    @Test
    void eachMemoryPlaneOfADisjointImageIsJudgedByItsOwnMemory() {
        Image image = TWO_LAYERS
                .withArrayLayers(1)
                .withTiling(Tiling.DRM_FORMAT_MODIFIER)
                .withFlags(Flags.of(ImageFlag.ALIAS, ImageFlag.DISJOINT));
        List<Requirements> memory = List.of(new Requirements(64, 16, 1), new Requirements(16, 16, 1));
        SubresourceLayout texels = new SubresourceLayout(Aspect.MEMORY_PLANE_0, 0, 0, 0, 64, 16, 0, 0);

        assertThat(LayoutOracle.check(
                        image,
                        memory,
                        List.of(texels, new SubresourceLayout(Aspect.MEMORY_PLANE_1, 0, 0, 0, 16, 4, 0, 0))))
                .isEmpty();
        assertThat(LayoutOracle.check(
                        image,
                        memory,
                        List.of(texels, new SubresourceLayout(Aspect.MEMORY_PLANE_1, 0, 0, 0, 32, 4, 0, 0))))
                .map(Disagreement::claim)
                .containsExactly(Claim.SIZE_EXCEEDS_MEMORY);
    }
}
