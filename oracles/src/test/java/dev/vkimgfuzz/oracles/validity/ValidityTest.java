package dev.vkimgfuzz.oracles.validity;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.oracles.internal.rules.ReferenceProfiles;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Clear;
import dev.vkimgfuzz.oracles.model.ClearValue;
import dev.vkimgfuzz.oracles.model.Compression;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Uint32;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.model.ViewType;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import java.util.List;
import org.junit.jupiter.api.Test;

class ValidityTest {
    private static final DeviceProfile DEVICE = ReferenceProfiles.everything();
    private static final Flags<Aspect> COLOR = Flags.of(Aspect.COLOR);
    private static final Image CUBES = Image.of(
                    ImageType.TYPE_2D, Format.R8G8B8A8_UNORM, Extent.ONE, Flags.of(Usage.SAMPLED))
            .withArrayLayers(36)
            .withFlags(Flags.of(ImageFlag.CUBE_COMPATIBLE));

    @Test
    void aViolationNamesTheRuleTheFieldAndTheValues() {
        assertThat(Validity.judge(cube(ViewType.CUBE, 30, Uint32.REMAINING), DEVICE)
                        .verdict())
                .isEqualTo(Verdict.VALID);
        assertThat(Validity.judge(cube(ViewType.CUBE, 0, Uint32.REMAINING), DEVICE)
                        .violations())
                .containsExactly(
                        new Violation(
                                "VUID-VkImageViewCreateInfo-viewType-02962",
                                "views[0].subresourceRange.layerCount",
                                "subresourceRange.layerCount is REMAINING (36), which breaks the rule that a cube has 6 layers"));
    }

    @Test
    void aSumThatWrapsIn32BitsIsStillTooLarge() {
        assertThat(Validity.judge(cube(ViewType.TYPE_2D_ARRAY, 2, Uint32.MAX - 1), DEVICE)
                        .violations())
                .extracting(Violation::vuid)
                .containsExactly("VUID-VkImageViewCreateInfo-subresourceRange-06725");
    }

    @Test
    void reportsEveryPartOfTheCaseAndOfThoseBeforeIt() {
        List<SubresourceRange> ranges = List.of(SubresourceRange.first(COLOR), new SubresourceRange(COLOR, 0, 2, 0, 1));
        Case last = cube(ViewType.CUBE, 0, 5)
                .withSteps(List.of(new Clear(Op.CLEAR_COLOR_IMAGE, 0, ranges, ClearValue.ZERO)))
                .withBefore(List.of(Case.of(CUBES.withArrayLayers(5))));
        assertThat(Validity.judge(last, DEVICE).violations())
                .extracting(Violation::path)
                .containsExactly(
                        "before[0].images[0].arrayLayers",
                        "views[0].subresourceRange.layerCount",
                        "steps[0].image",
                        "steps[0].ranges[1].levelCount");
    }

    @Test
    void aDisabledFeatureCountsOnlyForItsOwnCase() {
        Case array = cube(ViewType.CUBE_ARRAY, 0, 12);
        Case without = array.withDisabledFeatures(List.of(Feature.IMAGE_CUBE_ARRAY));
        assertThat(Validity.judge(without.withBefore(List.of(array)), DEVICE).violations())
                .extracting(Violation::path)
                .containsExactly("views[0].viewType");
    }

    private static Case cube(ViewType type, long base, long count) {
        return Case.of(CUBES, View.of(0, type, CUBES.format(), new SubresourceRange(COLOR, 0, 1, base, count)));
    }

    @Test
    void feedbackLoopsAndCompressionControlNeedTheirExtensions() {
        Image plain = Image.of(ImageType.TYPE_2D, Format.R8G8B8A8_UNORM, Extent.ONE, Flags.of(Usage.COLOR_ATTACHMENT));
        Case looped = Case.of(plain.withUsage(plain.usage().with(Usage.ATTACHMENT_FEEDBACK_LOOP)));
        Case controlled = Case.of(plain.withChained(Compression.DISABLED));

        for (Case subject : List.of(looped, controlled)) {
            assertThat(Validity.judge(subject, ReferenceProfiles.everything()).verdict())
                    .isEqualTo(Verdict.VALID);
            assertThat(Validity.judge(subject, ReferenceProfiles.minimal()).verdict())
                    .isEqualTo(Verdict.INVALID);
        }
        assertThat(Validity.judge(
                                controlled.withDisabledFeatures(List.of(Feature.IMAGE_COMPRESSION_CONTROL)),
                                ReferenceProfiles.everything())
                        .verdict())
                .isEqualTo(Verdict.UNSPECIFIED);
    }

    /** Else shrinking would slip from a listed modifier to any number that such a driver accepts. */
    @Test
    void aSupportedModifierThatTheFormatDoesNotListIsUnspecified() {
        DeviceProfile strict = ReferenceProfiles.everything();
        DeviceProfile lax =
                strict.withImageSupport(query -> strict.imageSupport().query(query.withDrmFormatModifier(0)));
        Image image = Image.of(ImageType.TYPE_2D, Format.R8G8B8A8_UNORM, Extent.ONE, Flags.of(Usage.SAMPLED))
                .withTiling(Tiling.DRM_FORMAT_MODIFIER);
        Case unlisted = Case.of(image.withDrmFormatModifiers(List.of(1L)));

        assertThat(Validity.judge(Case.of(image.withDrmFormatModifiers(List.of(0L))), lax)
                        .verdict())
                .isEqualTo(Verdict.VALID);
        assertThat(Validity.judge(unlisted, lax).verdict()).isEqualTo(Verdict.UNSPECIFIED);
        assertThat(Validity.judge(unlisted, strict).verdict()).isEqualTo(Verdict.INVALID);
    }
}
