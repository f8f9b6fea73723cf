package dev.vkimgfuzz.oracles.internal.texels;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.oracles.model.Filter;
import dev.vkimgfuzz.oracles.model.Format;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SamplerTest {
    @ParameterizedTest
    @CsvSource({"-2e38, 2e38, false", "1e38, 3e38, true"})
    void aMixIsOpenOnlyIfTheDifferenceOfItsTexelsOverflows(double left, double right, boolean judged) {
        TexelSource row = (x, y, z, out) -> {
            out.setAll(x == 0 ? left : right, x == 0 ? left : right);
            return true;
        };
        Taps between = Taps.sampled(2, 6, 2, Filter.LINEAR, false)[0];
        Taps only = Taps.sampled(1, 0, 1, Filter.NEAREST, false)[0];
        assertThat(new Sampler(row, Format.R32_SFLOAT, Filter.LINEAR).sample(between, only, only, new Interval()))
                .isEqualTo(judged);
    }
}
