package dev.vkimgfuzz.oracles.internal.texels;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Format;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TexelsTest {
    /** Each channel is written as {@code steps} 255ths, which may leave either neighbouring code. */
    @ParameterizedTest
    @CsvSource({
        // Only the highest code makes a NaN, and only the middle one the most negative.
        "R8G8_UNORM, 251.5, R16_SFLOAT, true",
        "R8_UNORM, 128, R8_SNORM, true",
        "R8G8_UNORM, 3.5, R16_SFLOAT, true",
        // A zero may have either sign.
        "R16_SFLOAT, 0, R16_SNORM, true",
        "R8G8_UNORM, 249.5, R16_SFLOAT, false",
        "R8G8_UNORM, 81, R16_SFLOAT, false",
        "R8_UNORM, 130.5, R8_SNORM, false",
        "R8_SNORM, 0.1, R8_SNORM, false"
    })
    void aWrittenTexelIsFragileIfAnyOfItsCodesIs(Format format, double steps, Format as, boolean fragile) {
        Texels box = new Texels(format, Extent.ONE, 1);
        Interval value = new Interval();
        for (int channel = 0; channel < 4; channel++) {
            value.set(channel, steps / 255, steps / 255);
        }
        box.write(0, format, value);
        assertThat(box.isFragile(0, as)).isEqualTo(fragile);
    }
}
