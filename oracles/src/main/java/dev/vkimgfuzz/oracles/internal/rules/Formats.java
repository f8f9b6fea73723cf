package dev.vkimgfuzz.oracles.internal.rules;

import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.FormatFeature;
import dev.vkimgfuzz.oracles.profile.FormatSupport;
import dev.vkimgfuzz.oracles.profile.MissingAnswerException;
import java.util.List;
import java.util.function.Predicate;

/** What rules ask about formats. The generator and the shrinker ask the same. */
public final class Formats {
    static final long RENDERABLE = FormatFeature.COLOR_ATTACHMENT.bit() | FormatFeature.DEPTH_STENCIL_ATTACHMENT.bit();

    private Formats() {}

    /** Whether the formats have blocks of one size. Depth, stencil and alpha-only formats match only themselves. */
    public static boolean sizeCompatible(Format a, Format b) {
        return a == b || (isPlainColor(a) && isPlainColor(b) && a.blockSize() == b.blockSize());
    }

    /** Whether a block-texel-compatible image of format {@code image} may be viewed as {@code view}. */
    public static boolean viewsBlocks(Format image, Format view) {
        return view.isCompatibleWith(image) || (!view.isCompressed() && sizeCompatible(image, view));
    }

    public static boolean isHalvedInX(Format format) {
        return format.chroma() == 420 || format.chroma() == 422;
    }

    public static boolean isHalvedInY(Format format) {
        return format.chroma() == 420;
    }

    public static boolean is2Plane444(Format format) {
        return format.chroma() == 444 && format.aspects().size() == 2;
    }

    public static boolean allows2Plane444(DeviceProfile device) {
        return device.minorVersion() >= 3 || device.has(Feature.YCBCR_2_PLANE_444_FORMATS);
    }

    /** The colour formats that maintenance8 lets hold one aspect, given that aspect's format; empty for any other. */
    public static List<Format> colorsLike(Format aspect) {
        return switch (aspect) {
            case D32_SFLOAT, X8_D24_UNORM_PACK32 -> List.of(Format.R32_SFLOAT, Format.R32_UINT, Format.R32_SINT);
            case D16_UNORM ->
                List.of(Format.R16_UNORM, Format.R16_SNORM, Format.R16_UINT, Format.R16_SINT, Format.R16_SFLOAT);
            case S8_UINT -> List.of(Format.R8_UINT, Format.R8_SINT, Format.R8_UNORM, Format.R8_SNORM);
            default -> List.of();
        };
    }

    /** Whether the formats have the same components, each with as many bits. */
    public static boolean sameComponents(Format a, Format b) {
        return componentSizes(a).equals(componentSizes(b));
    }

    /** What a buffer offset is a multiple of, in a copy of the aspect or plane whose format is {@code part}. */
    public static int bufferAlignment(Format whole, Format part) {
        return whole.isDepthOrStencil() ? 4 : part.blockSize();
    }

    public static boolean has64BitComponents(Format format) {
        return !format.components().isEmpty() && format.components().get(0).bits() == 64;
    }

    /** Whether {@code format} has {@code feature} under the tiling of {@code image}. */
    static boolean supports(DeviceProfile device, Image image, Format format, FormatFeature feature) {
        return supportsAny(device, image, format, feature.bit());
    }

    /** As {@link #supports}, for any of the features in {@code wanted}. */
    static boolean supportsAny(DeviceProfile device, Image image, Format format, long wanted) {
        if (image.externalFormat() != 0) {
            return (externalFeatures(device, image.externalFormat()) & wanted) != 0;
        }
        if (image.tiling() != Tiling.DRM_FORMAT_MODIFIER) {
            return (device.support(format).featuresFor(image) & wanted) != 0;
        }
        return underModifier(device, image, format, modifier -> (modifier.tilingFeatures() & wanted) != 0);
    }

    /** Whether {@code test} holds for the modifier that the driver picks; there is no answer if the pick decides. */
    static boolean underModifier(
            DeviceProfile device, Image image, Format format, Predicate<FormatSupport.Modifier> test) {
        List<FormatSupport.Modifier> offered = device.support(format).modifiers();
        int passing = 0;
        for (long listed : image.drmFormatModifiers()) {
            if (offered.stream().anyMatch(modifier -> modifier.drmFormatModifier() == listed && test.test(modifier))) {
                passing++;
            }
        }
        if (passing > 0 && passing < image.drmFormatModifiers().size()) {
            throw new MissingAnswerException("which of the listed modifiers the driver picks");
        }
        return passing > 0;
    }

    /** The features that {@code format} has under any tiling. */
    static long potentialFeatures(DeviceProfile device, Format format) {
        FormatSupport support = device.support(format);
        long features = support.linearTilingFeatures() | support.optimalTilingFeatures();
        for (FormatSupport.Modifier modifier : support.modifiers()) {
            features |= modifier.tilingFeatures();
        }
        return features;
    }

    static long externalFeatures(DeviceProfile device, long externalFormat) {
        return device.externalFormats().getOrDefault(externalFormat, 0L);
    }

    private static boolean isPlainColor(Format format) {
        return !format.isDepthOrStencil() && format != Format.A8_UNORM && format != Format.UNDEFINED;
    }

    private static List<String> componentSizes(Format format) {
        return format.components().stream()
                .map(c -> c.name() + ":" + c.bits())
                .sorted()
                .toList();
    }
}
