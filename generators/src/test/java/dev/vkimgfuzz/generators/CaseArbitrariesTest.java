package dev.vkimgfuzz.generators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vkimgfuzz.oracles.internal.rules.ReferenceProfiles;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.model.ViewType;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.validity.Validity;
import dev.vkimgfuzz.oracles.validity.Verdict;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomGenerator;
import net.jqwik.api.Shrinkable;
import net.jqwik.api.lifecycle.PerProperty;
import net.jqwik.api.lifecycle.PropertyExecutionResult;

class CaseArbitrariesTest {
    private static final DeviceProfile DEVICE = ReferenceProfiles.everything();
    private static final Image PLAIN =
            Image.of(ImageType.TYPE_2D, Format.R8G8B8A8_UNORM, Extent.ONE, Flags.of(Usage.SAMPLED));
    private static final Image CUBES = PLAIN.withFlags(Flags.of(ImageFlag.CUBE_COMPATIBLE, ImageFlag.MUTABLE_FORMAT))
            .withExtent(new Extent(8, 8, 1))
            .withMipLevels(4)
            .withArrayLayers(13);

    @Provide
    Arbitrary<Case> valid() {
        return CaseArbitraries.valid(DEVICE);
    }

    @Provide
    Arbitrary<Case> invalid() {
        return CaseArbitraries.invalid(DEVICE);
    }

    @Provide
    Arbitrary<Case> validOnTheLeastDevice() {
        return CaseArbitraries.valid(ReferenceProfiles.minimal());
    }

    @Property(seed = "1", tries = 200)
    void validCasesAreValidOnTheirDevice(@ForAll("validOnTheLeastDevice") Case subject) {
        assertThat(Validity.judge(subject, ReferenceProfiles.minimal()).verdict())
                .isEqualTo(Verdict.VALID);
    }

    @Property(seed = "1", tries = 200)
    void invalidCasesBreakARule(@ForAll("invalid") Case subject) {
        assertThat(Validity.judge(subject, DEVICE).violations()).isNotEmpty();
    }

    @Property(seed = "1")
    @PerProperty(ShrinksToACubeOfTen.class)
    boolean shrinkingMovesCoupledFieldsAndStaysValid(@ForAll("valid") Case subject) {
        return subject.images().stream()
                .noneMatch(image ->
                        image.has(ImageFlag.CUBE_COMPATIBLE) && image.extent().width() >= 10);
    }

    @Property(seed = "1")
    @PerProperty(ShrinksToOneInvalidImage.class)
    boolean shrinkingStaysInvalid(@ForAll("invalid") Case subject) {
        return subject.images().stream().noneMatch(image -> image.mipLevels() > 1 && image.arrayLayers() > 1);
    }

    @Provide
    Arbitrary<Case> depthCubes() {
        return CaseArbitraries.cases(DEVICE)
                .withFormats(Format::hasDepth)
                .withViewTypes(ViewType.CUBE)
                .withMipLevels(2, 3)
                .withSteps(Op.SAMPLE);
    }

    private static boolean isADepthCube(Case subject) {
        return subject.images().stream().allMatch(image -> image.format().hasDepth() && image.mipLevels() / 2 == 1)
                && subject.views().stream()
                        .map(View::viewType)
                        .distinct()
                        .toList()
                        .equals(List.of(ViewType.CUBE))
                && subject.steps().stream().map(Step::op).distinct().toList().equals(List.of(Op.SAMPLE));
    }

    @Property(seed = "1", tries = 100)
    boolean constraintsNeedNoFilter(@ForAll("depthCubes") Case subject) {
        return isADepthCube(subject) && Validity.judge(subject, DEVICE).verdict() == Verdict.VALID;
    }

    @Property(seed = "1")
    @PerProperty(ShrinksToADepthCubeOfFive.class)
    boolean shrinkingKeepsTheConstraints(@ForAll("depthCubes") Case subject) {
        return subject.images().get(0).extent().width() < 5;
    }

    @Example
    void edgeCasesReachBothEndsOfTheConstraints() {
        Arbitrary<Image> images = CaseArbitraries.cases(DEVICE)
                .withExtent(new Extent(20, 30, 1), new Extent(90, 70, 1))
                .withArrayLayers(3, 50)
                .images();
        List<Image> edges = images.edgeCases().suppliers().stream()
                .map(edge -> edge.get().value())
                .toList();
        assertThat(edges.get(0))
                .isEqualTo(PLAIN.withExtent(new Extent(20, 30, 1)).withArrayLayers(3));
        assertThat(edges)
                .anyMatch(image -> image.extent().width() == 90)
                .anyMatch(image -> image.extent().height() == 70)
                .anyMatch(image -> image.arrayLayers() == 50);
    }

    @Example
    void theViewsOfAnImageAreValidAndOfEveryKind() {
        RandomGenerator<View> generator = CaseArbitraries.views(DEVICE, CUBES).generator(1);
        Random random = new Random(1);
        List<View> views =
                generator.stream(random).limit(200).map(Shrinkable::value).toList();
        assertThat(views)
                .allMatch(view -> Validity.judge(Case.of(CUBES, view), DEVICE).verdict() == Verdict.VALID)
                .anyMatch(view -> view.format() != CUBES.format())
                .map(View::viewType)
                .containsOnly(ViewType.TYPE_2D, ViewType.TYPE_2D_ARRAY, ViewType.CUBE, ViewType.CUBE_ARRAY);
        assertThatThrownBy(() -> CaseArbitraries.views(DEVICE, CUBES.withArrayLayers(5)))
                .hasMessageContaining("VUID-VkImageCreateInfo-flags-08866");
    }

    @Provide
    Arbitrary<View> views() {
        return CaseArbitraries.views(DEVICE, CUBES);
    }

    @Property(seed = "1")
    @PerProperty(ShrinksToAViewOfLayerThree.class)
    boolean aViewShrinksByItself(@ForAll("views") View view) {
        return view.subresourceRange().baseArrayLayer() < 3;
    }

    @Example
    void theRangesOfAnImageAreAllThatFitInIt() {
        Image image = PLAIN.withFormat(Format.D24_UNORM_S8_UINT)
                .withExtent(new Extent(2, 2, 1))
                .withMipLevels(2)
                .withArrayLayers(3);
        // Three masks; 3 spans of mips and 6 of layers, and REMAINING from each base.
        assertThat(CaseArbitraries.ranges(image).allValues().orElseThrow())
                .doesNotHaveDuplicates()
                .hasSize(3 * (3 + 2) * (6 + 3))
                .allMatch(range -> range.baseMipLevel() + range.levelsIn(image) <= 2
                        && range.baseArrayLayer() + range.layersIn(image) <= 3);
    }

    @Example
    void jqwiksSeedDecidesTheCases() {
        RandomGenerator<Case> cases = valid().generator(1);
        assertThat(cases.next(new Random(1)).value())
                .isEqualTo(cases.next(new Random(1)).value())
                .isNotEqualTo(cases.next(new Random(2)).value());
    }

    @Example
    void aDeviceWithoutImagesIsNamed() {
        assertThatThrownBy(() ->
                        CaseArbitraries.valid(ReferenceProfiles.minimal().withImageSupport(query -> Optional.empty())))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("minimal supports no case");
    }

    /** Turns a property that has to fail into a test of what jqwik shrank it to. */
    abstract static class Falsified<T> implements PerProperty.Lifecycle {
        abstract void check(T shrunk);

        @Override
        public void onSuccess() {
            throw new AssertionError("no case falsified the property");
        }

        @Override
        @SuppressWarnings("unchecked") // The property has one parameter, of that type.
        public PropertyExecutionResult onFailure(PropertyExecutionResult result) {
            check((T) result.falsifiedParameters().orElseThrow().get(0));
            return result.mapToSuccessful();
        }
    }

    static final class ShrinksToACubeOfTen extends Falsified<Case> {
        @Override
        void check(Case shrunk) {
            assertThat(shrunk)
                    .isEqualTo(Case.of(PLAIN.withFlags(Flags.of(ImageFlag.CUBE_COMPATIBLE))
                            .withArrayLayers(6)
                            .withExtent(new Extent(10, 10, 1))));
        }
    }

    static final class ShrinksToADepthCubeOfFive extends Falsified<Case> {
        @Override
        void check(Case shrunk) {
            assertThat(shrunk).matches(CaseArbitrariesTest::isADepthCube);
            assertThat(shrunk.images())
                    .singleElement()
                    .matches(
                            image -> image.extent().width() == 5 && image.mipLevels() == 2 && image.arrayLayers() == 6);
        }
    }

    static final class ShrinksToAViewOfLayerThree extends Falsified<View> {
        @Override
        void check(View shrunk) {
            assertThat(shrunk)
                    .isEqualTo(View.of(
                            0,
                            ViewType.TYPE_2D,
                            CUBES.format(),
                            SubresourceRange.first(Flags.of(Aspect.COLOR)).withBaseArrayLayer(3)));
        }
    }

    static final class ShrinksToOneInvalidImage extends Falsified<Case> {
        @Override
        void check(Case shrunk) {
            assertThat(Validity.judge(shrunk, DEVICE).verdict()).isEqualTo(Verdict.INVALID);
            assertThat(shrunk.images())
                    .singleElement()
                    .matches(image -> image.mipLevels() == 2 && image.arrayLayers() == 2);
        }
    }
}
