package dev.vkimgfuzz.oracles.internal.rules;

import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.QueueKind;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.FormatFeature;
import dev.vkimgfuzz.oracles.profile.Limit;
import dev.vkimgfuzz.oracles.profile.MemoryProperty;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Made-up but plausible devices, for examples, tests and judging without a driver. */
public final class ReferenceProfiles {
    /** The one QNX external format that the devices with that extension know. */
    public static final long EXTERNAL_FORMAT = 0x51;
    /** A modifier that is not linear. It adds one memory plane to those of the format. */
    public static final long TILED_MODIFIER = 0x0100_0000_0000_0004L;

    private static final DeviceProfile EVERYTHING =
            device("everything", 4, false, EnumSet.allOf(Extension.class), EnumSet.allOf(Feature.class));
    private static final DeviceProfile MINIMAL = device("minimal", 1, false, Set.of(), Set.of(Feature.MULTIVIEW));
    private static final DeviceProfile SAFETY_CRITICAL = device(
            "safety-critical",
            2,
            true,
            EnumSet.of(
                    Extension.COPY_COMMANDS_2,
                    Extension.ASTC_DECODE_MODE,
                    Extension.FRAGMENT_SHADING_RATE,
                    Extension.IMAGE_DRM_FORMAT_MODIFIER,
                    Extension.EXTERNAL_MEMORY_FD,
                    Extension.EXTERNAL_MEMORY_DMA_BUF,
                    Extension.EXTERNAL_MEMORY_SCREEN_BUFFER),
            EnumSet.of(
                    Feature.IMAGE_CUBE_ARRAY,
                    Feature.MULTIVIEW,
                    Feature.SAMPLER_YCBCR_CONVERSION,
                    Feature.TEXTURE_COMPRESSION_ETC2,
                    Feature.TEXTURE_COMPRESSION_ASTC_LDR,
                    Feature.ATTACHMENT_FRAGMENT_SHADING_RATE));

    private ReferenceProfiles() {}

    /** Vulkan 1.4 with every extension and feature, and with the gaps in format support that real devices have. */
    public static DeviceProfile everything() {
        return EVERYTHING;
    }

    /** Vulkan 1.1 with nothing optional. */
    public static DeviceProfile minimal() {
        return MINIMAL;
    }

    /** Vulkan SC 1.0 on QNX, with room reserved for views of 4 mips, 8 layers, and 2 mips if layered. */
    public static DeviceProfile safetyCritical() {
        return SAFETY_CRITICAL;
    }

    private static DeviceProfile device(
            String name, int minorVersion, boolean safetyCritical, Set<Extension> extensions, Set<Feature> features) {
        Map<Limit, Long> limits = new EnumMap<>(Limit.class);
        for (Limit limit : Limit.values()) {
            limits.put(limit, value(limit, minorVersion));
        }
        Flags<MemoryProperty> local = Flags.of(MemoryProperty.DEVICE_LOCAL);
        List<Flags<MemoryProperty>> memory =
                new ArrayList<>(List.of(local, Flags.of(MemoryProperty.HOST_VISIBLE, MemoryProperty.HOST_COHERENT)));
        if (features.contains(Feature.PROTECTED_MEMORY)) {
            memory.add(local.with(MemoryProperty.PROTECTED));
        }
        Map<Long, Long> external = extensions.contains(Extension.EXTERNAL_MEMORY_SCREEN_BUFFER)
                ? Map.of(
                        EXTERNAL_FORMAT,
                        FormatFeature.SAMPLED_IMAGE.bit() | FormatFeature.MIDPOINT_CHROMA_SAMPLES.bit())
                : Map.of();
        DeviceProfile bare = new DeviceProfile(
                "reference device: " + name,
                "none",
                minorVersion,
                safetyCritical,
                extensions,
                features,
                limits,
                memory,
                Map.of(),
                external,
                query -> Optional.empty(),
                Map.of(
                        QueueKind.UNIVERSAL,
                        Extent.ONE,
                        QueueKind.COMPUTE,
                        Extent.ONE,
                        QueueKind.TRANSFER,
                        new Extent(4, 4, 4)));
        DeviceProfile withFormats = bare.withFormats(ReferenceFormats.of(bare));
        return withFormats.withImageSupport(new ReferenceImageSupport(withFormats));
    }

    private static long value(Limit limit, int minorVersion) {
        return switch (limit) {
            case MAX_FRAMEBUFFER_WIDTH, MAX_FRAMEBUFFER_HEIGHT -> 4096;
            case MAX_IMAGE_DIMENSION_2D -> 8192;
            case MAX_FRAMEBUFFER_LAYERS -> 256;
            case MAX_IMAGE_ARRAY_LAYERS -> 512;
            case MAX_MULTIVIEW_VIEW_COUNT -> 6;
            case BUFFER_IMAGE_GRANULARITY -> 1024;
            case SPARSE_ADDRESS_SPACE_SIZE -> 1L << 36;
            case QUEUE_FAMILY_COUNT -> 3;
            case RESIDENCY_STANDARD_2D_BLOCK_SHAPE,
                    RESIDENCY_STANDARD_2D_MULTISAMPLE_BLOCK_SHAPE,
                    RESIDENCY_STANDARD_3D_BLOCK_SHAPE,
                    RESIDENCY_NON_RESIDENT_STRICT -> minorVersion >= 4 ? 1 : 0;
            case MIN_FRAGMENT_DENSITY_TEXEL_WIDTH, MIN_FRAGMENT_DENSITY_TEXEL_HEIGHT -> 16;
            case MAX_SUBSAMPLED_ARRAY_LAYERS, MAX_LAYERED_IMAGE_VIEW_MIP_LEVELS -> 2;
            case MAX_IMAGE_VIEW_MIP_LEVELS -> 4;
            case MAX_IMAGE_VIEW_ARRAY_LAYERS -> 8;
            case DEPTH_STENCIL_SWIZZLE_ONE_SUPPORT -> minorVersion >= 4 ? 1 : 0;
            case MAX_COLOR_ATTACHMENTS -> 4;
            case SUPPORTED_DEPTH_RESOLVE_MODES -> 0b0111;
            case SUPPORTED_STENCIL_RESOLVE_MODES -> 0b1101;
            // The rules for resolves differ with it, so one device has it and one does not.
            case INDEPENDENT_RESOLVE_NONE -> minorVersion == 2 ? 1 : 0;
            default -> 0;
        };
    }
}
