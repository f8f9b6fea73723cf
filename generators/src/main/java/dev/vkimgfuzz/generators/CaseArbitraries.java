package dev.vkimgfuzz.generators;

import dev.vkimgfuzz.generators.internal.build.Focus;
import dev.vkimgfuzz.generators.internal.build.ImageViews;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.Uint32;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.validity.Judgement;
import dev.vkimgfuzz.oracles.validity.Validity;
import dev.vkimgfuzz.oracles.validity.Verdict;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/**
 * Cases and their parts for jqwik properties, from the generator and the shrinker that campaigns use. Shrinking keeps
 * the verdict.
 *
 * <pre>{@code
 * @Provide
 * Arbitrary<Case> depthCubes() {
 *     return CaseArbitraries.cases(profile).withFormats(Format::hasDepth).withViewTypes(ViewType.CUBE);
 * }
 * }</pre>
 */
public final class CaseArbitraries {
    private record Span(long base, long count) {}

    private CaseArbitraries() {}

    /** Cases that are valid on {@code device}, to be constrained further. */
    public static CaseArbitrary cases(DeviceProfile device) {
        return new CaseArbitrary(device, Focus.everything(), false);
    }

    /**
     * Like {@link #cases}, but without edge cases.
     *
     * @throws IllegalArgumentException if the device supports no image
     */
    public static Arbitrary<Case> valid(DeviceProfile device) {
        return Arbitraries.fromGenerator(cases(device).generator(1));
    }

    /**
     * Like {@link CaseArbitrary#invalid}, but without edge cases.
     *
     * @throws IllegalArgumentException if the device supports no image
     */
    public static Arbitrary<Case> invalid(DeviceProfile device) {
        return Arbitraries.fromGenerator(cases(device).invalid().generator(1));
    }

    /**
     * Valid views of {@code image}, which they refer to as image 0.
     *
     * @throws IllegalArgumentException if the image is not valid on the device
     */
    public static Arbitrary<View> views(DeviceProfile device, Image image) {
        Judgement alone = Validity.judge(Case.of(image), device);
        if (alone.verdict() != Verdict.VALID) {
            throw new IllegalArgumentException("the image is not valid on " + device.deviceName() + ": " + alone);
        }
        return new GeneratedCases(
                        new ImageViews(device, image)::generate,
                        subject -> subject.images().equals(List.of(image))
                                && subject.views().size() == 1
                                && Validity.judge(subject, device).verdict() == Verdict.VALID,
                        "no valid view was found of an image with usage " + image.usage()
                                + "; it needs to be bound, and to have a usage for views such as SAMPLED")
                .map(subject -> subject.views().get(0));
    }

    /** Ranges within {@code image}, as a barrier names them. A count that reaches the end may be REMAINING. */
    public static Arbitrary<SubresourceRange> ranges(Image image) {
        Format format = image.format();
        Stream<Flags<Aspect>> parts = format.isMultiPlanar() && !image.has(ImageFlag.DISJOINT)
                ? Stream.empty()
                : format.aspects().stream().map(Flags::of);
        Flags<Aspect> whole = format.isMultiPlanar() ? Flags.of(Aspect.COLOR) : format.aspectMask();
        return Combinators.combine(
                        Arbitraries.of(Stream.concat(Stream.of(whole), parts)
                                .distinct()
                                .toList()),
                        spans(image.mipLevels()),
                        spans(image.arrayLayers()))
                .as((aspects, mips, layers) ->
                        new SubresourceRange(aspects, mips.base, mips.count, layers.base, layers.count));
    }

    private static Arbitrary<Span> spans(long total) {
        // One more than what remains stands for REMAINING.
        return Arbitraries.longs()
                .between(0, total - 1)
                .flatMap(base -> Arbitraries.longs()
                        .between(1, total - base + 1)
                        .map(count -> new Span(base, base + count > total ? Uint32.REMAINING : count)));
    }
}
