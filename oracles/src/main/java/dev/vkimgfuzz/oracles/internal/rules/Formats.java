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

/** What rules ask about formats. */
final class Formats {
    static final long RENDERABLE = FormatFeature.COLOR_ATTACHMENT.bit() | FormatFeature.DEPTH_STENCIL_ATTACHMENT.bit();

    private Formats() {}

    /** Whether the formats have blocks of one size. Depth, stencil and alpha-only formats match only themselves. */
    static boolean sizeCompatible(Format a, Format b) {
        return a == b || (isPlainColor(a) && isPlainColor(b) && a.blockSize() == b.blockSize());
    }

    /** Whether a block-texel-compatible image of format {@code image} may be viewed as {@code view}. */
    static boolean viewsBlocks(Format image, Format view) {
        return view.isCompatibleWith(image) || (!view.isCompressed() && sizeCompatible(image, view));
    }

    static boolean isHalvedInX(Format format) {
        return format.chroma() == 420 || format.chroma() == 422;
    }

    static boolean isHalvedInY(Format format) {
        return format.chroma() == 420;
    }

    static boolean is2Plane444(Format format) {
        return format.chroma() == 444 && format.aspects().size() == 2;
    }

    static boolean allows2Plane444(Subject on) {
        return on.device.minorVersion() >= 3 || on.has(Feature.YCBCR_2_PLANE_444_FORMATS);
    }

    static boolean has64BitComponents(Format format) {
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
}
