package dev.vkimgfuzz.generators.internal.build;

import dev.vkimgfuzz.oracles.internal.rules.Formats;
import dev.vkimgfuzz.oracles.internal.support.FeatureUsages;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.profile.FormatFeature;

/** What an image's format is chosen for. The harness fills and reads every image of a case with steps by copies. */
enum Purpose {
    ANY,
    LINEAR,
    DENSITY_MAP,
    SHADING_RATE,
    TRANSFER,
    SAMPLED,
    STORAGE,
    ATTACHMENT,
    MULTISAMPLED,
    /** Formats that can be drawn to, sampled and stored to, as most render targets can. */
    SEQUENCE,
    RESOLVE,
    BLIT_SRC,
    BLIT_DST,
    CLEAR_COLOR,
    CLEAR_DEPTH_STENCIL;

    boolean suits(Format format, Catalog catalog) {
        long features = catalog.features(format);
        boolean copies = FormatFeature.TRANSFER_SRC.in(features) && FormatFeature.TRANSFER_DST.in(features);
        boolean shades = copies && !Formats.has64BitComponents(format);
        boolean ycbcr = catalog.profile.needsYcbcrConversion(format);
        return switch (this) {
            case ANY -> features != 0;
            case LINEAR -> catalog.support(format).linearTilingFeatures() != 0;
            case DENSITY_MAP -> FormatFeature.FRAGMENT_DENSITY_MAP.in(features);
            case SHADING_RATE -> FormatFeature.FRAGMENT_SHADING_RATE_ATTACHMENT.in(features);
            case TRANSFER -> copies;
            case SAMPLED -> shades && FormatFeature.SAMPLED_IMAGE.in(features);
            case STORAGE -> shades && FormatFeature.STORAGE_IMAGE.in(features);
            case ATTACHMENT ->
                shades && !ycbcr && FeatureUsages.allowedBy(features).has(Usages.attachment(format));
            case MULTISAMPLED -> ATTACHMENT.suits(format, catalog) && SAMPLED.suits(format, catalog);
            case SEQUENCE -> MULTISAMPLED.suits(format, catalog) && STORAGE.suits(format, catalog);
            case RESOLVE -> MULTISAMPLED.suits(format, catalog) && !format.isDepthOrStencil();
            case BLIT_SRC -> shades && !ycbcr && FormatFeature.BLIT_SRC.in(features);
            case BLIT_DST -> shades && !ycbcr && !format.isCompressed() && FormatFeature.BLIT_DST.in(features);
            case CLEAR_COLOR ->
                copies
                        && !ycbcr
                        && !format.isCompressed()
                        && !format.isDepthOrStencil()
                        && (shades || format.components().size() <= 2);
            case CLEAR_DEPTH_STENCIL -> copies && format.isDepthOrStencil();
        };
    }
}
