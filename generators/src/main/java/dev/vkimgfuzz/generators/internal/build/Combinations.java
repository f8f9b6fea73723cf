package dev.vkimgfuzz.generators.internal.build;

import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.FormatFeature;

/** Which types, flags, usages and sample counts go together in one image, whatever its size. */
final class Combinations {
    private static final Flags<ImageFlag> ONLY_3D =
            Flags.of(ImageFlag.ARRAY_2D_COMPATIBLE, ImageFlag.VIEW_2D_COMPATIBLE);
    private static final Flags<ImageFlag> ONLY_2D = Flags.of(ImageFlag.CUBE_COMPATIBLE, ImageFlag.SUBSAMPLED);
    private static final Flags<ImageFlag> SINGLE_SAMPLED =
            Flags.of(ImageFlag.CUBE_COMPATIBLE, ImageFlag.MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED);
    private static final Flags<Usage> MAPS =
            Flags.of(Usage.FRAGMENT_DENSITY_MAP, Usage.FRAGMENT_SHADING_RATE_ATTACHMENT);

    private Combinations() {}

    static boolean allow(Catalog catalog, Image image, long features) {
        boolean special = catalog.profile.needsYcbcrConversion(image.format())
                || image.usage().hasAny(MAPS);
        if (image.imageType() != ImageType.TYPE_2D
                && (special || image.isMultisampled() || image.flags().hasAny(ONLY_2D))) {
            return false;
        }
        if (image.isMultisampled() && (special || !allowsSamples(catalog, image))) {
            return false;
        }
        if (image.has(Usage.TRANSIENT_ATTACHMENT)
                && (image.isSparse() || !Usages.ATTACHMENT.hasAll(image.usage().without(Usage.TRANSIENT_ATTACHMENT)))) {
            return false;
        }
        return image.flags().isEmpty() || (allowsFlags(catalog, image, features) && allowsSparse(catalog, image));
    }

    private static boolean allowsSamples(Catalog catalog, Image image) {
        boolean storage = image.has(Usage.STORAGE)
                || image.stencilUsage().orElse(Usages.NONE).has(Usage.STORAGE);
        return image.tiling() == Tiling.OPTIMAL
                && !image.flags().hasAny(SINGLE_SAMPLED)
                && (!storage || catalog.has(Feature.SHADER_STORAGE_IMAGE_MULTISAMPLE));
    }

    private static boolean allowsFlags(Catalog catalog, Image image, long features) {
        Format format = image.format();
        return (image.is3d() || !image.flags().hasAny(ONLY_3D))
                && (!image.has(ImageFlag.ARRAY_2D_COMPATIBLE) || catalog.conforms(Feature.IMAGE_VIEW_2D_ON_3D_IMAGE))
                && (!image.has(ImageFlag.VIEW_2D_COMPATIBLE) || catalog.has(Extension.IMAGE_2D_VIEW_OF_3D))
                && (!image.has(ImageFlag.BLOCK_TEXEL_VIEW_COMPATIBLE)
                        || (format.isCompressed() && image.has(ImageFlag.MUTABLE_FORMAT)))
                && (!image.has(ImageFlag.DISJOINT)
                        || (format.isMultiPlanar() ? FormatFeature.DISJOINT.in(features) : image.has(ImageFlag.ALIAS)))
                && (!image.has(ImageFlag.SAMPLE_LOCATIONS_COMPATIBLE_DEPTH)
                        || (format.hasDepth() && catalog.has(Extension.SAMPLE_LOCATIONS)))
                && (!image.has(ImageFlag.MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED)
                        || catalog.has(Feature.MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED))
                && (!image.has(ImageFlag.PROTECTED)
                        || (catalog.has(Feature.PROTECTED_MEMORY) && !image.has(Usage.FRAGMENT_DENSITY_MAP)))
                && (!image.has(ImageFlag.SUBSAMPLED)
                        || (catalog.has(Extension.FRAGMENT_DENSITY_MAP)
                                && image.tiling() == Tiling.OPTIMAL
                                && !image.has(ImageFlag.CUBE_COMPATIBLE)));
    }

    private static boolean allowsSparse(Catalog catalog, Image image) {
        if (!image.isSparse()) {
            return true;
        }
        return catalog.has(Feature.SPARSE_BINDING)
                && !catalog.profile.safetyCritical()
                && image.has(ImageFlag.SPARSE_BINDING)
                && !image.flags().hasAny(ONLY_3D)
                && !image.has(ImageFlag.PROTECTED)
                && !image.has(Usage.FRAGMENT_DENSITY_MAP)
                && (!image.has(ImageFlag.SPARSE_ALIASED) || catalog.has(Feature.SPARSE_RESIDENCY_ALIASED))
                && (!image.has(ImageFlag.SPARSE_RESIDENCY) || allowsResidency(catalog, image));
    }

    private static boolean allowsResidency(Catalog catalog, Image image) {
        return image.tiling() == Tiling.OPTIMAL
                && image.imageType() != ImageType.TYPE_1D
                && catalog.has(image.is3d() ? Feature.SPARSE_RESIDENCY_IMAGE_3D : Feature.SPARSE_RESIDENCY_IMAGE_2D)
                && switch (image.samples()) {
                    case X1 -> true;
                    case X2 -> catalog.has(Feature.SPARSE_RESIDENCY_2_SAMPLES);
                    case X4 -> catalog.has(Feature.SPARSE_RESIDENCY_4_SAMPLES);
                    case X8 -> catalog.has(Feature.SPARSE_RESIDENCY_8_SAMPLES);
                    case X16 -> catalog.has(Feature.SPARSE_RESIDENCY_16_SAMPLES);
                    case X32, X64 -> false;
                };
    }
}
