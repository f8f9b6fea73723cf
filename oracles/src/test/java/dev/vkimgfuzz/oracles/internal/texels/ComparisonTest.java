package dev.vkimgfuzz.oracles.internal.texels;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Disagreement;
import dev.vkimgfuzz.oracles.internal.claims.Effect;
import dev.vkimgfuzz.oracles.internal.claims.Evidence;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.ClearValue;
import dev.vkimgfuzz.oracles.model.Draw;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageCopy;
import dev.vkimgfuzz.oracles.model.ImageRegion;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.LoadOp;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.RenderArea;
import dev.vkimgfuzz.oracles.model.SubresourceLayers;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.model.ViewType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ComparisonTest {
    private static final Flags<Usage> TRANSFER = Flags.of(Usage.TRANSFER_SRC, Usage.TRANSFER_DST);

    /** Two filled 2x1 images with two layers, after a copy of one texel of one aspect into layer 1. */
    private static ImageState afterCopy(Format format, Aspect aspect) {
        Image image = Image.of(ImageType.TYPE_2D, format, new Extent(2, 1, 1), TRANSFER)
                .withArrayLayers(2);
        SubresourceLayers layer0 = new SubresourceLayers(Flags.of(aspect), 0, 0, 1);
        ImageCopy copy = new ImageCopy(
                Op.COPY_IMAGE,
                0,
                1,
                List.of(new ImageRegion(layer0, Offset.ZERO, layer0.withBaseArrayLayer(1), Offset.ZERO, Extent.ONE)));
        ImageState state = new ImageState(Case.of(List.of(image, image), List.of(), List.of(copy)));
        for (Aspect each : format.aspects()) {
            state.fill(0, each, 0);
            state.fill(1, each, 0);
        }
        state.settle();
        Copies.imageToImage(state, copy);
        return state;
    }

    private static Optional<Disagreement> compare(ImageState state, Aspect aspect, Consumer<byte[]> damage) {
        Expected.Box box = state.expect(1, aspect, 0, 0);
        byte[] seen = box.texels().bytes().clone();
        damage.accept(seen);
        return Comparison.compare(state, List.of(box), seen);
    }

    @ParameterizedTest
    @EnumSource(names = {"DEPTH", "STENCIL"})
    void valuesOneStepApartAreDrawnInColoursFarApart(Aspect aspect) {
        Evidence.Tile tile = compare(afterCopy(Format.D32_SFLOAT_S8_UINT, aspect), aspect, seen -> seen[0] ^= 1)
                .orElseThrow()
                .evidence()
                .get()
                .tiles()
                .get(0);
        byte[] expected = HexFormat.of().parseHex(tile.expected());
        byte[] seen = HexFormat.of().parseHex(tile.seen());
        assertThat(IntStream.range(0, 3)
                        .map(i -> Math.abs(Byte.toUnsignedInt(expected[i]) - Byte.toUnsignedInt(seen[i])))
                        .sum())
                .isGreaterThan(200);
        assertThat(tile.seen().substring(6)).isEqualTo(tile.expected().substring(6));
    }

    @Test
    void aOneInPlaceOfAnIntegersZeroIsNoMereRoundingError() {
        ImageState state = afterCopy(Format.R8G8B8A8_UINT, Aspect.COLOR);
        Arrays.fill(state.box(1, Aspect.COLOR, 0).bytes(), (byte) 0);
        assertThat(compare(state, Aspect.COLOR, seen -> Arrays.fill(seen, 8, 12, (byte) 1))
                        .orElseThrow()
                        .signature()
                        .get()
                        .effects())
                .contains(Effect.GARBAGE);
    }

    @Test
    void onlyTheFirstTexelOfABoxHasTheMostNegativeCode() {
        Image image = Image.of(ImageType.TYPE_2D, Format.R8_SNORM, new Extent(600, 1, 1), TRANSFER);
        byte[] texels = new ImageState(Case.of(image)).fill(0, Aspect.COLOR, 0).bytes();
        assertThat(texels[0]).isEqualTo(Byte.MIN_VALUE);
        assertThat(Arrays.copyOfRange(texels, 1, texels.length)).doesNotContain(Byte.MIN_VALUE);
    }

    @Test
    void aroundTheRenderAreaOnlyNansAndDenormalsMayChange() {
        Image image = Image.of(ImageType.TYPE_2D, Format.R16_UINT, new Extent(200, 1, 1), TRANSFER);
        View view = View.of(
                0, ViewType.TYPE_2D, Format.R16_SFLOAT, new SubresourceRange(Flags.of(Aspect.COLOR), 0, 1, 0, 1));
        ImageState state = new ImageState(Case.of(image));
        Texels box = state.fill(0, Aspect.COLOR, 0);
        ShortBuffer codes =
                ByteBuffer.wrap(box.bytes()).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer();
        Rendering.apply(
                state,
                0,
                new Render(
                        Op.RENDER_PASS,
                        0,
                        Optional.empty(),
                        new RenderArea(0, 0, 1, 1),
                        1,
                        0,
                        LoadOp.CLEAR,
                        ClearValue.ZERO,
                        Draw.NONE),
                List.of(view));
        List<Integer> fragile = IntStream.range(1, 200)
                .filter(x -> (codes.get(x) & 0x3FF) != 0 && (codes.get(x) >> 10 & 31) % 31 == 0)
                .boxed()
                .toList();
        assertThat(IntStream.range(1, 200)
                        .filter(x -> state.box(0, Aspect.COLOR, 0).basis(x) != null))
                .isNotEmpty()
                .isEqualTo(fragile);
    }

    @Test
    void aCopyMovesExactlyItsTexel() {
        ImageState state = afterCopy(Format.R8_UINT, Aspect.COLOR);
        byte[] source = state.box(0, Aspect.COLOR, 0).bytes();
        byte[] target = state.box(1, Aspect.COLOR, 0).bytes();
        assertThat(target[2]).isEqualTo(source[0]);
        assertThat(new byte[] {target[0], target[1], target[3]})
                .doesNotContain(source)
                .doesNotHaveDuplicates();
        assertThat(compare(state, Aspect.COLOR, seen -> {})).isEmpty();
    }

    @Test
    void aWrongTexelSaysWhereItsValueCameFrom() {
        ImageState state = afterCopy(Format.R8G8B8A8_UNORM, Aspect.COLOR);
        Disagreement found = compare(
                        state,
                        Aspect.COLOR,
                        seen -> System.arraycopy(state.box(0, Aspect.COLOR, 0).bytes(), 12, seen, 8, 4))
                .orElseThrow();
        assertThat(found.claim()).isEqualTo(Claim.WRONG_TEXEL);
        assertThat(found.evidence().get().text())
                .startsWith("images[1] COLOR mip 0 layer 1 (0,0,0): expected 0x")
                .endsWith("the content of images[0] COLOR mip 0 layer 1 (1,0,0)");
    }

    @Test
    void aChangeBesideTheRegionAndOneInTheOtherAspectAreToldApart() {
        ImageState state = afterCopy(Format.D32_SFLOAT_S8_UINT, Aspect.DEPTH);
        assertThat(compare(state, Aspect.DEPTH, seen -> seen[0] ^= 1).map(Disagreement::claim))
                .contains(Claim.UNTOUCHED_CHANGED);
        assertThat(compare(state, Aspect.STENCIL, seen -> seen[2] ^= 1).map(Disagreement::claim))
                .contains(Claim.UNTOUCHED_ASPECT_CHANGED);
    }

    @Test
    void unusedBitsAreMaskedAndUsedOnesAreNot() {
        ImageState state = afterCopy(Format.D24_UNORM_S8_UINT, Aspect.DEPTH);
        assertThat(compare(state, Aspect.DEPTH, seen -> seen[11] ^= 0x55)).isEmpty();
        assertThat(compare(state, Aspect.DEPTH, seen -> seen[8] ^= 1)).isPresent();
    }

    @ParameterizedTest
    @EnumSource(
            names = {
                "R16_UINT",
                "R8G8B8A8_UNORM",
                "R16G16B16A16_SFLOAT",
                "D32_SFLOAT",
                "BC1_RGB_UNORM_BLOCK",
                "ASTC_4x4_UNORM_BLOCK"
            })
    void contentIsDistinct(Format format) {
        byte[] bytes = new Content()
                .fresh(Place.ofStep(0), format, new Extent(64, 64, 4), 1)
                .bytes();
        int size = format.blockSize();
        assertThat(IntStream.range(0, bytes.length / size)
                        .mapToObj(i -> ByteBuffer.wrap(bytes, i * size, size))
                        .distinct()
                        .count())
                .isEqualTo(64 * 64 * 4);
    }
}
