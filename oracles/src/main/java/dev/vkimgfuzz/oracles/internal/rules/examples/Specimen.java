package dev.vkimgfuzz.oracles.internal.rules.examples;

import dev.vkimgfuzz.oracles.internal.rules.ReferenceProfiles;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Binding;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Components;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.SampleCount;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.Swizzle;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.model.ViewType;
import dev.vkimgfuzz.oracles.model.VkEnum;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * A case under construction. Each method returns a changed copy.
 *
 * @param side the image and the view that edits apply to; 0 is also the source of a transfer and 1 its target
 */
record Specimen(DeviceProfile profile, Case value, int side) {
    /** One sampled RGBA8 texel on the device that has everything. */
    static final Specimen IMAGE = new Specimen(
            ReferenceProfiles.everything(),
            Case.of(Image.of(ImageType.TYPE_2D, Format.R8G8B8A8_UNORM, Extent.ONE, Flags.of(Usage.SAMPLED))),
            0);

    Specimen minimal() {
        return new Specimen(ReferenceProfiles.minimal(), value, side);
    }

    Specimen safetyCritical() {
        return new Specimen(ReferenceProfiles.safetyCritical(), value, side);
    }

    Specimen without(Feature feature) {
        return with(value.withDisabledFeatures(List.of(feature)));
    }

    Specimen at(int other) {
        return new Specimen(profile, value, other);
    }

    /** Makes {@code edit} on every side. */
    Specimen both(UnaryOperator<Specimen> edit) {
        Specimen result = this;
        for (int i = 0; i < value.images().size(); i++) {
            result = edit.apply(result.at(i));
        }
        return result.at(side);
    }

    /** Adds a second image like the first. */
    Specimen twin() {
        return with(value.withImages(List.of(image(), image())));
    }

    Image image() {
        return value.images().get(side);
    }

    Specimen image(UnaryOperator<Image> edit) {
        return with(value.withImage(side, edit.apply(image())));
    }

    /** Changes the image's format, and with it the format and aspects of whatever refers to the image. */
    Specimen format(Format format) {
        Specimen changed = image(i -> i.withFormat(format));
        if (!value.views().isEmpty()) {
            return changed.viewFormat(format).range(r -> r.withAspectMask(viewable(format)));
        }
        return value.steps().isEmpty()
                ? changed
                : changed.aspects(format.aspects().get(0));
    }

    Specimen type(ImageType type) {
        Specimen changed = image(i -> i.withImageType(type));
        return value.views().isEmpty() ? changed : changed.viewType(natural(type));
    }

    Specimen extent(long width, long height, long depth) {
        return image(i -> i.withExtent(new Extent(width, height, depth)));
    }

    Specimen mips(long count) {
        return image(i -> i.withMipLevels(count));
    }

    /** The narrowest image that has {@code count} mips. */
    Specimen mipped(int count) {
        return image(i -> i.withExtent(i.extent().withWidth(1L << (count - 1)))).mips(count);
    }

    Specimen layers(long count) {
        return image(i -> i.withArrayLayers(count));
    }

    Specimen samples(SampleCount count) {
        return image(i -> i.withSamples(count));
    }

    Specimen tiling(Tiling tiling) {
        return image(i -> i.withTiling(tiling));
    }

    Specimen modifier(long modifier) {
        return tiling(Tiling.DRM_FORMAT_MODIFIER).image(i -> i.withDrmFormatModifiers(List.of(modifier)));
    }

    Specimen unbound() {
        return image(i -> i.withBinding(Binding.UNBOUND));
    }

    Specimen usage(Usage... bits) {
        return image(i -> i.withUsage(mask(Usage.class, List.of(bits))));
    }

    Specimen stencilUsage(Usage... bits) {
        return image(i -> i.withStencilUsage(Optional.of(mask(Usage.class, List.of(bits)))));
    }

    Specimen flags(ImageFlag... bits) {
        return image(i -> i.withFlags(mask(ImageFlag.class, List.of(bits))));
    }

    Specimen listing(Format... formats) {
        return image(i -> i.withViewFormats(List.of(formats)));
    }

    /** Gives each image a view of its first mip and layer. */
    Specimen viewed() {
        List<View> views = new ArrayList<>();
        for (Image image : value.images()) {
            views.add(View.of(
                    views.size(),
                    natural(image.imageType()),
                    image.format(),
                    SubresourceRange.first(viewable(image.format()))));
        }
        return with(value.withViews(views));
    }

    Specimen view(UnaryOperator<View> edit) {
        return with(value.withView(side, edit.apply(value.views().get(side))));
    }

    Specimen viewType(ViewType type) {
        return view(v -> v.withViewType(type));
    }

    Specimen viewFormat(Format format) {
        return view(v -> v.withFormat(format));
    }

    Specimen viewUsage(Usage... bits) {
        return view(v -> v.withUsage(Optional.of(mask(Usage.class, List.of(bits)))));
    }

    Specimen swizzled() {
        return view(v -> v.withComponents(Components.IDENTITY.withR(Swizzle.ZERO)));
    }

    Specimen aspects(Aspect... bits) {
        return range(r -> r.withAspectMask(mask(Aspect.class, List.of(bits))));
    }

    Specimen mipRange(long base, long count) {
        return range(r -> r.withBaseMipLevel(base).withLevelCount(count));
    }

    Specimen layerRange(long base, long count) {
        return range(r -> r.withBaseArrayLayer(base).withLayerCount(count));
    }

    Specimen step(Step step) {
        return with(value.withSteps(List.of(step)));
    }

    <S extends Step> Specimen step(Class<S> type, UnaryOperator<S> edit) {
        return step(edit.apply(type.cast(value.steps().get(0))));
    }

    /** Moves this side of the region. */
    Specimen from(int x, int y, int z) {
        return step(
                Step.class,
                step -> Box.edit(step, side, box -> new Box(box.range(), new Offset(x, y, z), box.extent())));
    }

    /** Resizes the region; in a blit, only this side of it. */
    Specimen sized(long width, long height, long depth) {
        return step(
                Step.class,
                step -> Box.edit(
                        step, side, box -> new Box(box.range(), box.offset(), new Extent(width, height, depth))));
    }

    /** Edits the range of the view if there is one, otherwise the subresources that the step names. */
    private Specimen range(UnaryOperator<SubresourceRange> edit) {
        if (!value.views().isEmpty()) {
            return view(v -> v.withSubresourceRange(edit.apply(v.subresourceRange())));
        }
        return step(
                Step.class,
                step -> Box.edit(step, side, box -> new Box(edit.apply(box.range()), box.offset(), box.extent())));
    }

    private Specimen with(Case changed) {
        return new Specimen(profile, changed, side);
    }

    private static Flags<Aspect> viewable(Format format) {
        return format.isDepthOrStencil() ? format.aspectMask() : Flags.of(Aspect.COLOR);
    }

    private static ViewType natural(ImageType type) {
        return ViewType.valueOf(type.name());
    }

    private static <E extends Enum<E> & VkEnum> Flags<E> mask(Class<E> type, List<E> bits) {
        return new Flags<>(type, bits.stream().mapToInt(bit -> bit.value()).sum());
    }
}
