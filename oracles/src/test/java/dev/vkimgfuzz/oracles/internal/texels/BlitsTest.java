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
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.SubresourceLayers;
import dev.vkimgfuzz.oracles.model.Usage;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Blits along a row of R8 texels. Results are given as the least and the greatest accepted code of each texel. */
class BlitsTest {
    private static final SubresourceLayers FIRST = new SubresourceLayers(Flags.of(Aspect.COLOR), 0, 0, 1);
    private static final byte[] SOURCE = {0, (byte) 160, 80, (byte) 240};

    @ParameterizedTest
    @CsvSource({
        "NEAREST, 0, 2, 0, 4, 0-0 0-0 160-160 160-160",
        "NEAREST, 0, 2, 4, 0, 160-160 160-160 0-0 0-0",
        "NEAREST, 3, 0, 0, 1, 160-160",
        // Each centre falls on the border of two texels.
        "NEAREST, 0, 4, 0, 2, 0-161 79-241",
        // A sixteenth of the difference, and the steps of reading, filtering and writing.
        "LINEAR, 0, 4, 0, 2, 68-92 148-172",
        "LINEAR, 4, 0, 0, 2, 148-172 68-92",
        // The outer texels may or may not blend with what lies beyond the region.
        "LINEAR, 1, 3, 0, 4, 108-161 133-147 93-107 79-132"
    })
    void eachTexelIsBoundedByWhatItsCoordinateReaches(
            Filter filter, int from, int to, int start, int end, String bounds) {
        Image image = Image.of(
                ImageType.TYPE_2D,
                Format.R8_UNORM,
                new Extent(4, 1, 1),
                Flags.of(Usage.TRANSFER_SRC, Usage.TRANSFER_DST));
        ImageState state = new ImageState(Case.of(List.of(image, image), List.of(), List.of()));
        state.fill(0, Aspect.COLOR, 0).put(0, SOURCE, 0, SOURCE.length);

        Blits.apply(
                state,
                new Blit(
                        Op.BLIT_IMAGE,
                        0,
                        1,
                        List.of(new BlitRegion(FIRST, row(from, to), FIRST, row(start, end))),
                        filter));

        Texels target = state.box(1, Aspect.COLOR, 0);
        assertThat(IntStream.range(0, Math.max(start, end)).mapToObj(texel -> accepted(target, texel)))
                .containsExactly(bounds.split(" "));
    }

    private static List<Offset> row(int from, int to) {
        return List.of(new Offset(from, 0, 0), new Offset(to, 1, 1));
    }

    private static String accepted(Texels box, int texel) {
        int[] codes = IntStream.range(0, 256)
                .filter(code -> box.accepts(texel, new byte[] {(byte) code}, 0))
                .toArray();
        return codes[0] + "-" + codes[codes.length - 1];
    }
}
