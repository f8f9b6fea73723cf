package dev.vkimgfuzz.generators.internal.build;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.vkimgfuzz.generators.internal.choice.SeededChoices;
import dev.vkimgfuzz.oracles.internal.rules.ReferenceProfiles;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.SampleCount;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Uint32;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.validity.Validity;
import dev.vkimgfuzz.oracles.validity.Verdict;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ImageFocusTest {
    private static final DeviceProfile DEVICE = ReferenceProfiles.everything();
    private static final ImageFocus ANY = ImageFocus.ANY;
    private static final int CASES = 120;

    private static List<Case> within(ImageFocus images) {
        CaseGenerator generator = new CaseGenerator(DEVICE, Focus.everything().withImages(images));
        return IntStream.range(0, CASES)
                .mapToObj(i -> generator.generate(new SeededChoices(i, 0)))
                .toList();
    }

    private static Bounds exactly(long number) {
        return new Bounds(number, number);
    }

    private static Arguments row(ImageFocus focus, int kindsOfStep, Predicate<Image> holds) {
        return arguments(focus, kindsOfStep, holds);
    }

    /** A filter would all but starve on most of these. */
    static Stream<Arguments> focuses() {
        return Stream.of(
                row(
                        ANY.withExtent(exactly(123), exactly(45), exactly(1)),
                        15,
                        image -> image.extent().equals(new Extent(123, 45, 1))),
                row(
                        ANY.withExtent(Bounds.ANY, Bounds.ANY, new Bounds(20, 30)),
                        15,
                        image -> image.extent().depth() >= 20 && image.extent().depth() <= 30),
                row(ANY.withMips(new Bounds(9, Uint32.MAX)), 15, image -> image.mipLevels() >= 9),
                row(
                        ANY.withLayers(exactly(33)).withMips(exactly(2)),
                        15,
                        image -> image.arrayLayers() == 33 && image.mipLevels() == 2),
                row(ANY.withTilings(Set.of(Tiling.LINEAR)), 10, image -> image.tiling() == Tiling.LINEAR),
                row(
                        ANY.withTilings(Set.of(Tiling.DRM_FORMAT_MODIFIER)),
                        0,
                        image -> !image.drmFormatModifiers().isEmpty()),
                row(
                        ANY.withUsage(Flags.of(Usage.STORAGE, Usage.INPUT_ATTACHMENT)),
                        15,
                        image -> image.has(Usage.STORAGE) && image.has(Usage.INPUT_ATTACHMENT)),
                row(
                        ANY.withFlags(Flags.of(ImageFlag.CUBE_COMPATIBLE, ImageFlag.ALIAS)),
                        15,
                        image -> image.has(ImageFlag.CUBE_COMPATIBLE) && image.has(ImageFlag.ALIAS)),
                row(
                        ANY.withFlags(Flags.of(ImageFlag.SPARSE_RESIDENCY)),
                        0,
                        image -> image.has(ImageFlag.SPARSE_RESIDENCY)));
    }

    @ParameterizedTest
    @MethodSource("focuses")
    void casesAreValidAndVariedWithinTheFocus(ImageFocus focus, int kindsOfStep, Predicate<Image> holds) {
        List<Case> cases = within(focus);
        assertThat(cases).flatMap(Case::images).allMatch(holds);
        assertThat(cases).allMatch(one -> Validity.judge(one, DEVICE).verdict() == Verdict.VALID);
        assertThat(Set.copyOf(cases)).hasSizeGreaterThan(CASES * 9 / 10);
        assertThat(cases.stream()
                        .flatMap(one -> one.steps().stream())
                        .map(Step::op)
                        .distinct())
                .hasSizeGreaterThanOrEqualTo(kindsOfStep);
    }

    @Test
    void onlyTheTargetOfAResolveHasOneSample() {
        List<Case> cases = within(ANY.withSamples(Set.of(SampleCount.X4)));
        assertThat(cases).allMatch(one -> one.images().get(0).samples() == SampleCount.X4);
        assertThat(cases.stream()
                        .filter(one -> !one.images().stream().allMatch(Image::isMultisampled))
                        .flatMap(one -> one.steps().stream())
                        .map(step -> step.op().original()))
                .contains(Op.RESOLVE_IMAGE, Op.RENDER_PASS)
                .doesNotContain(Op.BLIT_IMAGE, Op.FETCH);
    }

    @Test
    void aContradictionIsRefusedWithItsParts() {
        ImageFocus focus = ANY.withExtent(exactly(16), exactly(16), exactly(1))
                .withMips(exactly(6))
                .withUsage(Flags.of(Usage.SAMPLED));
        assertThatThrownBy(() -> within(focus))
                .hasMessageEndingWith("supports no case with extent 16x16x1 and mips 6 and usage SAMPLED; "
                        + "there are some without extent 16x16x1, or without mips 6");
    }

    @Test
    void everyCaseCanHaveSharedMemory() {
        CaseGenerator generator = new CaseGenerator(DEVICE, Focus.everything().withSharedMemory(true));
        assertThat(IntStream.range(0, CASES).mapToObj(i -> generator.generate(new SeededChoices(i, 0))))
                .allMatch(one -> one.images().stream()
                        .anyMatch(image -> image.placement().isPresent()))
                .doesNotHaveDuplicates();
    }
}
