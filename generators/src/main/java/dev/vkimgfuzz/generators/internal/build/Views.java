package dev.vkimgfuzz.generators.internal.build;

import dev.vkimgfuzz.generators.internal.choice.Dice;
import dev.vkimgfuzz.generators.internal.choice.Knob;
import dev.vkimgfuzz.oracles.internal.support.FeatureUsages;
import dev.vkimgfuzz.oracles.model.ChromaLocation;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.Slices;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.Uint32;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.model.ViewFlag;
import dev.vkimgfuzz.oracles.model.ViewType;
import dev.vkimgfuzz.oracles.model.YcbcrConversion;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.FormatFeature;
import dev.vkimgfuzz.oracles.profile.Limit;
import java.util.List;
import java.util.Optional;

/** Turns a use into a view of an image that has its size: chooses the range and the chain. */
final class Views {
    private static final List<Format> DECODE_MODES =
            List.of(Format.R16G16B16A16_SFLOAT, Format.R8G8B8A8_UNORM, Format.E5B9G9R9_UFLOAT_PACK32);

    private Views() {}

    /** A view of image {@code index} that a step can use as {@code use} says. */
    static View of(Draft draft, int index, Use use) {
        Dice dice = draft.dice;
        Catalog catalog = draft.catalog;
        Image image = draft.images.get(index);
        boolean sliced = use.type() == ViewType.TYPE_3D
                && use.usage() == Usage.STORAGE
                && dice.maybe(Knob.SLICED_VIEW, 60)
                && catalog.has(Feature.IMAGE_SLICED_VIEW_OF_3D);
        long features = catalog.features(use.format(), image);
        Flags<Usage> inherited = image.usageOf(use.aspects());
        Flags<Usage> usage = inherited.only(
                FeatureUsages.allowedBy(features).with(Usages.TRANSFER).with(Usage.HOST_TRANSFER));
        boolean ycbcr = catalog.profile.needsYcbcrConversion(use.format());
        if (ycbcr && !Uses.canConvert(catalog, features)) {
            usage = usage.without(Usage.SAMPLED);
        }
        boolean stated = dice.maybe(Knob.VIEW_USAGE, 20);
        if (stated || usage.bits() != inherited.bits()) {
            stated = true;
            usage = Usages.some(dice, usage).with(use.usage());
        }
        SubresourceRange range = range(draft, image, use, sliced);
        return new View(
                index,
                use.type(),
                use.format(),
                use.components(),
                range,
                Flags.none(ViewFlag.class),
                stated ? Optional.of(usage) : Optional.empty(),
                ycbcr && usage.has(Usage.SAMPLED)
                        ? Optional.of(conversion(dice, use.format(), features, 0))
                        : Optional.empty(),
                Optional.empty(),
                sliced
                        ? Optional.of(slices(
                                draft, image.extent().mip(range.baseMipLevel()).depth()))
                        : Optional.empty(),
                Optional.empty());
    }

    /** Adds what changes the values that a view returns, and so is only for views that no step uses. */
    static View embellish(Draft draft, View plain) {
        Dice dice = draft.dice;
        Catalog catalog = draft.catalog;
        Image image = draft.images.get(plain.image());
        View view = plain;
        if (dice.maybe(Knob.MIN_LOD, 12) && catalog.has(Extension.IMAGE_VIEW_MIN_LOD)) {
            SubresourceRange range = view.subresourceRange();
            long last = catalog.has(Feature.MIN_LOD) ? range.baseMipLevel() + range.levelsIn(image) - 1 : 0;
            view = view.withMinLod(Optional.of(dice.edgy(0, 2 * last) / 2f));
        }
        if (view.format().isCompressed()
                && catalog.has(Extension.ASTC_DECODE_MODE)
                && FormatKind.of(view.format()) == FormatKind.ASTC
                && dice.maybe(Knob.DECODE_MODE, 50)) {
            Format mode = dice.pick(DECODE_MODES);
            boolean allowed = mode == Format.R8G8B8A8_UNORM
                    ? !view.format().numeric().isFloat()
                    : catalog.has(Feature.DECODE_MODE_SHARED_EXPONENT);
            view = view.withDecodeMode(Optional.of(allowed ? mode : DECODE_MODES.get(0)));
        }
        if (image.has(Usage.FRAGMENT_DENSITY_MAP) && dice.oneIn(2)) {
            boolean deferred = dice.oneIn(2);
            if (catalog.has(deferred ? Feature.FRAGMENT_DENSITY_MAP_DEFERRED : Feature.FRAGMENT_DENSITY_MAP_DYNAMIC)) {
                view = view.withFlags(Flags.of(
                        deferred ? ViewFlag.FRAGMENT_DENSITY_MAP_DEFERRED : ViewFlag.FRAGMENT_DENSITY_MAP_DYNAMIC));
            }
        }
        return view;
    }

    static YcbcrConversion conversion(Dice dice, Format format, long features, long externalFormat) {
        return new YcbcrConversion(format, location(dice, features), location(dice, features), externalFormat);
    }

    /** The most layers that any view may have. */
    static long maxLayers(Catalog catalog) {
        return reserved(catalog, Limit.MAX_IMAGE_VIEW_ARRAY_LAYERS);
    }

    private static ChromaLocation location(Dice dice, long features) {
        boolean cosited = dice.oneIn(2)
                ? FormatFeature.COSITED_CHROMA_SAMPLES.in(features)
                : !FormatFeature.MIDPOINT_CHROMA_SAMPLES.in(features);
        return cosited ? ChromaLocation.COSITED_EVEN : ChromaLocation.MIDPOINT;
    }

    private static Slices slices(Draft draft, long depth) {
        long count = draft.dice.edgy(1, depth);
        long offset = draft.dice.edgy(0, depth - count);
        return new Slices(offset, draft.orRemaining(offset, count, depth));
    }

    private static SubresourceRange range(Draft draft, Image image, Use use, boolean sliced) {
        Dice dice = draft.dice;
        Catalog catalog = draft.catalog;
        boolean flatOf3d = image.is3d() && use.type().isFlat();
        boolean blocks = image.format().isCompressed() && !use.format().isCompressed();
        long mip = dice.edgy(0, image.mipLevels() - 1);
        long available = flatOf3d ? image.extent().mip(mip).depth() : image.arrayLayers();

        // Where a rule asks for a count of 1, REMAINING does not meet its letter.
        boolean oneLayer = (blocks && catalog.limit(Limit.BLOCK_TEXEL_VIEW_COMPATIBLE_MULTIPLE_LAYERS, 0) == 0)
                || (image.has(Usage.FRAGMENT_SHADING_RATE_ATTACHMENT)
                        && catalog.limit(Limit.LAYERED_SHADING_RATE_ATTACHMENTS, 0) == 0);
        boolean oneLevel = blocks || image.has(Usage.FRAGMENT_DENSITY_MAP);
        boolean subsampled = image.has(ImageFlag.SUBSAMPLED);
        long most = oneLayer
                ? 1
                : Math.min(
                        available,
                        subsampled ? catalog.limit(Limit.MAX_SUBSAMPLED_ARRAY_LAYERS, 1) : maxLayers(catalog));
        long unit = use.type().isCube() ? 6 : 1;
        long layers = use.type().isArray() ? unit * dice.edgy(1, most / unit) : unit;
        long layer = dice.edgy(0, available - layers);

        long mostLevels = reserved(catalog, Limit.MAX_IMAGE_VIEW_MIP_LEVELS);
        boolean lastSlice = flatOf3d && !use.type().isArray() && layer > 0;
        boolean explicitLayers = oneLayer || subsampled || lastSlice || layers > mostLevels;
        if (layers > 1) {
            mostLevels = Math.min(mostLevels, reserved(catalog, Limit.MAX_LAYERED_IMAGE_VIEW_MIP_LEVELS));
        }
        long levels = oneLevel || flatOf3d || sliced || use.isAttachment()
                ? 1
                : dice.edgy(1, Math.min(mostLevels, image.mipLevels() - mip));
        return new SubresourceRange(
                use.aspects(),
                mip,
                oneLevel ? 1 : draft.orRemaining(mip, levels, image.mipLevels()),
                layer,
                explicitLayers ? layers : draft.orRemaining(layer, layers, available));
    }

    /** A limit that only Vulkan SC has. */
    private static long reserved(Catalog catalog, Limit limit) {
        return catalog.profile.safetyCritical() ? catalog.limit(limit, 1) : Uint32.MAX;
    }
}
