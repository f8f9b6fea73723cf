package dev.vkimgfuzz.oracles.internal.support;

import dev.vkimgfuzz.oracles.internal.layout.LayoutOracle;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Subresource;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.ImageQuery;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What else is asked to judge the answer for an image.  */
final class RelatedQueries {
    /** DRM_FORMAT_MOD_INVALID. */
    static final long INVALID_MODIFIER = 0x00ff_ffff_ffff_ffffL;

    static final Flags<ImageFlag> NO_FLAGS = Flags.none(ImageFlag.class);
    static final Flags<ImageFlag> SPARSE =
            Flags.of(ImageFlag.SPARSE_BINDING, ImageFlag.SPARSE_RESIDENCY, ImageFlag.SPARSE_ALIASED);

    private static final Flags<Usage> ATTACHMENTS =
            Flags.of(Usage.COLOR_ATTACHMENT, Usage.DEPTH_STENCIL_ATTACHMENT, Usage.INPUT_ATTACHMENT);

    /** The usages of core Vulkan that "Format Feature Dependent Usage Flags" lists. */
    static final Flags<Usage> DEPENDENT_USAGES = ATTACHMENTS.with(Usage.SAMPLED).with(Usage.STORAGE);

    /** A driver may bound the pitches and offsets that it takes, so the image stays far below any such bound. */
    private static final double MOST_TEXELS_OF_TWIN = 1 << 16;

    private RelatedQueries() {}

    /** An optimal 2D image with one usage and no flags. */
    static ImageQuery flat(Format format, Usage usage) {
        return ImageQuery.of(format, ImageType.TYPE_2D, Tiling.OPTIMAL, Flags.of(usage), NO_FLAGS);
    }

    /** Whether the original form of the query can ask this. */
    static boolean hasNoChain(ImageQuery query) {
        return query.tiling() != Tiling.DRM_FORMAT_MODIFIER
                && query.stencilUsage().isEmpty()
                && query.handleType().isEmpty();
    }

    /** The queries with one usage or one flag less that still describe an image which a program may create. */
    static List<ImageQuery> fewer(ImageQuery query) {
        List<ImageQuery> all = new ArrayList<>();
        for (Usage usage : query.usage().list()) {
            Flags<Usage> rest = query.usage().without(usage);
            if (!rest.isEmpty() && (!rest.has(Usage.TRANSIENT_ATTACHMENT) || rest.hasAny(ATTACHMENTS))) {
                all.add(query.withUsage(rest));
            }
        }
        for (ImageFlag flag : query.flags().list()) {
            if (!isReliedOn(flag, query)) {
                all.add(query.withFlags(query.flags().without(flag)));
            }
        }
        return all;
    }

    /** EXTENDED_USAGE exists to allow more, by the formats of views, so without it or them a refusal is right. */
    private static boolean isReliedOn(ImageFlag flag, ImageQuery query) {
        Flags<ImageFlag> flags = query.flags();
        return switch (flag) {
            case EXTENDED_USAGE -> true;
            case MUTABLE_FORMAT ->
                flags.has(ImageFlag.EXTENDED_USAGE) || flags.has(ImageFlag.BLOCK_TEXEL_VIEW_COMPATIBLE);
            case BLOCK_TEXEL_VIEW_COMPATIBLE -> flags.has(ImageFlag.EXTENDED_USAGE);
            case SPARSE_BINDING -> flags.without(flag).hasAny(SPARSE);
            case ALIAS -> flags.has(ImageFlag.DISJOINT) && !query.format().isMultiPlanar();
            default -> false;
        };
    }

    /** Whether a limit bears on the sample counts. Without one, the specification is content with one sample. */
    static boolean hasSampleLimit(ImageQuery query) {
        return !SampleLimit.of(query.format(), query.usage()).isEmpty();
    }

    /** Whether HOST_TRANSFER must make no difference, with hostImageCopy. */
    static boolean ignoresHostTransfer(ImageQuery query) {
        return hasNoChain(query)
                && query.usage().has(Usage.SAMPLED)
                && !query.flags().hasAny(SPARSE);
    }

    /** Whether the missing formats are put down to images of {@code format}, as they have none of their own. */
    static boolean standsInForMissing(Format format, DeviceProfile profile) {
        return Stream.concat(Stream.of(Format.R8G8B8A8_UNORM), Stream.of(Format.values()))
                .filter(candidate -> hasImages(candidate, profile))
                .findFirst()
                .equals(Optional.of(format));
    }

    /** Whether the device has any optimal 2D image of {@code format}. */
    static boolean hasImages(Format format, DeviceProfile profile) {
        return FeatureUsages.allowedBy(profile.support(format).optimalTilingFeatures())
                .only(FeatureUsages.BASIC)
                .list()
                .stream()
                .anyMatch(usage ->
                        profile.imageSupport().query(flat(format, usage)).isPresent());
    }

    /** The subresources whose layouts are compared among the forms of the query: those of the first and the last layer. */
    static List<Subresource> subresources(Image image, DeviceProfile profile) {
        return LayoutOracle.subresources(image, profile).stream()
                .filter(one -> one.arrayLayer() == 0 || one.arrayLayer() == image.arrayLayers() - 1)
                .toList();
    }

    /** Whether {@code image} is created again with its own layout: offsets and row pitches say all only of a plain one. */
    static boolean hasExplicitTwin(Image image) {
        return image.tiling() == Tiling.DRM_FORMAT_MODIFIER
                && image.imageType() == ImageType.TYPE_2D
                && image.mipLevels() == 1
                && image.arrayLayers() == 1
                && !image.isMultisampled()
                && !image.isSparse()
                && !image.has(ImageFlag.DISJOINT)
                && image.extent().volume() <= MOST_TEXELS_OF_TWIN;
    }

    /** Whether the sparse format query speaks for {@code image}. It takes no flags, so not for usages that a flag allows. */
    static boolean needsSparseFormat(Image image) {
        return image.has(ImageFlag.SPARSE_RESIDENCY) && !image.has(ImageFlag.EXTENDED_USAGE);
    }

    /** Whether the sparse requirements of the whole image can be asked without it, with maintenance4. */
    static boolean hasSparseWithoutImage(Image image) {
        return image.tiling() != Tiling.DRM_FORMAT_MODIFIER && !image.has(ImageFlag.DISJOINT);
    }

    /** The query in words. */
    static String describe(ImageQuery query) {
        return PlainQuery.of(query)
                + query.stencilUsage().map(usage -> ", stencil usage " + usage).orElse("")
                + (query.handleType().isEmpty() ? "" : ", handle type " + query.handleType())
                + (query.tiling() == Tiling.DRM_FORMAT_MODIFIER
                        ? ", modifier 0x" + Long.toHexString(query.drmFormatModifier())
                        : "");
    }
}
