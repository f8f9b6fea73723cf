package dev.vkimgfuzz.oracles.internal.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.oracles.internal.rules.ReferenceProfiles;
import dev.vkimgfuzz.oracles.model.Binding;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.ImageQuery;
import dev.vkimgfuzz.oracles.validity.Validity;
import dev.vkimgfuzz.oracles.validity.Verdict;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RelatedQueriesTest {
    private static final DeviceProfile DEVICE = ReferenceProfiles.everything();

    private static boolean isValid(ImageQuery query) {
        Image image = Image.of(query.imageType(), query.format(), new Extent(4, 4, 1), query.usage())
                .withFlags(query.flags())
                .withBinding(Binding.UNBOUND);
        return Validity.judge(Case.of(image), DEVICE).verdict() == Verdict.VALID;
    }

    /** A driver may refuse what no program may create, and that must not count as stricter. */
    @ParameterizedTest
    @EnumSource(names = {"R8G8B8A8_UNORM", "BC1_RGB_UNORM_BLOCK", "G8_B8R8_2PLANE_420_UNORM", "D32_SFLOAT"})
    void whatHasLessThanAValidImageIsValid(Format format) {
        int flags = Flags.of(
                        ImageFlag.MUTABLE_FORMAT,
                        ImageFlag.BLOCK_TEXEL_VIEW_COMPATIBLE,
                        ImageFlag.EXTENDED_USAGE,
                        ImageFlag.ALIAS,
                        ImageFlag.DISJOINT)
                .with(RelatedQueries.SPARSE)
                .bits();
        List<ImageQuery> fewer = IntStream.rangeClosed(0, flags)
                .filter(bits -> (bits & ~flags) == 0)
                .boxed()
                .flatMap(bits -> Stream.of(
                                Flags.of(Usage.SAMPLED, Usage.TRANSFER_DST),
                                Flags.of(Usage.STORAGE),
                                Flags.of(Usage.TRANSIENT_ATTACHMENT, Usage.INPUT_ATTACHMENT))
                        .map(usage -> ImageQuery.of(
                                format, ImageType.TYPE_2D, Tiling.OPTIMAL, usage, new Flags<>(ImageFlag.class, bits))))
                .filter(RelatedQueriesTest::isValid)
                .flatMap(query -> RelatedQueries.fewer(query).stream())
                .toList();

        assertThat(fewer).hasSizeGreaterThan(50).allMatch(RelatedQueriesTest::isValid);
    }

    @Test
    void aFeatureOfTheDeviceBringsItsFormats() {
        assertThat(RequiredFormats.ofImages(ReferenceProfiles.minimal()))
                .map(Requirement::format)
                .contains(Format.R8G8B8A8_UNORM, Format.D16_UNORM)
                .doesNotContain(Format.BC7_SRGB_BLOCK, Format.R16_UNORM, Format.D24_UNORM_S8_UINT);
        assertThat(RequiredFormats.ofImages(DEVICE))
                .map(Requirement::format)
                .contains(Format.BC7_SRGB_BLOCK, Format.R16_UNORM);
    }
}
