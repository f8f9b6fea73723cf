package dev.vkimgfuzz.oracles.internal.traits;

import static dev.vkimgfuzz.oracles.internal.traits.Trait.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vkimgfuzz.oracles.internal.coverage.PairCoverage;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageCopy;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageRegion;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.SubresourceLayers;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Uint32;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.model.ViewType;
import java.util.List;
import org.junit.jupiter.api.Test;

public class TraitsTest {
    public static final Image PLAIN =
            Image.of(ImageType.TYPE_2D, Format.R8G8B8A8_UNORM, Extent.ONE, Flags.of(Usage.SAMPLED));
    public static final View VIEW =
            View.of(0, ViewType.TYPE_2D, PLAIN.format(), SubresourceRange.first(Flags.of(Aspect.COLOR)));

    public static ImageCopy copy(Aspect aspect, int src, int dst) {
        SubresourceLayers layers = new SubresourceLayers(Flags.of(aspect), 0, 0, 1);
        return new ImageCopy(
                Op.COPY_IMAGE,
                src,
                dst,
                List.of(new ImageRegion(layers, Offset.ZERO, layers, Offset.ZERO, Extent.ONE)));
    }

    @Test
    void theSimplestCaseHasOnlyThePlainOnes() {
        Case simplest = Case.of(List.of(PLAIN, PLAIN), List.of(VIEW), List.of(copy(Aspect.COLOR, 0, 1)));
        assertThat(Traits.of(simplest).list()).containsExactly(Trait.COLOR, Trait.TWO_D);
        assertThat(Traits.of(simplest).nameParts()).isEmpty();
    }

    @Test
    void everyTraitHasItsOwnBitAndALabelFitForNames() {
        assertThat(Trait.values())
                .allSatisfy(trait -> {
                    assertThat(Traits.of(trait).list()).containsExactly(trait);
                    assertThat(trait.label()).matches("[a-z0-9]+(-[a-z0-9]+)*");
                })
                .extracting(Trait::label)
                .doesNotHaveDuplicates();
    }

    @Test
    void namesLeaveOutSizesAndWhatIsImplied() {
        Image linear = PLAIN.withTiling(Tiling.LINEAR).withArrayLayers(2).withExtent(new Extent(3, 5, 1));
        assertThat(Traits.of(Case.of(linear)).nameParts()).containsExactly("linear", "array");

        Image combined = PLAIN.withFormat(Format.D32_SFLOAT_S8_UINT);
        Case depthCopy = Case.of(List.of(combined, combined), List.of(), List.of(copy(Aspect.DEPTH, 0, 1)));
        assertThat(Traits.of(depthCopy).nameParts()).containsExactly("depth-stencil");
        assertThat(Traits.of(depthCopy.withStep(0, copy(Aspect.STENCIL, 0, 1))).nameParts())
                .containsExactly("depth-stencil", "stencil-aspect");

        Case cube = Case.of(
                PLAIN.withArrayLayers(6).withFlags(Flags.of(ImageFlag.CUBE_COMPATIBLE)),
                VIEW.withViewType(ViewType.CUBE)
                        .withSubresourceRange(VIEW.subresourceRange().withLayerCount(6)));
        assertThat(Traits.of(cube).nameParts()).containsExactly("cube-view");
    }

    @Test
    void nonsenseHasTraitsToo() {
        for (Format format : Format.values()) {
            Image image = PLAIN.withFormat(format)
                    .withExtent(new Extent(0, Uint32.MAX, 0))
                    .withArrayLayers(0);
            View view = VIEW.withSubresourceRange(
                    new SubresourceRange(Flags.none(Aspect.class), Uint32.MAX, 0, 9, Uint32.REMAINING));
            Case nonsense = Case.of(List.of(image), List.of(view), List.of(copy(Aspect.PLANE_2, 0, 0)));
            assertThat(Traits.of(nonsense).list()).contains(BASE_MIP, BASE_LAYER, REMAINING, LATER_PLANE, SAME_IMAGE);
        }
    }

    @Test
    void coverageCountsPairsAcrossDimensionsAndMerges() {
        PairCoverage some = new PairCoverage();
        some.add(Case.of(PLAIN), Traits.of(ONE_D, THREE_D, LARGE));
        assertThat(some.names()).containsExactly("1d + large", "3d + large");

        PairCoverage more = new PairCoverage();
        more.add(Case.of(PLAIN).withSteps(List.of(copy(Aspect.COLOR, 0, 0))), Traits.of(MIPS));
        more.merge(some.bits());
        assertThat(more.reached()).isEqualTo(3);
        assertThat(some.unreached(more)).containsExactly("vkCmdCopyImage + mips");
        assertThatThrownBy(() -> some.merge(new long[1])).hasMessageContaining("not 1");
    }
}
