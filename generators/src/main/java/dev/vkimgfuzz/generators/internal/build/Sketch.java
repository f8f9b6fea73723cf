package dev.vkimgfuzz.generators.internal.build;

import dev.vkimgfuzz.generators.internal.choice.Choices;
import dev.vkimgfuzz.generators.internal.choice.Dice;
import dev.vkimgfuzz.oracles.internal.rules.ImageKinds;
import dev.vkimgfuzz.oracles.internal.support.FeatureUsages;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.SampleCount;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.ViewType;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.ImageLimits;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An image without a size yet. The device supports it at all times: a change that it does not support is refused. */
final class Sketch {
    private static final List<SampleCount> MULTISAMPLED =
            List.of(SampleCount.values()).subList(1, SampleCount.values().length);

    final Catalog catalog;
    final List<Use> uses = new ArrayList<>(3);
    private Image image;
    private ImageLimits limits;

    private Sketch(Catalog catalog, Image image, ImageLimits limits) {
        this.catalog = catalog;
        this.image = image;
        this.limits = limits;
    }

    static @Nullable Sketch of(Catalog catalog, Image plain) {
        Image image = catalog.steers ? catalog.focus.images().impose(plain) : plain;
        ImageLimits limits = limits(catalog, image, List.of());
        return limits == null ? null : new Sketch(catalog, image, limits);
    }

    static @Nullable Sketch of(Catalog catalog, ImageType type, Format format, Flags<Usage> usage) {
        return of(catalog, Image.of(type, format, Extent.ONE, usage));
    }

    /** A sketch of any image type of the focus that the device supports for {@code format}. */
    static @Nullable Sketch ofAnyType(
            Catalog catalog, Choices choices, Format format, Flags<Usage> usage, Tiling tiling) {
        List<ImageType> types = catalog.imageTypes;
        int start = choices.below(types.size());
        for (int i = 0; i < types.size(); i++) {
            Image image = Image.of(types.get((start + i) % types.size()), format, Extent.ONE, usage);
            Sketch sketch = of(catalog, tiling == Tiling.OPTIMAL ? image : image.withTiling(tiling));
            if (sketch != null) {
                return sketch;
            }
        }
        return null;
    }

    Image image() {
        return image;
    }

    ImageLimits limits() {
        return limits;
    }

    /** The usages that the image's own format allows. */
    Flags<Usage> allowedUsage() {
        return FeatureUsages.allowedBy(catalog.features(image.format(), image));
    }

    /** Takes {@code changed} as the image, if the device supports it. */
    boolean adopt(Image changed) {
        ImageLimits found = limits(catalog, changed, uses);
        if (found != null) {
            image = changed;
            limits = found;
        }
        return found != null;
    }

    boolean add(ImageFlag flag) {
        return image.has(flag) || adopt(image.withFlags(image.flags().with(flag)));
    }

    boolean add(Flags<Usage> usage) {
        return image.usage().hasAll(usage)
                || adopt(image.withUsage(image.usage().with(usage)));
    }

    /** Gives the image the usage and the flags that {@code use} needs, if the device supports that. */
    boolean add(Use use) {
        Flags<ImageFlag> flags = image.flags();
        if (use.format() != image.format()) {
            flags = flags.with(ImageFlag.MUTABLE_FORMAT);
        }
        if (image.format().isCompressed() && !use.format().isCompressed()) {
            flags = flags.with(ImageFlag.BLOCK_TEXEL_VIEW_COMPATIBLE);
        }
        if (use.type().isCube()) {
            flags = flags.with(ImageFlag.CUBE_COMPATIBLE);
        }
        if (image.is3d() && use.type().isFlat()) {
            boolean descriptor =
                    use.type() == ViewType.TYPE_2D && !use.isAttachment() && catalog.has(Extension.IMAGE_2D_VIEW_OF_3D);
            flags = flags.with(descriptor ? ImageFlag.VIEW_2D_COMPATIBLE : ImageFlag.ARRAY_2D_COMPATIBLE);
        }
        if (use.format() != image.format()
                && !image.isMultisampled()
                && !allowedUsage().has(use.usage())) {
            flags = flags.with(ImageFlag.EXTENDED_USAGE);
        }
        uses.add(use);
        boolean unchanged = flags.bits() == image.flags().bits() && image.has(use.usage());
        if (unchanged || adopt(image.withFlags(flags).withUsage(image.usage().with(use.usage())))) {
            return true;
        }
        uses.remove(uses.size() - 1);
        return false;
    }

    /** Gives the image several samples, mostly few. */
    boolean multisample(Dice dice) {
        SampleCount count = dice.find(
                MULTISAMPLED,
                one -> limits.sampleCounts().has(one)
                        && catalog.focus.images().samples().contains(one));
        return count != null && adopt(image.withSamples(count));
    }

    private static @Nullable ImageLimits limits(Catalog catalog, Image image, List<Use> uses) {
        long features = catalog.features(image.format(), image);
        Flags<Usage> allowed = FeatureUsages.allowedBy(features);
        for (int i = 0; i < uses.size(); i++) {
            Use use = uses.get(i);
            long needed = catalog.features(use.format()) & Uses.FEATURES;
            if (image.tiling() != Tiling.OPTIMAL && (catalog.features(use.format(), image) & needed) != needed) {
                return null;
            }
            allowed = image.has(ImageFlag.EXTENDED_USAGE) ? allowed.with(use.usage()) : allowed;
        }
        if (image.usage().isEmpty()
                || !allowed.hasAll(image.usage())
                || !isWanted(image)
                || !ImageKinds.allow(catalog.profile, image)) {
            return null;
        }
        ImageLimits limits = catalog.limitsOf(image);
        boolean fits = limits != null
                && limits.maxExtent().volume() * limits.maxMipLevels() * limits.maxArrayLayers() > 0
                && limits.sampleCounts().has(image.samples())
                && limits.compatibleHandleTypes().hasAll(image.handleTypes())
                && (!image.has(ImageFlag.CUBE_COMPATIBLE) || Sizes.maxLayers(catalog, image, limits) >= 6);
        return limits != null && fits && (!catalog.steers || staysInFocus(catalog, image, limits)) ? limits : null;
    }

    /** Modifiers are chosen last, so an image may have another tiling until then. */
    private static boolean staysInFocus(Catalog catalog, Image image, ImageLimits limits) {
        Set<Tiling> tilings = catalog.focus.images().tilings();
        return (tilings.contains(image.tiling())
                        || (image.tiling() == Tiling.OPTIMAL && tilings.contains(Tiling.DRM_FORMAT_MODIFIER)))
                && Sizes.canFocus(catalog, image, limits);
    }

    /** Leaves out density maps whose views need a flag, and what only some modifier or no sparse feature could serve. */
    private static boolean isWanted(Image image) {
        boolean resident = image.has(ImageFlag.SPARSE_RESIDENCY);
        return !(image.has(Usage.FRAGMENT_DENSITY_MAP) && (image.isSparse() || image.has(ImageFlag.PROTECTED)))
                && (image.tiling() == Tiling.OPTIMAL || !(image.isMultisampled() || resident))
                && !(resident && image.samples().value() > 16);
    }
}
