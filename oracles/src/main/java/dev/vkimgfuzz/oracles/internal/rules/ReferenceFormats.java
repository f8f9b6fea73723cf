package dev.vkimgfuzz.oracles.internal.rules;

import static dev.vkimgfuzz.oracles.profile.FormatFeature.BLIT_DST;
import static dev.vkimgfuzz.oracles.profile.FormatFeature.BLIT_SRC;
import static dev.vkimgfuzz.oracles.profile.FormatFeature.COLOR_ATTACHMENT;
import static dev.vkimgfuzz.oracles.profile.FormatFeature.COSITED_CHROMA_SAMPLES;
import static dev.vkimgfuzz.oracles.profile.FormatFeature.DEPTH_STENCIL_ATTACHMENT;
import static dev.vkimgfuzz.oracles.profile.FormatFeature.DISJOINT;
import static dev.vkimgfuzz.oracles.profile.FormatFeature.FRAGMENT_DENSITY_MAP;
import static dev.vkimgfuzz.oracles.profile.FormatFeature.FRAGMENT_SHADING_RATE_ATTACHMENT;
import static dev.vkimgfuzz.oracles.profile.FormatFeature.HOST_IMAGE_TRANSFER;
import static dev.vkimgfuzz.oracles.profile.FormatFeature.MIDPOINT_CHROMA_SAMPLES;
import static dev.vkimgfuzz.oracles.profile.FormatFeature.SAMPLED_IMAGE;
import static dev.vkimgfuzz.oracles.profile.FormatFeature.SAMPLED_IMAGE_DEPTH_COMPARISON;
import static dev.vkimgfuzz.oracles.profile.FormatFeature.SAMPLED_IMAGE_FILTER_LINEAR;
import static dev.vkimgfuzz.oracles.profile.FormatFeature.STORAGE_IMAGE;
import static dev.vkimgfuzz.oracles.profile.FormatFeature.STORAGE_READ_WITHOUT_FORMAT;
import static dev.vkimgfuzz.oracles.profile.FormatFeature.STORAGE_WRITE_WITHOUT_FORMAT;
import static dev.vkimgfuzz.oracles.profile.FormatFeature.TRANSFER_DST;
import static dev.vkimgfuzz.oracles.profile.FormatFeature.TRANSFER_SRC;

import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Numeric;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.FormatFeature;
import dev.vkimgfuzz.oracles.profile.FormatSupport;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The format features of the reference devices. The gaps are deliberate: each lets some rule be broken. */
final class ReferenceFormats {
    private static final long COPIES = bits(TRANSFER_SRC, TRANSFER_DST, HOST_IMAGE_TRANSFER);
    private static final long WITHOUT_FORMAT = bits(STORAGE_READ_WITHOUT_FORMAT, STORAGE_WRITE_WITHOUT_FORMAT);
    private static final long CHROMA = bits(MIDPOINT_CHROMA_SAMPLES, COSITED_CHROMA_SAMPLES);

    private ReferenceFormats() {}

    static Map<Format, FormatSupport> of(DeviceProfile device) {
        long absent = (device.has(Extension.HOST_IMAGE_COPY) ? 0 : HOST_IMAGE_TRANSFER.bit())
                | (device.has(Extension.FORMAT_FEATURE_FLAGS_2)
                        ? 0
                        : WITHOUT_FORMAT | SAMPLED_IMAGE_DEPTH_COMPARISON.bit())
                | (device.has(Extension.FRAGMENT_DENSITY_MAP) ? 0 : FRAGMENT_DENSITY_MAP.bit())
                | (device.has(Extension.FRAGMENT_SHADING_RATE) ? 0 : FRAGMENT_SHADING_RATE_ATTACHMENT.bit());
        Map<Format, FormatSupport> formats = new EnumMap<>(Format.class);
        for (Format format : Format.values()) {
            long optimal = isOffered(format, device) ? (usual(format) | extras(format)) & ~gaps(format) & ~absent : 0;
            long linear = format.isCompressed()
                    ? 0
                    : optimal & (format.isDepthOrStencil() ? COPIES : ~bits(FRAGMENT_DENSITY_MAP));
            formats.put(format, new FormatSupport(linear, optimal, modifiers(format, linear, device)));
        }
        return formats;
    }

    private static List<FormatSupport.Modifier> modifiers(Format format, long features, DeviceProfile device) {
        if (features == 0 || format.isDepthOrStencil() || !device.has(Extension.IMAGE_DRM_FORMAT_MODIFIER)) {
            return List.of();
        }
        int planes = format.aspects().size();
        return List.of(
                new FormatSupport.Modifier(FormatSupport.Modifier.LINEAR, planes, features),
                new FormatSupport.Modifier(
                        ReferenceProfiles.TILED_MODIFIER,
                        planes + 1L,
                        features & ~(STORAGE_IMAGE.bit() | WITHOUT_FORMAT)));
    }

    private static boolean isOffered(Format format, DeviceProfile device) {
        if (format == Format.UNDEFINED || !device.defines(format)) {
            return false;
        }
        return switch (format.compression()) {
            case "" -> format.chroma() == 0 || device.has(Feature.SAMPLER_YCBCR_CONVERSION);
            case "BC" -> device.has(Feature.TEXTURE_COMPRESSION_BC);
            case "ASTC LDR" -> device.has(Feature.TEXTURE_COMPRESSION_ASTC_LDR);
            case "ASTC HDR" -> device.has(Feature.TEXTURE_COMPRESSION_ASTC_HDR);
            default -> device.has(Feature.TEXTURE_COMPRESSION_ETC2);
        };
    }

    private static long usual(Format format) {
        long sampled = COPIES | SAMPLED_IMAGE.bit();
        Numeric numeric = format.numeric();
        if (format.chroma() != 0) {
            return sampled | CHROMA | (format.isMultiPlanar() ? DISJOINT.bit() : 0);
        }
        if (format.isDepthOrStencil()) {
            return sampled
                    | bits(DEPTH_STENCIL_ATTACHMENT, BLIT_SRC, BLIT_DST)
                    | (format.hasDepth() ? SAMPLED_IMAGE_DEPTH_COMPARISON.bit() : 0);
        }
        if (numeric == Numeric.USCALED || numeric == Numeric.SSCALED || Formats.has64BitComponents(format)) {
            return COPIES;
        }
        long read = sampled | BLIT_SRC.bit() | (numeric.isInteger() ? 0 : SAMPLED_IMAGE_FILTER_LINEAR.bit());
        if (format.isCompressed() || format.blockSize() % 3 == 0 || format == Format.E5B9G9R9_UFLOAT_PACK32) {
            return read;
        }
        return read
                | bits(COLOR_ATTACHMENT, BLIT_DST)
                | (format.spirvFormat().isEmpty() ? 0 : STORAGE_IMAGE.bit() | WITHOUT_FORMAT);
    }

    private static long extras(Format format) {
        return switch (format) {
            case R8_UINT -> FRAGMENT_SHADING_RATE_ATTACHMENT.bit();
            case R8G8_UNORM -> FRAGMENT_DENSITY_MAP.bit();
            case B8G8R8A8_UNORM -> STORAGE_IMAGE.bit() | WITHOUT_FORMAT;
            case A8B8G8R8_UNORM_PACK32 -> STORAGE_IMAGE.bit();
            default -> 0;
        };
    }

    private static long gaps(Format format) {
        return switch (format) {
            case R4G4_UNORM_PACK8, B8G8R8A8_USCALED, B8G8R8A8_SSCALED, D16_UNORM_S8_UINT -> -1;
            case A2R10G10B10_SNORM_PACK32 -> COPIES;
            case A2B10G10R10_SNORM_PACK32 -> bits(HOST_IMAGE_TRANSFER, BLIT_SRC, BLIT_DST);
            case X8_D24_UNORM_PACK32 -> bits(DEPTH_STENCIL_ATTACHMENT, BLIT_DST);
            case G8_B8R8_2PLANE_422_UNORM -> bits(DISJOINT, COSITED_CHROMA_SAMPLES);
            case G8_B8_R8_3PLANE_422_UNORM -> MIDPOINT_CHROMA_SAMPLES.bit();
            default -> 0;
        };
    }

    private static long bits(FormatFeature... features) {
        long bits = 0;
        for (FormatFeature feature : features) {
            bits |= feature.bit();
        }
        return bits;
    }
}
