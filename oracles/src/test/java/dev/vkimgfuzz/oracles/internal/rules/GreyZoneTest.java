package dev.vkimgfuzz.oracles.internal.rules;

import static dev.vkimgfuzz.oracles.internal.rules.TestData.example;
import static dev.vkimgfuzz.oracles.internal.rules.TestData.valid;
import static dev.vkimgfuzz.oracles.model.Uint32.REMAINING;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.oracles.model.BufferCopy;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageCopy;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageRegion;
import dev.vkimgfuzz.oracles.model.SampleCount;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.validity.Judgement;
import dev.vkimgfuzz.oracles.validity.Validity;
import dev.vkimgfuzz.oracles.validity.Verdict;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Where the specification is silent or contradicts itself, the verdict is neither valid nor invalid. */
class GreyZoneTest {
    private static final DeviceProfile EVERYTHING = ReferenceProfiles.everything();

    static List<Arguments> zones() {
        Case copy = valid("vkCmdCopyImage-srcImage-08794");
        Case blocks = valid("vkCmdCopyImage-srcImage-01728");
        Case query = valid("vkGetImageSubresourceLayout-format-04462");
        Case download = valid("vkCmdCopyImageToBuffer-pRegions-12485");
        return List.of(
                zone(
                        "two REMAINING layer counts",
                        region(image(copy, i -> i.withArrayLayers(2)), r -> r.withDstSubresource(r.srcSubresource()))),
                zone("only 2D-view-compatible", range(valid("image-06728"), r -> r.withBaseArrayLayer(1))),
                zone(
                        "a REMAINING that comes to 1",
                        range(valid("image-04970"), r -> r.withBaseMipLevel(1).withLevelCount(REMAINING))),
                zone("combined depth/stencil", image(query, i -> i.withFormat(Format.D24_UNORM_S8_UINT))),
                zone("passes the mip's edge", image(blocks, i -> i.withExtent(new Extent(3, 4, 1)))),
                zone("sparse image", image(copy, i -> i.withFlags(Flags.of(ImageFlag.SPARSE_BINDING)))),
                zone("protected image", image(copy, i -> i.withFlags(Flags.of(ImageFlag.PROTECTED)))),
                zone("sample a multisampled", image(valid("descriptorType-00337"), i -> i.withSamples(SampleCount.X2))),
                zone("interleaved regions", interleaved(download)),
                Arguments.of(
                        "05201", image(valid("05201"), i -> i.withArrayLayers(5)), ReferenceProfiles.safetyCritical()),
                Arguments.of(
                        "has no vkCmdCopyImage2",
                        example("VkCopyImageInfo2-srcOffset-00144").broken(),
                        ReferenceProfiles.minimal()),
                Arguments.of(
                        "which features R8G8B8A8_UNORM has", valid("image-01020"), EVERYTHING.withFormats(Map.of())));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("zones")
    void isUnspecified(String reason, Case subject, DeviceProfile profile) {
        Judgement judgement = Validity.judge(subject, profile);
        assertThat(judgement.violations()).isEmpty();
        assertThat(judgement.doubts()).anyMatch(doubt -> doubt.contains(reason));
    }

    @Test
    void aRescaledCopyMayFillThePartialLastBlockOfItsTarget() {
        Case toBlocks = image(valid("vkCmdCopyImage-srcOffset-00144"), i -> i.withFormat(Format.R32G32_UINT));
        Image target =
                toBlocks.images().get(1).withFormat(Format.BC1_RGB_UNORM_BLOCK).withExtent(new Extent(3, 3, 1));
        assertThat(Validity.judge(toBlocks.withImage(1, target), EVERYTHING).verdict())
                .isEqualTo(Verdict.VALID);
    }

    private static Arguments zone(String reason, Case subject) {
        return Arguments.of(reason, subject, EVERYTHING);
    }

    /** Two columns of an image, each into every other texel of one buffer. */
    private static Case interleaved(Case download) {
        BufferCopy copy = (BufferCopy) download.steps().get(0);
        Extent column = new Extent(1, 2, 1);
        return image(download, i -> i.withExtent(new Extent(2, 2, 1)))
                .withStep(
                        0,
                        copy.withRegions(copy.regions().stream()
                                .map(r -> r.withBufferRowLength(2).withImageExtent(column))
                                .toList()));
    }

    private static Case image(Case subject, UnaryOperator<Image> edit) {
        return subject.withImage(0, edit.apply(subject.images().get(0)));
    }

    private static Case range(Case subject, UnaryOperator<SubresourceRange> edit) {
        View view = subject.views().get(0);
        return subject.withView(0, view.withSubresourceRange(edit.apply(view.subresourceRange())));
    }

    private static Case region(Case subject, UnaryOperator<ImageRegion> edit) {
        ImageCopy copy = (ImageCopy) subject.steps().get(0);
        return subject.withStep(
                0, copy.withRegions(List.of(edit.apply(copy.regions().get(0)))));
    }
}
