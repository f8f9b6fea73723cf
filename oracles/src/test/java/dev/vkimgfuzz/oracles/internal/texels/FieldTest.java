package dev.vkimgfuzz.oracles.internal.texels;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.oracles.model.Format;
import java.util.HexFormat;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FieldTest {
    private static Field first(Format format) {
        return Encoding.of(format).fields().get(0);
    }

    @ParameterizedTest
    @CsvSource({
        "R8_UNORM, ff, 1",
        "R8_SNORM, 80, -1",
        "R8_SNORM, 81, -1",
        "R8_SINT, fe, -2",
        "R16_SFLOAT, 00c0, -2",
        "R16_SFLOAT, 0100, 5.9604644775390625E-8",
        "R32_SFLOAT, 0000c03f, 1.5",
        "R32_UINT, ffffffff, 4294967295",
        "R5G6B5_UNORM_PACK16, 00f8, 1",
        "R10X6_UNORM_PACK16, c0ff, 1",
        "X8_D24_UNORM_PACK32, ffffff00, 1",
        "R8_SRGB, ff, 1"
    })
    void decodesTheFirstComponent(Format format, String bytes, double value) {
        assertThat(first(format).value(first(format).code(HexFormat.of().parseHex(bytes), 0)))
                .isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource({
        "B8G8R8A8_UNORM, ff000000, 0, 0, 1, 0",
        "A2B10G10R10_UINT_PACK32, 010830c0, 1, 2, 3, 3",
        "B10G11R11_UFLOAT_PACK32, c0030000, 1, 0, 0, 1",
        "E5B9G9R9_UFLOAT_PACK32, 00010080, 1, 0, 0, 1",
        "R8G8_UINT, 0709, 7, 9, 0, 1"
    })
    void putsComponentsInTheirChannels(Format format, String bytes, double r, double g, double b, double a) {
        Interval value = new Interval();
        Encoding.of(format).decode(HexFormat.of().parseHex(bytes), 0, value);
        assertThat(value.low).containsExactly(r, g, b, a);
    }

    @Property(tries = 3000, seed = "1")
    void writtenBoundsEncloseTheValueTightly(@ForAll("floats") Format format, @ForAll("ordinary") double value) {
        Field field = first(format);
        long low = field.writeBound(value, -1);
        long high = field.writeBound(value, 1);
        assertThat(value).isBetween(field.value(low), field.value(high));
        assertThat(Math.abs(high - low)).isLessThanOrEqualTo(1);
    }

    @Provide
    Arbitrary<Format> floats() {
        return Arbitraries.of(Format.R16_SFLOAT, Format.R32_SFLOAT);
    }

    @Provide
    Arbitrary<Double> ordinary() {
        return Arbitraries.doubles().between(-6e4, 6e4).ofScale(9).filter(value -> Math.abs(value) > 1e-4);
    }

    @Test
    void aNormalisedValueMayRoundEitherWayAndNoFurther() {
        Field field = first(Format.R8_UNORM);
        assertThat(List.of(field.writeBound(0.5, -1), field.writeBound(0.5, 1))).containsExactly(127L, 128L);
        assertThat(List.of(field.writeBound(1, -1), field.writeBound(7, 1))).containsExactly(255L, 255L);
    }
}
