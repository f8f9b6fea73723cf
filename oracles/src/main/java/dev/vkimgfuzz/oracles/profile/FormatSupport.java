package dev.vkimgfuzz.oracles.profile;

import dev.vkimgfuzz.oracles.internal.schema.Omittable;
import dev.vkimgfuzz.oracles.internal.schema.Uint64;
import dev.vkimgfuzz.oracles.model.Image;
import java.util.List;

/** VkFormatProperties3 and the DRM format modifiers of one format. Features are masks of {@link FormatFeature}. */
public record FormatSupport(
        @Omittable @Uint64 long linearTilingFeatures,
        @Omittable @Uint64 long optimalTilingFeatures,
        @Omittable List<Modifier> modifiers) {
    public static final FormatSupport NONE = new FormatSupport(0, 0, List.of());

    /** VkDrmFormatModifierProperties2EXT. */
    public record Modifier(
            @Uint64 long drmFormatModifier,
            long planeCount,
            @Uint64 long tilingFeatures) {
        /** DRM_FORMAT_MOD_LINEAR. */
        public static final long LINEAR = 0;
    }

    public FormatSupport {
        modifiers = List.copyOf(modifiers);
    }

    /** The features under the tiling of {@code image}; with several modifiers, those that all of them have. */
    public long featuresFor(Image image) {
        return switch (image.tiling()) {
            case OPTIMAL -> optimalTilingFeatures;
            case LINEAR -> linearTilingFeatures;
            case DRM_FORMAT_MODIFIER ->
                modifiers.stream()
                        .filter(modifier -> image.drmFormatModifiers().contains(modifier.drmFormatModifier()))
                        .mapToLong(Modifier::tilingFeatures)
                        .reduce((a, b) -> a & b)
                        .orElse(0);
        };
    }
}
