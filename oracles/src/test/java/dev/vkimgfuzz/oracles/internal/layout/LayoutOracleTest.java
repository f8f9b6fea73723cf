package dev.vkimgfuzz.oracles.internal.layout;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Disagreement;
import dev.vkimgfuzz.oracles.internal.formula.Flow;
import dev.vkimgfuzz.oracles.internal.formula.Judge;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Subresource;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayoutOracleTest {
    private static final Image TWO_LAYERS = Image.of(
                    ImageType.TYPE_2D, Format.R8G8B8A8_UNORM, new Extent(4, 4, 1), Flags.of(Usage.SAMPLED))
            .withTiling(Tiling.LINEAR)
            .withArrayLayers(2);

    private static List<Claim> claims(Image image, long memory, SubresourceLayout... layouts) {
        return claims(image, List.of(Requirements.of(memory, 16, 1)), layouts);
    }

    private static List<Claim> claims(Image image, List<Requirements> memory, SubresourceLayout... layouts) {
        Judge judge = new Judge(Flow.LIVE);
        LayoutOracle.check(judge, image, memory, List.of(layouts));
        return judge.found().stream().map(Disagreement::claim).toList();
    }

    private static SubresourceLayout layout(
            Aspect aspect,
            long mip,
            long layer,
            long offset,
            long size,
            long rowPitch,
            long arrayPitch,
            long depthPitch) {
        return new SubresourceLayout(
                SubresourceLayout.Which.of(new Subresource(Flags.of(aspect), mip, layer)),
                Num.of(offset),
                Num.of(size),
                Num.of(rowPitch),
                Num.of(arrayPitch),
                Num.of(depthPitch));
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
                        layout(Aspect.COLOR, 0, 0, first, size, rowPitch, arrayPitch, 0),
                        layout(Aspect.COLOR, 0, 1, second, size, rowPitch, arrayPitch, 0)))
                .isEqualTo(claim == null ? List.of() : List.of(claim));
    }

    @Test
    void aPitchThatSpansNothingMayBeAnything() {
        assertThat(claims(
                        TWO_LAYERS.withArrayLayers(1).withExtent(new Extent(4, 1, 1)),
                        16,
                        layout(Aspect.COLOR, 0, 0, 0, 16, 0, 3, -1)))
                .isEmpty();
    }

    @Test
    void interleavedDepthAndStencilShareOffsetAndSize() {
        Image image = TWO_LAYERS.withArrayLayers(1).withFormat(Format.D24_UNORM_S8_UINT);
        SubresourceLayout depth = layout(Aspect.DEPTH, 0, 0, 0, 64, 16, 0, 0);
        assertThat(claims(image, 64, depth, layout(Aspect.STENCIL, 0, 0, 0, 64, 16, 0, 0)))
                .isEmpty();
        assertThat(claims(image, 64, depth, layout(Aspect.STENCIL, 0, 0, 0, 16, 4, 0, 0)))
                .containsExactly(Claim.DEPTH_STENCIL_SIZES_DIFFER);
    }

    @Test
    void planesThatShareBytesOverlap() {
        Image image = TWO_LAYERS.withArrayLayers(1).withFormat(Format.G8_B8R8_2PLANE_420_UNORM);
        SubresourceLayout luma = layout(Aspect.PLANE_0, 0, 0, 0, 16, 4, 0, 0);
        assertThat(claims(image, 24, luma, layout(Aspect.PLANE_1, 0, 0, 16, 8, 4, 0, 0)))
                .isEmpty();
        assertThat(claims(image, 24, luma, layout(Aspect.PLANE_1, 0, 0, 15, 8, 4, 0, 0)))
                .containsExactly(Claim.TEXELS_OVERLAP);
    }

    /** Mip 0 is 4x4 and mip 1 lies to its right, within a row pitch of 32 bytes. */
    @ParameterizedTest
    @CsvSource({"16,", "24,", "12, TEXELS_OVERLAP", "28, TEXELS_OVERLAP"})
    void mipsMaySitSideBySideIfTheirRowsDoNotMeet(long offset, Claim claim) {
        assertThat(claims(
                        TWO_LAYERS.withArrayLayers(1).withMipLevels(2),
                        128,
                        layout(Aspect.COLOR, 0, 0, 0, 128, 32, 0, 0),
                        layout(Aspect.COLOR, 1, 0, offset, 64, 32, 0, 0)))
                .isEqualTo(claim == null ? List.of() : List.of(claim));
    }

    @Test
    void eachMemoryPlaneOfADisjointImageIsJudgedByItsOwnMemory() {
        Image image = TWO_LAYERS
                .withArrayLayers(1)
                .withTiling(Tiling.DRM_FORMAT_MODIFIER)
                .withFlags(Flags.of(ImageFlag.ALIAS, ImageFlag.DISJOINT));
        List<Requirements> memory = List.of(Requirements.of(64, 16, 1), Requirements.of(16, 16, 1));
        SubresourceLayout texels = layout(Aspect.MEMORY_PLANE_0, 0, 0, 0, 64, 16, 0, 0);

        assertThat(claims(image, memory, texels, layout(Aspect.MEMORY_PLANE_1, 0, 0, 0, 16, 4, 0, 0)))
                .isEmpty();
        assertThat(claims(image, memory, texels, layout(Aspect.MEMORY_PLANE_1, 0, 0, 0, 32, 4, 0, 0)))
                .containsExactly(Claim.SIZE_EXCEEDS_MEMORY);
    }

    /** Mip 0 is 2x2x2, with rows at 8, 24, 72 and 88, and mip 1 is one texel. */
    @Test
    void aMipOverlapsExactlyWhereItMeetsARowOfAnySlice() {
        Image image = TWO_LAYERS
                .withArrayLayers(1)
                .withMipLevels(2)
                .withImageType(ImageType.TYPE_3D)
                .withExtent(new Extent(2, 2, 2));
        SubresourceLayout large = layout(Aspect.COLOR, 0, 0, 8, 88, 16, 0, 64);
        for (int at = 0; at < 120; at++) {
            int offset = at;
            boolean meets = IntStream.of(8, 24, 72, 88).anyMatch(row -> offset < row + 8 && row < offset + 4);
            SubresourceLayout small = layout(Aspect.COLOR, 1, 0, offset, 4, 4, 0, 4);
            List<Claim> expected = meets ? List.of(Claim.TEXELS_OVERLAP) : List.of();
            assertThat(claims(image, 128, large, small)).as("at %d", offset).isEqualTo(expected);
            assertThat(claims(image, 128, small, large))
                    .as("at %d, first", offset)
                    .isEqualTo(expected);
        }
    }
}
