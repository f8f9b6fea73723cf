package dev.vkimgfuzz.generators.internal.build;

import dev.vkimgfuzz.generators.internal.choice.Dice;
import dev.vkimgfuzz.generators.internal.choice.Knob;
import dev.vkimgfuzz.oracles.internal.rules.Formats;
import dev.vkimgfuzz.oracles.internal.rules.Sampling;
import dev.vkimgfuzz.oracles.internal.support.FeatureUsages;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Components;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.Swizzle;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.ViewType;
import dev.vkimgfuzz.oracles.profile.FormatFeature;
import dev.vkimgfuzz.oracles.profile.Limit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses the type, format, aspects and swizzle of views, before their image has a size. */
final class Uses {
    private static final long CHROMA =
            FormatFeature.MIDPOINT_CHROMA_SAMPLES.bit() | FormatFeature.COSITED_CHROMA_SAMPLES.bit();

    /** The format features that uses are chosen by. They are judged under optimal tiling, so another must keep them. */
    static final long FEATURES = CHROMA
            | FormatFeature.SAMPLED_IMAGE.bit()
            | FormatFeature.STORAGE_IMAGE.bit()
            | FormatFeature.COLOR_ATTACHMENT.bit()
            | FormatFeature.DEPTH_STENCIL_ATTACHMENT.bit()
            | FormatFeature.STORAGE_READ_WITHOUT_FORMAT.bit()
            | FormatFeature.STORAGE_WRITE_WITHOUT_FORMAT.bit()
            | FormatFeature.FRAGMENT_DENSITY_MAP.bit()
            | FormatFeature.FRAGMENT_SHADING_RATE_ATTACHMENT.bit();

    /** The constants come twice, since a driver handles them apart from the channels. */
    private static final List<Swizzle> SWIZZLES = Stream.concat(
                    Stream.of(Swizzle.values()), Stream.of(Swizzle.ZERO, Swizzle.ONE))
            .toList();

    private static final Components SPELT_OUT = new Components(Swizzle.R, Swizzle.G, Swizzle.B, Swizzle.A);
    private static final Flags<Aspect> COLOR = Flags.of(Aspect.COLOR);

    private Uses() {}

    /** An image type on which some view type of the focus serves {@code op}, weighted by the number that do. */
    static @Nullable ImageType imageType(Dice dice, Catalog catalog, @Nullable Op op) {
        ViewType view = dice.find(catalog.viewTypes, type -> suits(type, op));
        if (view == null) {
            return null;
        }
        boolean natural = catalog.imageTypes.contains(view.imageType());
        boolean slices = (dice.maybe(Knob.FLAT_VIEW_OF_3D, 25) || !natural)
                && catalog.imageTypes.contains(ImageType.TYPE_3D)
                && seesSlices(catalog, view, op);
        return slices ? ImageType.TYPE_3D : natural ? view.imageType() : null;
    }

    /**
     * Adds to {@code sketch} a use with {@code usage}.
     *
     * @param op the step that the view must serve; null if it is only created
     * @return the use, or null if the device has none
     */
    static @Nullable Use add(Dice dice, Sketch sketch, Usage usage, @Nullable Op op) {
        Catalog catalog = sketch.catalog;
        Image image = sketch.image();
        Format own = image.format();
        Aspect aspect = dice.pick(own.aspects());
        boolean ownServes = serves(catalog, own, usage, op);
        boolean other = dice.maybe(Knob.OTHER_FORMAT, own.isMultiPlanar() ? 80 : 55) || !ownServes;
        Format found = other
                ? otherFormat(dice, catalog, own.isMultiPlanar() ? own.aspectFormat(aspect) : own, own, usage, op)
                : null;
        if (found == null && !ownServes) {
            return null;
        }
        Format format = found == null ? own : found;
        boolean oneLayer = own.isCompressed()
                && !format.isCompressed()
                && catalog.limit(Limit.BLOCK_TEXEL_VIEW_COMPATIBLE_MULTIPLE_LAYERS, 0) == 0;
        boolean noCube = oneLayer
                || image.isMultisampled()
                || image.has(Usage.FRAGMENT_SHADING_RATE_ATTACHMENT)
                || Sizes.maxLayers(catalog, image, sketch.limits()) < 6
                || Views.maxLayers(catalog) < 6;
        ViewType type = viewType(dice, catalog, image, op, noCube);
        if (type == null) {
            return null;
        }
        Flags<Aspect> aspects = format.isMultiPlanar() ? COLOR : Flags.of(aspect);
        if (own.hasDepth() && own.hasStencil() && (op == null || Usages.ATTACHMENT.has(usage)) && dice.oneIn(2)) {
            aspects = own.aspectMask();
        }
        boolean free = (usage == Usage.SAMPLED || op == null)
                && !catalog.profile.needsYcbcrConversion(format)
                && catalog.conforms(Feature.IMAGE_VIEW_FORMAT_SWIZZLE);
        Components components = !dice.maybe(Knob.SWIZZLE, 55)
                ? Components.IDENTITY
                : free ? swizzle(dice, catalog, format) : dice.oneIn(3) ? SPELT_OUT : Components.IDENTITY;
        Use use = new Use(type, format, aspects, components, usage);
        return sketch.add(use) ? use : null;
    }

    static boolean canConvert(Catalog catalog, long features) {
        return catalog.has(Feature.SAMPLER_YCBCR_CONVERSION) && (features & CHROMA) != 0;
    }

    private static @Nullable ViewType viewType(
            Dice dice, Catalog catalog, Image image, @Nullable Op op, boolean noCube) {
        List<ViewType> types = new ArrayList<>(8);
        for (ViewType type : catalog.viewTypes) {
            boolean natural = type.imageType() == image.imageType() && !(type.isCube() && noCube) && suits(type, op);
            if (natural || (image.is3d() && !image.format().isDepthOrStencil() && seesSlices(catalog, type, op))) {
                types.add(type);
            }
        }
        if (types.isEmpty()) {
            return null;
        }
        ViewType type = dice.pick(types);
        return image.is3d() && !dice.maybe(Knob.FLAT_VIEW_OF_3D, 60) && types.contains(ViewType.TYPE_3D)
                ? ViewType.TYPE_3D
                : type;
    }

    private static boolean suits(ViewType type, @Nullable Op op) {
        return op == Op.GATHER
                ? Sampling.canGather(type)
                : op == null || op.stepType() != Render.class || type != ViewType.TYPE_3D;
    }

    private static boolean seesSlices(Catalog catalog, ViewType type, @Nullable Op op) {
        if (op == null || op.stepType() == Render.class) {
            return type.isFlat();
        }
        return type == ViewType.TYPE_2D
                && catalog.has(op.usesStorageImage() ? Feature.IMAGE_2D_VIEW_OF_3D : Feature.SAMPLER_2D_VIEW_OF_3D);
    }

    /** A format that reinterprets {@code seen}, which is {@code own} or one of its planes. */
    private static @Nullable Format otherFormat(
            Dice dice, Catalog catalog, Format seen, Format own, Usage usage, @Nullable Op op) {
        boolean any = catalog.conforms(Feature.IMAGE_VIEW_FORMAT_REINTERPRETATION);
        if (own.isDepthOrStencil()) {
            return null;
        }
        if (own.isMultiPlanar() && any && !dice.oneIn(3) && serves(catalog, seen, usage, op)) {
            return seen;
        }
        boolean blocks = own.isCompressed() && (usage != Usage.SAMPLED || !dice.oneIn(3));
        // The commonest reinterpretation in applications, which the many other formats of a class would drown.
        Format twin = !dice.oneIn(3) && !blocks ? catalog.srgbTwin(own) : null;
        if (twin != null && serves(catalog, twin, usage, op)) {
            return twin;
        }
        return dice.find(
                blocks ? catalog.ofSize(own.blockSize()) : catalog.compatibleWith(seen),
                format -> format != own
                        && !(blocks && (format.isCompressed() || format.chroma() != 0))
                        && (any || Formats.sameComponents(format, own))
                        && serves(catalog, format, usage, op));
    }

    private static boolean serves(Catalog catalog, Format format, Usage usage, @Nullable Op op) {
        long features = catalog.features(format);
        if (!FeatureUsages.allowedBy(features).has(usage)) {
            return false;
        }
        if (catalog.profile.needsYcbcrConversion(format)) {
            return usage == Usage.SAMPLED
                    ? canConvert(catalog, features) && (op == null || op == Op.SAMPLE)
                    : op == null;
        }
        if (op == null) {
            return true;
        }
        FormatFeature formatless =
                op == Op.STORE ? FormatFeature.STORAGE_WRITE_WITHOUT_FORMAT : FormatFeature.STORAGE_READ_WITHOUT_FORMAT;
        return !Formats.has64BitComponents(format)
                && (!op.usesStorageImage() || !format.spirvFormat().isEmpty() || formatless.in(features));
    }

    private static Components swizzle(Dice dice, Catalog catalog, Format format) {
        boolean one = !format.isDepthOrStencil() || catalog.limit(Limit.DEPTH_STENCIL_SWIZZLE_ONE_SUPPORT, 0) != 0;
        return new Components(source(dice, one), source(dice, one), source(dice, one), source(dice, one));
    }

    private static Swizzle source(Dice dice, boolean oneIsDefined) {
        Swizzle swizzle = dice.pick(SWIZZLES);
        return swizzle == Swizzle.ONE && !oneIsDefined ? Swizzle.R : swizzle;
    }
}
