package dev.vkimgfuzz.oracles.model;

import dev.vkimgfuzz.oracles.internal.schema.Index;
import dev.vkimgfuzz.oracles.internal.schema.Omittable;
import dev.vkimgfuzz.oracles.internal.schema.Withers;
import java.util.Optional;

/**
 * VkImageViewCreateInfo and its chain.
 *
 * @param usage VkImageViewUsageCreateInfo
 * @param ycbcrConversion VkSamplerYcbcrConversionInfo
 * @param decodeMode VkImageViewASTCDecodeModeEXT
 * @param slices VkImageViewSlicedCreateInfoEXT
 * @param minLod VkImageViewMinLodCreateInfoEXT
 */
@Withers
public record View(
        @Index int image,
        ViewType viewType,
        Format format,
        @Omittable Components components,
        SubresourceRange subresourceRange,
        @Omittable Flags<ViewFlag> flags,
        @Omittable Optional<Flags<Usage>> usage,
        @Omittable Optional<YcbcrConversion> ycbcrConversion,
        @Omittable Optional<Format> decodeMode,
        @Omittable Optional<Slices> slices,
        @Omittable Optional<Float> minLod)
        implements ViewBuilder.With {

    /** A view with the identity swizzle and an empty chain. */
    public static View of(int image, ViewType type, Format format, SubresourceRange range) {
        return new View(
                image,
                type,
                format,
                Components.IDENTITY,
                range,
                Flags.none(ViewFlag.class),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty());
    }

    public Flags<Aspect> aspects() {
        return subresourceRange.aspectMask();
    }

    /** Whether this view's layers are the depth slices of {@code of}. */
    public boolean viewsSlicesOf(Image of) {
        return of.is3d() && viewType.isFlat();
    }

    /** The number of layers, or slices, that the range chooses from. */
    public long layersAvailableIn(Image of) {
        return viewsSlicesOf(of)
                ? of.extent().mip(subresourceRange.baseMipLevel()).depth()
                : of.arrayLayers();
    }

    /** The layer count with REMAINING resolved. */
    public long layersIn(Image of) {
        return Uint32.resolve(subresourceRange.layerCount(), subresourceRange.baseArrayLayer(), layersAvailableIn(of));
    }

    /** The usage that this view states or inherits. */
    public Flags<Usage> usageIn(Image of) {
        return usage.isPresent() ? usage.get() : of.usageOf(aspects());
    }

    /** Whether each texel of this view is one compressed block of {@code of}. */
    public boolean viewsBlocksOf(Image of) {
        return of.format().isCompressed() && !format.isCompressed();
    }

    /** The extent in the view's own texels of its {@code level}, counted from the base mip, before any slicing. */
    public Extent extentIn(Image of, long level) {
        Extent texels = new SubresourceLayers(aspects(), subresourceRange.baseMipLevel() + level, 0, 1).extentIn(of);
        Extent own = viewsBlocksOf(of) ? texels.inBlocks(of.format().blockExtent()) : texels;
        return viewsSlicesOf(of) ? own.withDepth(1) : own;
    }
}
