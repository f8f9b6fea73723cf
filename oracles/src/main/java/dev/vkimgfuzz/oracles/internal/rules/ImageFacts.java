package dev.vkimgfuzz.oracles.internal.rules;

import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.HandleType;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.SampleCount;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.FormatFeature;
import dev.vkimgfuzz.oracles.profile.FormatSupport;
import dev.vkimgfuzz.oracles.profile.ImageLimits;
import dev.vkimgfuzz.oracles.profile.ImageQuery;
import dev.vkimgfuzz.oracles.profile.Limit;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** An image being created. */
final class ImageFacts extends Subject {
    static final Field<ImageFacts> IMAGE_TYPE = Field.of("imageType", i -> i.image.imageType());
    static final Field<ImageFacts> FORMAT = Field.of("format", i -> i.image.format());
    static final Field<ImageFacts> EXTENT = Field.of("extent", i -> i.image.extent());
    static final Field<ImageFacts> MIP_LEVELS = Field.of("mipLevels", i -> i.image.mipLevels());
    static final Field<ImageFacts> ARRAY_LAYERS = Field.of("arrayLayers", i -> i.image.arrayLayers());
    static final Field<ImageFacts> SAMPLES = Field.of("samples", i -> i.image.samples());
    static final Field<ImageFacts> TILING = Field.of("tiling", i -> i.image.tiling());
    static final Field<ImageFacts> USAGE = Field.of("usage", i -> i.image.usage());
    static final Field<ImageFacts> FLAGS = Field.of("flags", i -> i.image.flags());
    static final Field<ImageFacts> INITIAL_LAYOUT = Field.of("initialLayout", i -> i.image.initialLayout());
    static final Field<ImageFacts> VIEW_FORMATS = Field.of("viewFormats", i -> i.image.viewFormats());
    static final Field<ImageFacts> STENCIL_USAGE = Field.of("stencilUsage", i -> i.image.stencilUsage());
    static final Field<ImageFacts> MODIFIERS = Field.of("drmFormatModifiers", i -> i.image.drmFormatModifiers());
    static final Field<ImageFacts> HANDLE_TYPES = Field.of("handleTypes", i -> i.image.handleTypes());
    static final Field<ImageFacts> EXTERNAL_FORMAT = Field.of("externalFormat", i -> i.image.externalFormat());

    final Image image;
    final Format format;
    final Extent extent;
    /** This image and those of its case that were created earlier. */
    private final List<Image> all;

    private boolean asked;
    private Optional<ImageLimits> limits = Optional.empty();

    ImageFacts(DeviceProfile device, List<Image> all, int index) {
        super(device, "images", index, 0);
        this.all = all;
        image = all.get(index);
        format = image.format();
        extent = image.extent();
    }

    boolean has(ImageFlag flag) {
        return image.has(flag);
    }

    boolean has(Usage usage) {
        return image.has(usage);
    }

    boolean is(ImageType type) {
        return image.imageType() == type;
    }

    boolean is(Tiling tiling) {
        return image.tiling() == tiling;
    }

    boolean maybeLinear() {
        return is(Tiling.LINEAR)
                || (is(Tiling.DRM_FORMAT_MODIFIER)
                        && image.drmFormatModifiers().contains(FormatSupport.Modifier.LINEAR));
    }

    /** Whether imageCreateFormatFeatures holds {@code feature}. */
    boolean createFeaturesHave(FormatFeature feature) {
        return feature.in(
                image.externalFormat() != 0
                        ? Formats.externalFeatures(device, image.externalFormat())
                        : device.support(format).featuresFor(image));
    }

    /** The images that are alive once this one exists. */
    List<Image> alive() {
        return all.subList(0, index + 1);
    }

    /**
     * Whether the device may be asked for this image's limits. Where it may not, the query would itself be invalid
     * usage, and another rule is already broken.
     */
    boolean mayAskLimits() {
        if (image.externalFormat() != 0) {
            return has(Extension.EXTERNAL_MEMORY_SCREEN_BUFFER);
        }
        return format != Format.UNDEFINED
                && device.defines(format)
                && isUsable(image.usage())
                && Defined.imageFlags(this, image.flags())
                && Defined.handleTypes(this, image.handleTypes())
                && (image.stencilUsage().isEmpty()
                        || mayAskWithStencilUsage(image.stencilUsage().get()))
                && (!is(Tiling.DRM_FORMAT_MODIFIER) || mayAskWithModifiers());
    }

    /** The image creation limits, asked once; empty if the device does not support the image. */
    Optional<ImageLimits> limits() {
        if (!asked) {
            limits = image.externalFormat() == 0 ? device.limitsOf(image) : Optional.of(externalLimits());
            asked = true;
        }
        return limits;
    }

    /** The limits of a supported image. */
    ImageLimits max() {
        return limits().orElseThrow();
    }

    /** Whether the device, asked about one of the handle types of a supported image, calls all of them compatible. */
    boolean handleTypesGoTogether() {
        Predicate<ImageLimits> hasAll = answer -> answer.compatibleHandleTypes().hasAll(image.handleTypes());
        if (image.externalFormat() != 0 || image.handleTypes().size() == 1) {
            return hasAll.test(max());
        }
        return ImageQuery.allFor(image).stream()
                .flatMap(query -> device.imageSupport().query(query).stream())
                .anyMatch(hasAll);
    }

    // The specification spells these out for Android's external formats only, and QNX's are modelled on those.
    private ImageLimits externalLimits() {
        long side = limit(Limit.MAX_IMAGE_DIMENSION_2D);
        return new ImageLimits(
                new Extent(side, side, side),
                extent.fullMipChain(),
                limit(Limit.MAX_IMAGE_ARRAY_LAYERS),
                Flags.of(SampleCount.X1),
                -1,
                Flags.of(HandleType.SCREEN_BUFFER_QNX));
    }

    private boolean isUsable(Flags<Usage> usage) {
        return !usage.isEmpty() && Defined.usage(this, usage);
    }

    private boolean mayAskWithStencilUsage(Flags<Usage> usage) {
        return has(Extension.SEPARATE_STENCIL_USAGE) && isUsable(usage) && ImageChainRules.isSoundIfTransient(usage);
    }

    private boolean mayAskWithModifiers() {
        List<Format> formats = image.viewFormats();
        return has(Extension.IMAGE_DRM_FORMAT_MODIFIER)
                && (formats.isEmpty() ? !has(ImageFlag.MUTABLE_FORMAT) : has(Extension.IMAGE_FORMAT_LIST))
                && formats.stream().allMatch(listed -> listed != Format.UNDEFINED && device.defines(listed));
    }
}
