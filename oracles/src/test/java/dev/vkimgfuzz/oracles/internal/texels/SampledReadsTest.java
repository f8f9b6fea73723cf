package dev.vkimgfuzz.oracles.internal.texels;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.oracles.internal.rules.ReferenceProfiles;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.CompareOp;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Filter;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.MipmapMode;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.ShaderAccess;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.model.ViewType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Right and wrong samplers, written here from the specification's formulas, against the model's tolerances. */
class SampledReadsTest {
    private static final int SIDE = 8;
    private static final int TEXELS = SIDE * SIDE;
    private static final ShaderAccess SAMPLE = new ShaderAccess(Op.SAMPLE, 0);
    private static final ShaderAccess TRILINEAR =
            SAMPLE.withFilter(Filter.LINEAR).withMipmapMode(MipmapMode.LINEAR);

    private interface Shader {
        double result(int x, int y, int channel);
    }

    private ImageState state;
    private View view;

    private void fill(Format format) {
        Image image = Image.of(ImageType.TYPE_2D, format, new Extent(SIDE, SIDE, 1), Flags.of(Usage.SAMPLED))
                .withMipLevels(3);
        view = View.of(0, ViewType.TYPE_2D, format, new SubresourceRange(format.aspectMask(), 0, 3, 0, 1));
        state = new ImageState(Case.of(image, view));
        for (int mip = 0; mip < 3; mip++) {
            state.fill(0, view.aspects().first(), mip);
        }
    }

    private double texel(int level, int x, int y, int channel) {
        Texels box = state.box(0, view.aspects().first(), level);
        int last = box.width() - 1;
        int index = box.index(Math.max(0, Math.min(x, last)), Math.max(0, Math.min(y, last)), 0);
        Interval value = new Interval();
        Encoding.of(box.format()).decode(box.bytes(), index * box.format().blockSize(), value);
        return value.low[channel];
    }

    /** {@code weigh} turns the fraction of a coordinate into a weight. */
    private double bilinear(int level, double s, double t, int channel, double shift, DoubleUnaryOperator weigh) {
        double u = s * (SIDE >> level) - 0.5 + shift;
        double v = t * (SIDE >> level) - 0.5;
        int i = (int) Math.floor(u);
        int j = (int) Math.floor(v);
        double a = weigh.applyAsDouble(u - i);
        double b = weigh.applyAsDouble(v - j);
        return (1 - b) * ((1 - a) * texel(level, i, j, channel) + a * texel(level, i + 1, j, channel))
                + b * ((1 - a) * texel(level, i, j + 1, channel) + a * texel(level, i + 1, j + 1, channel));
    }

    private Shader trilinear(int level, double delta, double shift, DoubleUnaryOperator weigh) {
        SamplePoint point = SamplePoint.of(TRILINEAR);
        return (x, y, channel) -> {
            double s = (x + 0.5 + point.x() / 16.0) / SIDE;
            double t = (y + 0.5 + point.y() / 16.0) / SIDE;
            return (1 - delta) * bilinear(level, s, t, channel, shift, weigh)
                    + delta * bilinear(level + 1, s, t, channel, shift, weigh);
        };
    }

    private Texels expected(ShaderAccess access) {
        return ViewReads.read(state, ReferenceProfiles.everything(), 0, view, access, 0, 0)
                .texels();
    }

    private int refused(ShaderAccess access, Shader shader) {
        Texels expected = expected(access);
        int refused = 0;
        for (int texel = 0; texel < TEXELS; texel++) {
            ByteBuffer seen = ByteBuffer.allocate(16).order(ByteOrder.LITTLE_ENDIAN);
            for (int channel = 0; channel < 4; channel++) {
                seen.putFloat((float) shader.result(texel % SIDE, texel / SIDE, channel));
            }
            refused += expected.accepts(texel, seen.array(), 0) ? 0 : 1;
        }
        return refused;
    }

    @ParameterizedTest
    @CsvSource({"R8G8B8A8_UNORM", "R8G8B8A8_SRGB", "R16G16B16A16_SFLOAT"})
    void aFilterMayBeCoarseButNotWrong(Format format) {
        fill(format);
        DoubleUnaryOperator exact = DoubleUnaryOperator.identity();
        assertThat(refused(TRILINEAR, trilinear(0, 6 / 16.0, 0, exact))).isZero();
        assertThat(refused(TRILINEAR, trilinear(0, 5 / 16.0, -1e-6, weight -> Math.floor(16 * weight) / 16)))
                .as("four bits, cut off")
                .isZero();
        assertThat(refused(TRILINEAR, trilinear(0, 6 / 16.0, 0.5, exact)))
                .as("half a texel off")
                .isGreaterThan(TEXELS / 2);
        assertThat(refused(TRILINEAR, trilinear(0, 6 / 16.0, 0, Math::rint)))
                .as("nearest texel")
                .isGreaterThan(TEXELS / 2);
        assertThat(refused(TRILINEAR, trilinear(0, 0, 0, exact)))
                .as("nearest level")
                .isGreaterThan(TEXELS / 2);
        assertThat(refused(TRILINEAR, trilinear(1, 6 / 16.0, 0, exact)))
                .as("a level late")
                .isGreaterThan(TEXELS / 2);
    }

    @Test
    void aGatherHasOneOrder() {
        fill(Format.R8G8B8A8_UNORM);
        ShaderAccess gather = new ShaderAccess(Op.GATHER, 0);
        assertThat(refused(gather, (x, y, place) -> texel(0, x + (place == 1 || place == 2 ? 1 : 0), y - place / 2, 0)))
                .isZero();
        assertThat(refused(gather, (x, y, place) -> texel(0, x + place % 2, y - 1 + place / 2, 0)))
                .isGreaterThan(TEXELS / 2);
    }

    @Test
    void theOblongFacesOfASubsampledPlaneHaveNoNeighbours() {
        Image image = Image.of(
                        ImageType.TYPE_2D,
                        Format.G8_B8R8_2PLANE_422_UNORM,
                        new Extent(6, 6, 1),
                        Flags.of(Usage.SAMPLED))
                .withArrayLayers(6);
        view = View.of(0, ViewType.CUBE, Format.R8G8_UNORM, new SubresourceRange(Flags.of(Aspect.PLANE_1), 0, 1, 0, 6));
        state = new ImageState(Case.of(image, view));
        state.fill(0, Aspect.PLANE_1, 0);
        Texels expected = expected(new ShaderAccess(Op.GATHER, 0));
        byte[] garbage = new byte[16];
        Arrays.fill(garbage, (byte) 0x55);
        assertThat(expected.accepts(expected.index(2, 3, 0), garbage, 0)).isTrue();
        assertThat(expected.accepts(expected.index(1, 3, 0), garbage, 0)).isFalse();
    }

    /** The results are those for a reference below, at and above the depth. Only floats can be equal for certain. */
    @ParameterizedTest
    @CsvSource({
        "D32_SFLOAT, LESS, 100, 0",
        "D32_SFLOAT, LESS, 110, 64",
        "D32_SFLOAT, GREATER_OR_EQUAL, 011, 0",
        "D16_UNORM, LESS, 110, 0",
        "D16_UNORM, LESS, 001, 64"
    })
    void aComparisonIsJudgedOnBothSidesOfTheDepth(Format format, CompareOp op, String results, int wrong) {
        fill(format);
        ShaderAccess compare = SAMPLE.withCompareOp(Optional.of(op));
        ByteBuffer input = ByteBuffer.wrap(expected(compare).bytes()).order(ByteOrder.LITTLE_ENDIAN);
        assertThat(refused(
                        compare,
                        (x, y, i) -> i < 3 ? results.charAt(i) - '0' : input.getFloat(16 * (y * SIDE + x) + 12)))
                .isEqualTo(wrong);
    }
}
