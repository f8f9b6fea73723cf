package dev.vkimgfuzz.generators;

import static java.util.stream.Collectors.toSet;

import dev.vkimgfuzz.generators.internal.build.Bounds;
import dev.vkimgfuzz.generators.internal.build.CaseGenerator;
import dev.vkimgfuzz.generators.internal.build.Focus;
import dev.vkimgfuzz.generators.internal.build.ImageFocus;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.SampleCount;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.ViewType;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.validity.Validity;
import dev.vkimgfuzz.oracles.validity.Verdict;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCases;
import net.jqwik.api.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Cases within constraints, which steer the generator and hold while a case shrinks. Each method gives a new arbitrary,
 * and replaces an earlier constraint of its kind. If the device has no such case, the first use throws {@link
 * IllegalArgumentException}.
 *
 * @see CaseArbitraries#cases
 */
public final class CaseArbitrary implements Arbitrary<Case> {
    private final DeviceProfile device;
    private final Focus focus;
    private final boolean needsView;
    private @Nullable Arbitrary<Case> cases;

    CaseArbitrary(DeviceProfile device, Focus focus, boolean needsView) {
        this.device = device;
        this.focus = focus;
        this.needsView = needsView;
    }

    /** Each image has one of these formats. A view may still reinterpret it. */
    public CaseArbitrary withFormats(Format first, Format... more) {
        return with(focus.withFormats(EnumSet.of(first, more)));
    }

    /** Each image has such a format, as in {@code withFormats(Format::hasDepth)}. */
    public CaseArbitrary withFormats(Predicate<Format> wanted) {
        return with(focus.withFormats(Stream.of(Format.values()).filter(wanted).collect(toSet())));
    }

    public CaseArbitrary withImageTypes(ImageType first, ImageType... more) {
        return with(focus.withImageTypes(EnumSet.of(first, more)));
    }

    /** Each side of each image lies between those of {@code least} and {@code most}, which are included. */
    public CaseArbitrary withExtent(Extent least, Extent most) {
        return with(focus.images()
                .withExtent(
                        new Bounds(least.width(), most.width()),
                        new Bounds(least.height(), most.height()),
                        new Bounds(least.depth(), most.depth())));
    }

    public CaseArbitrary withMipLevels(long least, long most) {
        return with(focus.images().withMips(new Bounds(least, most)));
    }

    public CaseArbitrary withArrayLayers(long least, long most) {
        return with(focus.images().withLayers(new Bounds(least, most)));
    }

    /** Each image has one of these counts, but the target of a resolve has one sample. */
    public CaseArbitrary withSamples(SampleCount first, SampleCount... more) {
        return with(focus.images().withSamples(EnumSet.of(first, more)));
    }

    public CaseArbitrary withTilings(Tiling first, Tiling... more) {
        return with(focus.images().withTilings(EnumSet.of(first, more)));
    }

    /** Each image has all of these usages, and perhaps others. */
    public CaseArbitrary withUsage(Usage first, Usage... more) {
        return with(focus.images().withUsage(Flags.of(first, more)));
    }

    /** Each image has all of these flags, and perhaps others. */
    public CaseArbitrary withFlags(ImageFlag first, ImageFlag... more) {
        return with(focus.images().withFlags(Flags.of(first, more)));
    }

    /** Each case has views, and only of these types. */
    public CaseArbitrary withViewTypes(ViewType first, ViewType... more) {
        return new CaseArbitrary(device, focus.withViewTypes(EnumSet.of(first, more)), true);
    }

    /** Each case has steps, and only these. */
    public CaseArbitrary withSteps(Op first, Op... more) {
        return with(focus.withOps(EnumSet.of(first, more)).withCreation(false).withLayouts(false));
    }

    /** Images and views that are only created. */
    public CaseArbitrary withoutSteps() {
        return with(focus.withOps(Set.of()).withCreation(true).withLayouts(true));
    }

    /** Cases that break a rule. They are for oracles and validation layers: a driver may crash on them. */
    public CaseArbitrary invalid() {
        return with(focus.withInvalidPercent(100));
    }

    /** An image alone, within the constraints on images. */
    public Arbitrary<Image> images() {
        CaseArbitrary bare = new CaseArbitrary(device, focus.withViewTypes(Set.of()), false).withoutSteps();
        return bare.cases().map(subject -> subject.images().get(0));
    }

    @Override
    public RandomGenerator<Case> generator(int genSize) {
        return cases().generator(genSize);
    }

    /** The simplest case within the constraints, and cases that go far in size, mips, layers, ranges and steps. */
    @Override
    public EdgeCases<Case> edgeCases(int most) {
        return cases().edgeCases(most);
    }

    private CaseArbitrary with(ImageFocus images) {
        return with(focus.withImages(images));
    }

    private CaseArbitrary with(Focus narrower) {
        return new CaseArbitrary(device, narrower, needsView);
    }

    private synchronized Arbitrary<Case> cases() {
        if (cases == null) {
            Verdict verdict = focus.invalidPercent() == 0 ? Verdict.VALID : Verdict.INVALID;
            cases = new GeneratedCases(
                    new CaseGenerator(device, focus)::generate,
                    subject -> hasItsParts(subject)
                            && focus.admits(subject)
                            && Validity.judge(subject, device).verdict() == verdict,
                    "no generated case for %s was %s%s; the constraints may contradict each other, or the profile may lack answers"
                            .formatted(device.deviceName(), verdict, needsView ? " and had a view" : ""));
        }
        return cases;
    }

    private boolean hasItsParts(Case subject) {
        return !subject.images().isEmpty()
                && !(needsView && subject.views().isEmpty())
                && (focus.creation() || !subject.steps().isEmpty());
    }
}
