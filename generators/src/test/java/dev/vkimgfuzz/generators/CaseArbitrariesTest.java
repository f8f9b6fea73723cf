package dev.vkimgfuzz.generators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vkimgfuzz.oracles.internal.rules.ReferenceProfiles;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.validity.Validity;
import dev.vkimgfuzz.oracles.validity.Verdict;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomGenerator;
import net.jqwik.api.lifecycle.PerProperty;
import net.jqwik.api.lifecycle.PropertyExecutionResult;

class CaseArbitrariesTest {
    private static final DeviceProfile DEVICE = ReferenceProfiles.everything();
    private static final Image PLAIN =
            Image.of(ImageType.TYPE_2D, Format.R8G8B8A8_UNORM, Extent.ONE, Flags.of(Usage.SAMPLED));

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
    abstract static class Falsified implements PerProperty.Lifecycle {
        abstract void check(Case shrunk);

        @Override
        public void onSuccess() {
            throw new AssertionError("no case falsified the property");
        }

        @Override
        public PropertyExecutionResult onFailure(PropertyExecutionResult result) {
            check((Case) result.falsifiedParameters().orElseThrow().get(0));
            return result.mapToSuccessful();
        }
    }

    static final class ShrinksToACubeOfTen extends Falsified {
        @Override
        void check(Case shrunk) {
            assertThat(shrunk)
                    .isEqualTo(Case.of(PLAIN.withFlags(Flags.of(ImageFlag.CUBE_COMPATIBLE))
                            .withArrayLayers(6)
                            .withExtent(new Extent(10, 10, 1))));
        }
    }

    static final class ShrinksToOneInvalidImage extends Falsified {
        @Override
        void check(Case shrunk) {
            assertThat(Validity.judge(shrunk, DEVICE).verdict()).isEqualTo(Verdict.INVALID);
            assertThat(shrunk.images())
                    .singleElement()
                    .matches(image -> image.mipLevels() == 2 && image.arrayLayers() == 2);
        }
    }
}
