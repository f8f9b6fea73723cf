package dev.vkimgfuzz.oracles.internal.rules;

import static dev.vkimgfuzz.oracles.internal.rules.TestData.example;
import static dev.vkimgfuzz.oracles.internal.rules.TestData.valid;
import static dev.vkimgfuzz.oracles.model.Uint32.REMAINING;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Binding;
import dev.vkimgfuzz.oracles.model.BufferCopy;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageCopy;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageRegion;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.SampleCount;
import dev.vkimgfuzz.oracles.model.SparseBind;
import dev.vkimgfuzz.oracles.model.SparseRegion;
import dev.vkimgfuzz.oracles.model.Subresource;
import dev.vkimgfuzz.oracles.model.SubresourceLayers;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.validity.Judgement;
import dev.vkimgfuzz.oracles.validity.Validity;
import dev.vkimgfuzz.oracles.validity.Verdict;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Where the specification is silent or contradicts itself, the verdict is neither valid nor invalid. */
class GreyZoneTest {
    private static final DeviceProfile EVERYTHING = ReferenceProfiles.everything();

    static List<Arguments> zones() {
        Case copy = valid("vkCmdCopyImage-srcImage-08794");

        Case download = valid("vkCmdCopyImageToBuffer-pRegions-12485");
        return List.of(
                zone(
                        "two REMAINING layer counts",
                        region(image(copy, i -> i.withArrayLayers(2)), r -> r.withDstSubresource(r.srcSubresource()))),
                zone("only 2D-view-compatible", range(valid("image-06728"), r -> r.withBaseArrayLayer(1))),
                zone(
                        "a REMAINING that comes to 1",
                        range(valid("image-07072"), r -> r.withBaseMipLevel(1).withLevelCount(REMAINING))),
                zone(
                        "layers that remain of a 3D image",
                        range(
                                image(valid("image-06728"), i -> i.withExtent(new Extent(4, 4, 2))),
                                r -> r.withBaseArrayLayer(1).withLayerCount(REMAINING))),
                zone("one memory location", crossedAspects(copy)),
                zone("no call may bind", image(copy, i -> i.withFlags(Flags.of(ImageFlag.DISJOINT, ImageFlag.ALIAS)))),
                zone(
                        "sparse image",
                        image(
                                copy,
                                i -> i.withFlags(Flags.of(ImageFlag.SPARSE_BINDING))
                                        .withBinding(Binding.UNBOUND))),
                zone(
                        "mip tail",
                        image(
                                binds(bound(0, 0, 0).withExtent(new Extent(32, 32, 15))),
                                i -> i.withExtent(new Extent(64, 64, 15)))),
                zone("a block twice", binds(bound(0, 0, 0), bound(0, 0, 1))),
                zone("lacks SPARSE_ALIASED", binds(bound(0, 0, 0), bound(32, 0, 0))),
                zone("within its mip", binds(bound(64, 0, 0))),
                zone("name one memory", binds(bound(0, 0, 0), bound(0, 32, 0).withExtent(new Extent(64, 32, 16)))),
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

    /** Writes the stencil of a texel whose depth it reads. */
    private static Case crossedAspects(Case copy) {
        Image image = copy.images()
                .get(0)
                .withFormat(Format.D32_SFLOAT_S8_UINT)
                .withExtent(new Extent(2, 1, 1))
                .withUsage(Flags.of(Usage.TRANSFER_SRC, Usage.TRANSFER_DST));
        SubresourceLayers depth = new SubresourceLayers(Flags.of(Aspect.DEPTH), 0, 0, 1);
        SubresourceLayers stencil = depth.withAspectMask(Flags.of(Aspect.STENCIL));
        Offset right = new Offset(1, 0, 0);
        ImageCopy step = ((ImageCopy) copy.steps().get(0))
                .withDstImage(0)
                .withRegions(List.of(
                        new ImageRegion(depth, Offset.ZERO, depth, right, Extent.ONE),
                        new ImageRegion(stencil, right, stencil, Offset.ZERO, Extent.ONE)));
        return Case.of(List.of(image), List.of(), List.of(step));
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

    @ParameterizedTest
    @CsvSource({"0, INVALID", "1, UNSPECIFIED"})
    void betweenEqualBlocksASourceMayNotPassTheEdgeOfItsMipAndATargetIsOpen(int side, Verdict verdict) {
        Case blocks = valid("vkCmdCopyImage-srcImage-01728");
        Case narrow = blocks.withImage(side, blocks.images().get(side).withExtent(new Extent(3, 4, 1)));

        assertThat(Validity.judge(narrow, EVERYTHING).verdict()).isEqualTo(verdict);
    }

    @Test
    void aViewOfSlicesMayTakeTheOneMipThatRemains() {
        Case last = range(valid("image-04970"), r -> r.withBaseMipLevel(1).withLevelCount(REMAINING));

        assertThat(Validity.judge(last, EVERYTHING).verdict()).isEqualTo(Verdict.VALID);
        assertThat(Validity.judge(range(last, r -> r.withBaseMipLevel(0)), EVERYTHING)
                        .verdict())
                .isEqualTo(Verdict.INVALID);
    }

    @Test
    void oneAspectOfACombinedFormatMayBeAskedForItsLayout() {
        Case query =
                image(valid("vkGetImageSubresourceLayout-format-04462"), i -> i.withFormat(Format.D24_UNORM_S8_UINT));
        assertThat(Validity.judge(query, EVERYTHING).verdict()).isEqualTo(Verdict.VALID);
    }

    @Test
    void aStatedUsageTakesThePlaceOfTheImagesInTheRulesOfAView() {
        Case mips = image(
                example("image-02571").broken(), i -> i.withUsage(i.usage().with(Usage.SAMPLED)));
        Case sampled = mips.withView(0, mips.views().get(0).withUsage(Optional.of(Flags.of(Usage.SAMPLED))));
        assertThat(Validity.judge(mips, EVERYTHING).verdict()).isEqualTo(Verdict.INVALID);
        assertThat(Validity.judge(sampled, EVERYTHING).verdict()).isEqualTo(Verdict.VALID);
    }

    @ParameterizedTest
    @CsvSource({
        "R8_UINT, S8_UINT, 1, false, true, UNSPECIFIED",
        "S8_UINT, R8_UINT, 0, false, true, UNSPECIFIED",
        "S8_UINT, R8_UINT, 1, true, false, UNSPECIFIED",
        "R8_UINT, S8_UINT, 1, true, true, VALID",
        "S8_UINT, S8_UINT, 1, false, true, VALID",
        "R8_UINT, S8_UINT, 1, true, false, INVALID"
    })
    void betweenColourAndStencilEitherUsageMayCount(
            Format from, Format to, int side, boolean inUsage, boolean inStencilUsage, Verdict verdict) {
        Case copy = valid("vkCmdCopyImage-aspect-06663");
        Flags<Usage> without = Flags.of(Usage.SAMPLED);
        Flags<Usage> with = without.with(side == 0 ? Usage.TRANSFER_SRC : Usage.TRANSFER_DST);
        Case mixed = region(
                copy.withImages(List.of(
                        copy.images().get(0).withFormat(from),
                        copy.images().get(1).withFormat(to))),
                r -> r.withSrcSubresource(r.srcSubresource().withAspectMask(from.aspectMask()))
                        .withDstSubresource(r.dstSubresource().withAspectMask(to.aspectMask())));
        Image split = mixed.images()
                .get(side)
                .withUsage(inUsage ? with : without)
                .withStencilUsage(Optional.of(inStencilUsage ? with : without));
        assertThat(Validity.judge(mixed.withImage(side, split), EVERYTHING).verdict())
                .isEqualTo(verdict);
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

    /** One block of the image that {@link #binds} has. */
    private static SparseRegion bound(int x, int y, long memory) {
        return new SparseRegion(
                new Subresource(Flags.of(Aspect.COLOR), 0, 0),
                new Offset(x, y, 0),
                new Extent(32, 32, 16),
                Optional.of(memory));
    }

    private static Case binds(SparseRegion... regions) {
        return valid("offset-01107").withSteps(List.of(new SparseBind(Op.BIND_SPARSE, 0, List.of(regions))));
    }
}
