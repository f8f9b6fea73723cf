package dev.vkimgfuzz.oracles.internal.texels;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Format;
import java.util.Arrays;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class BlocksTest {
    static Stream<Format> compressed() {
        return Stream.of(Format.values()).filter(Format::isCompressed);
    }

    /** The examples of the Khronos Data Format Specification, at the first texel. */
    @ParameterizedTest
    @CsvSource({
        "EAC_R11_UNORM_BLOCK, 672d600000000000, 0, 668, 2047",
        "EAC_R11_UNORM_BLOCK, 670d600000000000, 0, 818, 2047",
        "EAC_R11_SNORM_BLOCK, 3c2d600000000000, 0, 320, 1023",
        "EAC_R11_SNORM_BLOCK, 3c0d600000000000, 0, 470, 1023",
        "ETC2_R8G8B8A8_UNORM_BLOCK, 672d6000000000000000000000000000, 3, 83, 255"
    })
    void aBlockDecodesToItsValueWithinAStep(Format format, String hex, int channel, double code, double most) {
        Interval value = new Interval();
        assertThat(Blocks.read(format, Block.at(HexFormat.of().parseHex(hex), 0, format.blockSize()), 0, 0, value))
                .isTrue();
        assertThat(value.low[channel] * most).isBetween(code - 1.1, code);
        assertThat(value.high[channel] * most).isBetween(code, code + 1.1);
    }

    @ParameterizedTest
    @MethodSource("compressed")
    void freshBlocksAreKnownAndTellTheirTexelsApart(Format format) {
        Texels box = new Content().fresh(Place.ofStep(0), format, new Extent(64, 1, 1), 1);
        TexelSource source = TexelSource.of(box, format);
        int width = (int) format.blockExtent().width();
        Interval value = new Interval();
        Set<String> blocks = new HashSet<>();
        int varied = 0;
        for (int block = 0; block < box.width(); block++) {
            Set<String> colours = new HashSet<>();
            for (int texel = 0; texel < 16; texel++) {
                assertThat(source.read(block * width + texel % 4, texel / 4, 0, value))
                        .isTrue();
                assertThat(value.high[0] - value.low[0]).isLessThan(0.15);
                colours.add(Arrays.toString(value.low));
            }
            blocks.add(colours.toString());
            varied += colours.size() > 1 ? 1 : 0;
        }
        assertThat(blocks).hasSize(box.width());
        assertThat(varied).isGreaterThan(box.width() / 2);
    }

    @Test
    void aBlockOfAnotherModeIsLeftOpen() {
        for (Format format : Set.of(Format.BC6H_UFLOAT_BLOCK, Format.BC7_UNORM_BLOCK, Format.ASTC_4x4_UNORM_BLOCK)) {
            assertThat(Blocks.read(format, new Block(1, 1), 0, 0, new Interval()))
                    .isFalse();
        }
    }
}
