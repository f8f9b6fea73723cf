package dev.vkimgfuzz.oracles.internal.support;

import static java.util.Map.entry;

import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.HandleType;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.SampleCount;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.FormatSupport;
import dev.vkimgfuzz.oracles.profile.ImageLimits;
import dev.vkimgfuzz.oracles.profile.ImageQuery;
import dev.vkimgfuzz.oracles.profile.ImageSupport;
import dev.vkimgfuzz.oracles.profile.Limit;
import dev.vkimgfuzz.oracles.profile.MissingAnswerException;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the specification promises of a device, for a report that holds its features and limits but no image format properties. */
public final class Guarantees implements ImageSupport {
    private static final Flags<ImageFlag> ORDINARY_FLAGS = Flags.of(
            ImageFlag.MUTABLE_FORMAT, ImageFlag.CUBE_COMPATIBLE, ImageFlag.ARRAY_2D_COMPATIBLE, ImageFlag.ALIAS);
    private static final long LEAST_RESOURCE_SIZE = 1L << 31;

    /** The "Required Limits" that image format properties must reach. Sample counts are masks. */
    private static final Map<String, Long> LEAST = Map.ofEntries(
            entry("maxImageDimension1D", 4096L),
            entry("maxImageDimension2D", 4096L),
            entry("maxImageDimension3D", 256L),
            entry("maxImageDimensionCube", 4096L),
            entry("maxImageArrayLayers", 256L),
            entry("maxFramebufferWidth", 4096L),
            entry("maxFramebufferHeight", 4096L),
            entry("maxFramebufferLayers", 256L),
            entry("maxColorAttachments", 4L),
            entry("framebufferColorSampleCounts", 5L),
            entry("framebufferDepthSampleCounts", 5L),
            entry("framebufferStencilSampleCounts", 5L),
            entry("sampledImageColorSampleCounts", 5L),
            entry("sampledImageDepthSampleCounts", 5L),
            entry("sampledImageStencilSampleCounts", 5L));

    /** The features that each minor version of Vulkan requires. */
    private static final Map<Integer, List<String>> CORE_FEATURES = Map.of(
            1, List.of("multiview"),
            2, List.of("imagelessFramebuffer", "separateDepthStencilLayouts"),
            3, List.of("dynamicRendering", "maintenance4", "synchronization2"),
            4,
                    List.of(
                            "fragmentStoresAndAtomics",
                            "imageCubeArray",
                            "independentBlend",
                            "maintenance5",
                            "maintenance6",
                            "samplerYcbcrConversion",
                            "shaderStorageImageExtendedFormats"));

    private final DeviceProfile device;
    private final Map<String, Long> properties;

    private Guarantees(DeviceProfile device, Map<String, Long> properties) {
        this.device = device;
        this.properties = properties;
    }

    /**
     * {@code report} with its limits, with the features and formats that every such device has, and with the least image support.
     *
     * @param stated the report's properties, by their names in Vulkan
     */
    public static DeviceProfile complete(DeviceProfile report, Map<String, Long> stated) {
        DeviceProfile reported = report.withFeatures(Stream.of(Feature.values())
                .filter(feature -> report.has(feature)
                        || CORE_FEATURES.entrySet().stream()
                                .anyMatch(core -> core.getKey() <= report.minorVersion()
                                        && core.getValue().contains(feature.label())))
                .collect(Collectors.toSet()));
        Map<String, Long> properties = new HashMap<>(LEAST);
        properties.putAll(stated);
        Map<Limit, Long> limits = new EnumMap<>(Limit.class);
        for (Limit limit : Limit.values()) {
            Optional.ofNullable(properties.get(limit.label())).ifPresent(value -> limits.put(limit, value));
        }
        Map<Format, FormatSupport> formats = new EnumMap<>(Format.class);
        for (Format format : Format.values()) {
            FormatSupport own = reported.formats().get(format);
            long optimal = own == null ? 0 : own.optimalTilingFeatures();
            for (Requirement one : RequiredFormats.of(format, reported)) {
                boolean applies = one.tiling() == Tiling.OPTIMAL && (optimal & one.given()) == one.given();
                optimal |= applies ? one.wanted() : 0;
            }
            if (own != null || optimal != 0) {
                formats.put(
                        format, new FormatSupport(own == null ? 0 : own.linearTilingFeatures(), optimal, List.of()));
            }
        }
        DeviceProfile device = reported.withLimits(limits).withFormats(formats);
        return device.withImageSupport(new Guarantees(device, properties));
    }

    @Override
    public Optional<ImageLimits> query(ImageQuery query) {
        FormatSupport support = device.support(query.format());
        long features =
                query.tiling() == Tiling.LINEAR ? support.linearTilingFeatures() : support.optimalTilingFeatures();
        Flags<Usage> usage = query.usage().with(query.stencilUsage().orElse(query.usage()));
        if (query.tiling() != Tiling.DRM_FORMAT_MODIFIER
                && !query.flags().has(ImageFlag.EXTENDED_USAGE)
                && !FeatureUsages.allowedBy(features).hasAll(usage)) {
            return Optional.empty();
        }
        if (!isPromised(query)) {
            throw new MissingAnswerException(
                    "whether this kind of %s image is supported, and the specification does not promise it"
                            .formatted(query.format().label()));
        }
        boolean cube = query.flags().has(ImageFlag.CUBE_COMPATIBLE);
        long side = property(
                "maxImageDimension" + (cube ? "Cube" : query.imageType().label()));
        boolean volume = query.imageType() == ImageType.TYPE_3D;
        Extent extent = new Extent(side, query.imageType() == ImageType.TYPE_1D ? 1 : side, volume ? side : 1);
        boolean ycbcr = query.format().chroma() != 0;
        boolean single = ycbcr
                || cube
                || query.imageType() != ImageType.TYPE_2D
                || (features & FeatureUsages.anyOf(Usage.INPUT_ATTACHMENT)) == 0;
        long samples = SampleLimit.of(query.format(), usage).stream()
                .mapToLong(limit -> property(limit.label()))
                .reduce((a, b) -> a & b)
                .orElse(1);
        return Optional.of(new ImageLimits(
                extent,
                ycbcr ? 1 : extent.fullMipChain(),
                ycbcr || volume ? 1 : property("maxImageArrayLayers"),
                new Flags<>(SampleCount.class, single ? 1 : (int) samples | 1),
                LEAST_RESOURCE_SIZE,
                Flags.none(HandleType.class)));
    }

    private static boolean isPromised(ImageQuery query) {
        return query.tiling() == Tiling.OPTIMAL
                && query.handleType().isEmpty()
                && ORDINARY_FLAGS.hasAll(query.flags())
                && Requirement.typesOf(query.format()).contains(query.imageType());
    }

    private long property(String name) {
        return properties.getOrDefault(name, 1L);
    }
}
