package dev.vkimgfuzz.oracles.internal.support;

import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.ImageQuery;
import java.util.List;

/**
 * The exceptions that the specification makes for one kind of image.
 *
 * @param oneMip whether maxMipLevels may be 1
 * @param oneLayer whether maxArrayLayers may be 1
 * @param oneSample whether sampleCounts must be 1, whatever the format's features
 * @param sampleLimits the limits whose common counts the image has, if its format has the features for its usages
 */
record Leeway(boolean oneMip, boolean oneLayer, boolean oneSample, List<SampleLimit> sampleLimits) {
    private static final Flags<Usage> MAPS =
            Flags.of(Usage.FRAGMENT_DENSITY_MAP, Usage.FRAGMENT_SHADING_RATE_ATTACHMENT);

    /** With these, other features or other formats decide the sample counts. */
    private static final Flags<ImageFlag> OWN_SAMPLE_COUNTS =
            RelatedQueries.SPARSE.with(ImageFlag.EXTENDED_USAGE).with(ImageFlag.MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED);

    static Leeway of(ImageQuery query) {
        Format format = query.format();
        boolean ycbcr = format.chroma() != 0;
        boolean optimal = query.tiling() == Tiling.OPTIMAL;
        // A feature of the logical device decides whether this format needs a conversion, so it may answer either way.
        boolean converted = ycbcr && format != Format.R10X6G10X6B10X6A10X6_UNORM_4PACK16;
        boolean oneSample = query.tiling() == Tiling.LINEAR
                || query.imageType() != ImageType.TYPE_2D
                || query.flags().has(ImageFlag.CUBE_COMPATIBLE)
                || query.usage().hasAny(MAPS)
                || converted;
        boolean promised = !oneSample
                && !ycbcr
                && RelatedQueries.hasNoChain(query)
                && !query.flags().hasAny(OWN_SAMPLE_COUNTS);
        return new Leeway(
                !optimal
                        || ycbcr
                        || !query.handleType().isEmpty()
                        || query.flags().has(ImageFlag.SUBSAMPLED),
                !optimal || ycbcr || query.imageType() == ImageType.TYPE_3D,
                oneSample,
                promised ? SampleLimit.of(format, query.usage()) : List.of());
    }
}
