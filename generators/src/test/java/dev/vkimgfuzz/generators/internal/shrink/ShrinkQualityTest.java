package dev.vkimgfuzz.generators.internal.shrink;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.oracles.internal.traits.Traits;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Clear;
import dev.vkimgfuzz.oracles.model.ClearValue;
import dev.vkimgfuzz.oracles.model.Draw;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageBarrier;
import dev.vkimgfuzz.oracles.model.ImageCopy;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageRegion;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.LoadOp;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.RenderArea;
import dev.vkimgfuzz.oracles.model.SampleCount;
import dev.vkimgfuzz.oracles.model.SubresourceLayers;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.model.ViewType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Shrinking is canonical: what a finding looks like, and what it is called, does not depend on the seed. */
class ShrinkQualityTest {
    private static final int SEEDS = 10;

    /** A failing case can cost a worker's restart. */
    private static final int FAILING_TRIES = 15;

    private static final Image PLAIN =
            Image.of(ImageType.TYPE_2D, Format.R8G8B8A8_UNORM, Extent.ONE, Flags.of(Usage.SAMPLED));
    private static final Map<Fault, Case> MINIMA = new HashMap<>();

    static List<Fault> faults() {
        return Faults.ALL;
    }

    @ParameterizedTest
    @MethodSource("faults")
    void casesOfOneFaultShrinkToOneCaseInFewFailingTries(Fault fault) {
        List<Case> failed = new ArrayList<>();
        Set<Case> minima = new HashSet<>();
        for (Case start : fault.examples(SEEDS)) {
            minima.add(Shrinker.shrink(start, candidate -> fault.fails(candidate) && failed.add(candidate), () -> true)
                    .minimal());
        }
        assertThat(minima).singleElement().matches(fault::fails);
        assertThat(failed.size()).isLessThanOrEqualTo(SEEDS * FAILING_TRIES);
    }

    @Test
    void aFaultOfAnyLaterSubresourceNeedsTwoLayersOfOneTexel() {
        assertThat(minimum(Faults.LAYOUT_SIZE))
                .isEqualTo(Case.of(PLAIN.withTiling(Tiling.LINEAR).withArrayLayers(2)));
    }

    @Test
    void aFaultOfSizeGetsTheFewestLayersAndThenTheFewestRows() {
        // 16 layers of 8192 x 8192 x 4 bytes are exactly the limit, and 7710 rows of 17 layers stay below it.
        assertThat(minimum(Faults.TOO_LARGE))
                .isEqualTo(Case.of(PLAIN.withExtent(new Extent(8192, 7711, 1)).withArrayLayers(17)));
    }

    @Test
    void theSidesOfACubeShrinkTogether() {
        assertThat(minimum(Faults.LARGE_CUBE))
                .isEqualTo(Case.of(PLAIN.withFlags(Flags.of(ImageFlag.CUBE_COMPATIBLE))
                        .withExtent(new Extent(10, 10, 1))
                        .withArrayLayers(6)));
    }

    @Test
    void aCopyOfDepthAloneNeedsOneTexelOfTwoImages() {
        Image combined = PLAIN.withFormat(Format.D32_SFLOAT_S8_UINT);
        SubresourceLayers depth = new SubresourceLayers(Flags.of(Aspect.DEPTH), 0, 0, 1);
        assertThat(minimum(Faults.DEPTH_COPY))
                .isEqualTo(Case.of(
                        List.of(
                                combined.withUsage(Flags.of(Usage.TRANSFER_SRC)),
                                combined.withUsage(Flags.of(Usage.TRANSFER_DST))),
                        List.of(),
                        List.of(new ImageCopy(
                                Op.COPY_IMAGE,
                                0,
                                1,
                                List.of(new ImageRegion(depth, Offset.ZERO, depth, Offset.ZERO, Extent.ONE))))));
    }

    @Test
    void aResolveIntoALaterLayerGoesToLayerOneOfTwo() {
        Image attachment = PLAIN.withUsage(Flags.of(Usage.COLOR_ATTACHMENT));
        SubresourceRange first = SubresourceRange.first(Flags.of(Aspect.COLOR));
        assertThat(minimum(Faults.RESOLVE_LAYER))
                .isEqualTo(Case.of(
                        List.of(attachment.withSamples(SampleCount.X2), attachment.withArrayLayers(2)),
                        List.of(
                                View.of(0, ViewType.TYPE_2D, PLAIN.format(), first),
                                View.of(1, ViewType.TYPE_2D, PLAIN.format(), first.withBaseArrayLayer(1))),
                        List.of(new Render(
                                Op.RENDER_PASS,
                                0,
                                Optional.of(1),
                                new RenderArea(0, 0, 1, 1),
                                1,
                                0,
                                LoadOp.LOAD,
                                ClearValue.DISTINCT,
                                Draw.NONE))));
    }

    @Test
    void aFaultOfTheTransitionThatAStepTakesEndsAsABarrier() {
        Image image = PLAIN.withArrayLayers(2).withUsage(Flags.of(Usage.TRANSFER_SRC, Usage.TRANSFER_DST));
        SubresourceRange second = SubresourceRange.first(Flags.of(Aspect.COLOR)).withBaseArrayLayer(1);
        Clear clear = new Clear(Op.CLEAR_COLOR_IMAGE, 0, List.of(second), ClearValue.DISTINCT)
                .withImageLayout(Optional.of(Layout.GENERAL));
        Predicate<Case> leavesGeneral = subject -> subject.steps().stream()
                .anyMatch(step -> step.equals(clear)
                        || (step instanceof ImageBarrier barrier
                                && barrier.oldLayout() == Layout.GENERAL
                                && barrier.subresourceRange().equals(second)));
        assertThat(Shrinker.shrink(Case.of(List.of(image), List.of(), List.of(clear)), leavesGeneral, () -> true)
                        .minimal()
                        .steps())
                .singleElement()
                .isInstanceOf(ImageBarrier.class);
    }

    @Test
    void faultsOfOneSymptomGetShortNamesOfTheirOwn() {
        assertThat(Faults.ALL)
                .allSatisfy(fault -> assertThat(nameParts(fault)).hasSizeBetween(1, 5))
                .extracting(fault -> fault.symptom() + nameParts(fault))
                .doesNotHaveDuplicates();
    }

    private static List<String> nameParts(Fault fault) {
        return Traits.of(minimum(fault)).nameParts();
    }

    private static Case minimum(Fault fault) {
        return MINIMA.computeIfAbsent(
                fault,
                any -> Shrinker.shrink(fault.examples(1).get(0), fault::fails, () -> true)
                        .minimal());
    }
}
