package dev.vkimgfuzz.oracles.model;

import dev.vkimgfuzz.oracles.internal.schema.Omittable;
import dev.vkimgfuzz.oracles.internal.schema.Uint64;
import dev.vkimgfuzz.oracles.internal.schema.Withers;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * VkImageCreateInfo and its chain.
 *
 * @param viewFormats VkImageFormatListCreateInfo, chained unless empty
 * @param stencilUsage VkImageStencilUsageCreateInfo
 * @param drmFormatModifiers VkImageDrmFormatModifierListCreateInfoEXT, chained unless empty
 * @param handleTypes VkExternalMemoryImageCreateInfo, chained unless empty
 * @param externalFormat VkExternalFormatQNX, chained unless 0
 * @param chain all further structs, at most one of each type; their order is not kept
 */
@Withers
public record Image(
        ImageType imageType,
        Format format,
        Extent extent,
        long mipLevels,
        long arrayLayers,
        SampleCount samples,
        Tiling tiling,
        Flags<Usage> usage,
        Flags<ImageFlag> flags,
        @Omittable SharingMode sharingMode,
        @Omittable List<Long> queueFamilyIndices,
        @Omittable Layout initialLayout,
        @Omittable List<Format> viewFormats,
        @Omittable Optional<Flags<Usage>> stencilUsage,
        @Omittable @Uint64 List<Long> drmFormatModifiers,
        @Omittable Flags<HandleType> handleTypes,
        @Omittable @Uint64 long externalFormat,
        @Omittable Binding binding,
        @Omittable InitialContent content,
        List<ImageStruct> chain)
        implements ImageBuilder.With {

    public Image {
        queueFamilyIndices = List.copyOf(queueFamilyIndices);
        viewFormats = List.copyOf(viewFormats);
        drmFormatModifiers = List.copyOf(drmFormatModifiers);
        chain = chain.size() < 2 ? List.copyOf(chain) : ordered(chain);
    }

    /** An image with distinct content and an empty {@link #chain}. */
    public Image(
            ImageType imageType,
            Format format,
            Extent extent,
            long mipLevels,
            long arrayLayers,
            SampleCount samples,
            Tiling tiling,
            Flags<Usage> usage,
            Flags<ImageFlag> flags,
            SharingMode sharingMode,
            List<Long> queueFamilyIndices,
            Layout initialLayout,
            List<Format> viewFormats,
            Optional<Flags<Usage>> stencilUsage,
            List<Long> drmFormatModifiers,
            Flags<HandleType> handleTypes,
            long externalFormat,
            Binding binding) {
        this(
                imageType,
                format,
                extent,
                mipLevels,
                arrayLayers,
                samples,
                tiling,
                usage,
                flags,
                sharingMode,
                queueFamilyIndices,
                initialLayout,
                viewFormats,
                stencilUsage,
                drmFormatModifiers,
                handleTypes,
                externalFormat,
                binding,
                InitialContent.DISTINCT,
                List.of());
    }

    /** An optimally tiled image with one mip, one layer, one sample and no flags. */
    public static Image of(ImageType type, Format format, Extent extent, Flags<Usage> usage) {
        return new Image(
                type,
                format,
                extent,
                1,
                1,
                SampleCount.X1,
                Tiling.OPTIMAL,
                usage,
                Flags.none(ImageFlag.class),
                SharingMode.EXCLUSIVE,
                List.of(),
                Layout.UNDEFINED,
                List.of(),
                Optional.empty(),
                List.of(),
                Flags.none(HandleType.class),
                0,
                Binding.ALIGNED);
    }

    /** The struct of this type in the {@link #chain}. */
    public <S extends ImageStruct> Optional<S> chained(Class<S> type) {
        for (ImageStruct struct : chain) {
            if (type.isInstance(struct)) {
                return Optional.of(type.cast(struct));
            }
        }
        return Optional.empty();
    }

    /** This image with {@code struct} in its {@link #chain}, in place of any other of that type. */
    public Image withChained(ImageStruct struct) {
        return withChain(Stream.concat(
                        chain.stream().filter(old -> old.getClass() != struct.getClass()), Stream.of(struct))
                .toList());
    }

    /** This image with no struct of this type in its {@link #chain}. */
    public Image withoutChained(Class<? extends ImageStruct> type) {
        return chained(type).isEmpty()
                ? this
                : withChain(chain.stream().filter(old -> !type.isInstance(old)).toList());
    }

    public Optional<Compression> compression() {
        return chained(Compression.class);
    }

    public Optional<SparseMemory> sparseMemory() {
        return chained(SparseMemory.class);
    }

    public Optional<Placement> placement() {
        return chained(Placement.class);
    }

    public Optional<ExplicitLayout> explicitLayout() {
        return chained(ExplicitLayout.class);
    }

    public boolean has(ImageFlag flag) {
        return flags.has(flag);
    }

    public boolean has(Usage bit) {
        return usage.has(bit);
    }

    public boolean is3d() {
        return imageType == ImageType.TYPE_3D;
    }

    public boolean isMultisampled() {
        return samples != SampleCount.X1;
    }

    public boolean isSparse() {
        return has(ImageFlag.SPARSE_BINDING) || has(ImageFlag.SPARSE_RESIDENCY) || has(ImageFlag.SPARSE_ALIASED);
    }

    /** The usage that holds for all of {@code aspects}, which differs from {@link #usage} under a stencil usage. */
    public Flags<Usage> usageOf(Flags<Aspect> aspects) {
        if (stencilUsage.isEmpty() || !aspects.has(Aspect.STENCIL)) {
            return usage;
        }
        return aspects.is(Aspect.STENCIL) ? stencilUsage.get() : usage.only(stencilUsage.get());
    }

    /** The extent in texels of one aspect of one mip; chroma planes may be smaller than the image. */
    public Extent extentOf(Aspect aspect, long mipLevel) {
        return format.planeExtent(aspect, extent).mip(mipLevel);
    }

    /** In one order, so that images with the same structs are equal. */
    private static List<ImageStruct> ordered(List<ImageStruct> chain) {
        Map<String, ImageStruct> byType = new TreeMap<>();
        for (ImageStruct struct : chain) {
            if (byType.put(struct.getClass().getSimpleName(), struct) != null) {
                throw new IllegalArgumentException(
                        "the chain has more than one " + struct.getClass().getSimpleName());
            }
        }
        return List.copyOf(byType.values());
    }
}
