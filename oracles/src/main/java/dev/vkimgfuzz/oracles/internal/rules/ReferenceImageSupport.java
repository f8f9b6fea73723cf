package dev.vkimgfuzz.oracles.internal.rules;

import dev.vkimgfuzz.oracles.internal.support.FeatureUsages;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.HandleType;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.SampleCount;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.ExternalMemoryFeature;
import dev.vkimgfuzz.oracles.profile.FormatSupport;
import dev.vkimgfuzz.oracles.profile.ImageLimits;
import dev.vkimgfuzz.oracles.profile.ImageQuery;
import dev.vkimgfuzz.oracles.profile.ImageSupport;
import dev.vkimgfuzz.oracles.profile.Limit;
import java.util.List;
import java.util.Optional;

/** Answers image format queries from a device's format features, as drivers do. */
record ReferenceImageSupport(DeviceProfile device) implements ImageSupport {
    private static final Flags<SampleCount> ONE_SAMPLE = Flags.of(SampleCount.X1);
    private static final Flags<SampleCount> MANY_SAMPLES =
            Flags.of(SampleCount.X1, SampleCount.X2, SampleCount.X4, SampleCount.X8, SampleCount.X16);
    private static final Flags<HandleType> FILES = Flags.of(HandleType.OPAQUE_FD, HandleType.DMA_BUF);
    private static final List<Usage> USAGES = List.of(Usage.values());

    @Override
    public Optional<ImageLimits> query(ImageQuery query) {
        long features = features(query);
        if (features == 0 || !allowsUsage(query, features) || !allowsKind(query)) {
            return Optional.empty();
        }
        long side = device.limit(Limit.MAX_IMAGE_DIMENSION_2D);
        Extent extent = switch (query.imageType()) {
            case TYPE_1D -> new Extent(side, 1, 1);
            case TYPE_2D -> new Extent(side, side, 1);
            case TYPE_3D -> new Extent(1024, 1024, 1024);
        };
        boolean ycbcr = device.needsYcbcrConversion(query.format());
        boolean modifier = query.tiling() == Tiling.DRM_FORMAT_MODIFIER;
        boolean oneLayer = modifier
                || query.imageType() == ImageType.TYPE_3D
                || (ycbcr && !device.has(Feature.YCBCR_IMAGE_ARRAYS));
        return Optional.of(new ImageLimits(
                extent,
                ycbcr || modifier ? 1 : extent.fullMipChain(),
                oneLayer ? 1 : device.limit(Limit.MAX_IMAGE_ARRAY_LAYERS),
                allowsMultisampling(query, features) ? MANY_SAMPLES : ONE_SAMPLE,
                1L << 32,
                query.handleType().hasAny(FILES) ? FILES : query.handleType(),
                externalFeatures(query)));
    }

    private static Flags<ExternalMemoryFeature> externalFeatures(ImageQuery query) {
        Flags<ExternalMemoryFeature> both =
                Flags.of(ExternalMemoryFeature.EXPORTABLE, ExternalMemoryFeature.IMPORTABLE);
        boolean opaque = query.tiling() == Tiling.OPTIMAL;
        if (query.handleType().is(HandleType.OPAQUE_FD)) {
            return switch (query.imageType()) {
                case TYPE_1D -> both.without(ExternalMemoryFeature.IMPORTABLE);
                case TYPE_2D -> both;
                case TYPE_3D -> both.with(ExternalMemoryFeature.DEDICATED_ONLY);
            };
        }
        if (query.handleType().is(HandleType.DMA_BUF)) {
            return opaque ? both.without(ExternalMemoryFeature.EXPORTABLE) : both;
        }
        return query.handleType().is(HandleType.HOST_ALLOCATION) && !opaque
                ? Flags.of(ExternalMemoryFeature.IMPORTABLE)
                : Flags.none(ExternalMemoryFeature.class);
    }

    private long features(ImageQuery query) {
        FormatSupport support = device.support(query.format());
        return switch (query.tiling()) {
            case OPTIMAL -> support.optimalTilingFeatures();
            case LINEAR -> support.linearTilingFeatures();
            case DRM_FORMAT_MODIFIER ->
                support.modifiers().stream()
                        .filter(modifier -> modifier.drmFormatModifier() == query.drmFormatModifier())
                        .mapToLong(FormatSupport.Modifier::tilingFeatures)
                        .sum();
        };
    }

    private static boolean allowsUsage(ImageQuery query, long features) {
        if (query.flags().has(ImageFlag.EXTENDED_USAGE)) {
            return true;
        }
        for (Usage usage : USAGES) {
            if (query.usage().has(usage) && (features & FeatureUsages.anyOf(usage)) == 0) {
                return false;
            }
        }
        return true;
    }

    private boolean allowsKind(ImageQuery query) {
        boolean typeFits = switch (query.imageType()) {
            case TYPE_2D -> true;
            case TYPE_1D -> !query.format().isCompressed() && query.tiling() != Tiling.DRM_FORMAT_MODIFIER;
            case TYPE_3D -> !query.format().hasStencil() && query.tiling() != Tiling.DRM_FORMAT_MODIFIER;
        };
        return typeFits && (!query.handleType().hasAny(FILES) || device.has(Extension.EXTERNAL_MEMORY_FD));
    }

    private static boolean allowsMultisampling(ImageQuery query, long features) {
        return query.tiling() == Tiling.OPTIMAL
                && query.imageType() == ImageType.TYPE_2D
                && !query.flags().has(ImageFlag.CUBE_COMPATIBLE)
                && (features & Formats.RENDERABLE) != 0;
    }
}
