package dev.vkimgfuzz.oracles.internal.texels;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Blit;
import dev.vkimgfuzz.oracles.model.BlitRegion;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Filter;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageCopy;
import dev.vkimgfuzz.oracles.model.ImageRegion;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.SampleCount;
import dev.vkimgfuzz.oracles.model.SubresourceLayers;
import dev.vkimgfuzz.oracles.model.Usage;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Resolves and filtered blits of large floats. */
class MeanTest {
    private static final SubresourceLayers FIRST = new SubresourceLayers(Flags.of(Aspect.COLOR), 0, 0, 1);
    private static final Extent TWO = new Extent(2, 1, 1);

    @ParameterizedTest
    @CsvSource({
        "R16_SFLOAT, 16384, 16384, 16384, 16384, true",
        "R16_SFLOAT, 16000, 16000, 16000, 16000, false",
        "R16_SFLOAT, -16384, -16384, -16384, -16384, true",
        "R16_SFLOAT, 40000, -40000, 40000, -40000, true",
        "R16_SFLOAT, 30000, -30000, 30000, -30000, false",
        "R16_SFLOAT, 60000, 1, 1, 1, false",
        "R32G32_SFLOAT, 1e38, 1e38, 1e38, 1e38, true",
        "R32G32_SFLOAT, 8e37, 8e37, 8e37, 8e37, false",
        "B10G11R11_UFLOAT_PACK32, 16384, 16384, 16384, 16384, true",
        "B10G11R11_UFLOAT_PACK32, 14336, 14336, 14336, 14336, false",
        "R16_UNORM, 1, 1, 1, 1, false"
    })
    void aResolveIsOpenOnlyWhereTheSumCanOverflow(Format format, double a, double b, double c, double d, boolean open) {
        ImageState state = holding(format, SampleCount.X4, a, b, c, d, 1, 1, 1, 1);
        ImageRegion region = new ImageRegion(FIRST, Offset.ZERO, FIRST, Offset.ZERO, TWO);
        Resolves.apply(state, new ImageCopy(Op.RESOLVE_IMAGE, 0, 1, List.of(region)));
        assertThat(accepts(state, 0, a)).isTrue();
        assertThat(accepts(state, 0, format.numeric().isFloat() ? Double.POSITIVE_INFINITY : 0))
                .isEqualTo(open);
        assertThat(accepts(state, 1, 1)).isTrue();
        assertThat(accepts(state, 1, 0.5)).isFalse();
    }

    @Test
    void aFilteredBlitStaysWithinItsSourceHoweverLarge() {
        ImageState state = holding(Format.R16_SFLOAT, SampleCount.X1, 50000, 60000);
        List<Offset> corners = List.of(Offset.ZERO, Offset.ZERO.plus(TWO));
        BlitRegion region = new BlitRegion(FIRST, corners, FIRST, corners);
        Blits.apply(state, new Blit(Op.BLIT_IMAGE, 0, 1, List.of(region), Filter.LINEAR));
        assertThat(accepts(state, 0, 50000)).isTrue();
        assertThat(accepts(state, 0, 55000)).isFalse();
        assertThat(accepts(state, 0, Double.POSITIVE_INFINITY)).isFalse();
    }

    /** A source of two pixels, each of whose samples has one of {@code values} in all channels, and a target. */
    private static ImageState holding(Format format, SampleCount samples, double... values) {
        Image target = Image.of(ImageType.TYPE_2D, format, TWO, Flags.of(Usage.TRANSFER_SRC, Usage.TRANSFER_DST));
        ImageState state = new ImageState(Case.of(List.of(target.withSamples(samples), target), List.of(), List.of()));
        Texels source = state.fill(0, Aspect.COLOR, 0);
        for (int i = 0; i < values.length; i++) {
            source.put(i, encode(format, values[i]), 0, 1);
        }
        return state;
    }

    private static boolean accepts(ImageState state, int texel, double value) {
        Texels target = state.box(1, Aspect.COLOR, 0);
        return target.accepts(texel, encode(target.format(), value), 0);
    }

    private static byte[] encode(Format format, double value) {
        byte[] bytes = new byte[format.blockSize()];
        Encoding.of(format).fields().forEach(field -> field.put(bytes, 0, field.writeBound(value, 1)));
        return bytes;
    }
}
