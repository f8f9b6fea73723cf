package dev.vkimgfuzz.oracles.profile;

import dev.vkimgfuzz.oracles.internal.schema.Withers;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.QueueKind;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A logical device as the oracles see it: only what is enabled counts.
 *
 * @param driver the driver's name and version, for people
 * @param minorVersion the x of Vulkan 1.x; 2 for Vulkan SC 1.0, which builds on Vulkan 1.2
 * @param safetyCritical whether this is Vulkan SC
 * @param formats a format that is absent is unknown; an unsupported one maps to {@link FormatSupport#NONE}
 * @param externalFormats the format features of each QNX external format
 * @param queues the minImageTransferGranularity of each kind of queue family that the device is known to have
 */
@Withers
public record DeviceProfile(
        String deviceName,
        String driver,
        int minorVersion,
        boolean safetyCritical,
        Set<Extension> extensions,
        Set<Feature> features,
        Map<Limit, Long> limits,
        List<Flags<MemoryProperty>> memoryTypes,
        Map<Format, FormatSupport> formats,
        Map<Long, Long> externalFormats,
        ImageSupport imageSupport,
        Map<QueueKind, Extent> queues)
        implements DeviceProfileBuilder.With {

    public DeviceProfile {
        extensions = copy(extensions, Extension.class);
        features = copy(features, Feature.class);
        limits = FrozenMap.of(limits, Limit.class);
        memoryTypes = List.copyOf(memoryTypes);
        formats = FrozenMap.of(formats, Format.class);
        externalFormats = Map.copyOf(externalFormats);
        queues = FrozenMap.of(queues, QueueKind.class);
    }

    /** A profile that says nothing of queues. */
    public DeviceProfile(
            String deviceName,
            String driver,
            int minorVersion,
            boolean safetyCritical,
            Set<Extension> extensions,
            Set<Feature> features,
            Map<Limit, Long> limits,
            List<Flags<MemoryProperty>> memoryTypes,
            Map<Format, FormatSupport> formats,
            Map<Long, Long> externalFormats,
            ImageSupport imageSupport) {
        this(
                deviceName,
                driver,
                minorVersion,
                safetyCritical,
                extensions,
                features,
                limits,
                memoryTypes,
                formats,
                externalFormats,
                imageSupport,
                Map.of());
    }

    public boolean has(Feature feature) {
        return features.contains(feature);
    }

    /** Whether the extension is enabled or part of the device's version. */
    public boolean has(Extension extension) {
        return extension.isCoreIn(minorVersion) || extensions.contains(extension);
    }

    /** Whether the device's version or an enabled extension defines {@code format}. */
    public boolean defines(Format format) {
        if (format.minorVersion() <= minorVersion) {
            return true;
        }
        if (format.minorVersion() == 3) {
            Extension uncompressed =
                    format.isMultiPlanar() ? Extension.YCBCR_2_PLANE_444_FORMATS : Extension.FORMATS_4444;
            return has(format.isCompressed() ? Extension.TEXTURE_COMPRESSION_ASTC_HDR : uncompressed);
        }
        return format.minorVersion() == 4 && has(Extension.MAINTENANCE_5);
    }

    /** Whether a sampled view of {@code format} must have a Y'CbCr conversion. */
    public boolean needsYcbcrConversion(Format format) {
        return format.chroma() != 0
                && !(format == Format.R10X6G10X6B10X6A10X6_UNORM_4PACK16
                        && has(Feature.FORMAT_RGBA10X6_WITHOUT_YCBCR_SAMPLER));
    }

    /** The limit's value; throws {@link MissingAnswerException} if the profile lacks it. */
    public long limit(Limit limit) {
        Long value = limits.get(limit);
        if (value == null) {
            throw new MissingAnswerException("what " + limit.label() + " is");
        }
        return value;
    }

    /** The format's features; throws {@link MissingAnswerException} if the profile lacks them. */
    public FormatSupport support(Format format) {
        FormatSupport support =
                format == Format.UNDEFINED || !defines(format) ? FormatSupport.NONE : formats.get(format);
        if (support == null) {
            throw new MissingAnswerException("which features " + format.label() + " has");
        }
        return support;
    }

    /**
     * The image creation limits of {@code image}, or empty if the device does not support its kind.
     *
     * @throws MissingAnswerException if the profile lacks the answer
     */
    public Optional<ImageLimits> limitsOf(Image image) {
        Optional<ImageLimits> all = Optional.empty();
        for (ImageQuery query : ImageQuery.allFor(image)) {
            Optional<ImageLimits> one = imageSupport.query(query);
            if (one.isEmpty()) {
                return one;
            }
            all = all.isEmpty() ? one : Optional.of(all.get().and(one.get()));
        }
        return all;
    }

    /** This device when created without {@code disabled}. */
    public DeviceProfile without(Collection<Feature> disabled) {
        if (Collections.disjoint(features, disabled)) {
            return this;
        }
        Set<Feature> rest = EnumSet.copyOf(features);
        rest.removeAll(disabled);
        return withFeatures(rest);
    }

    private static <E extends Enum<E>> Set<E> copy(Set<E> set, Class<E> type) {
        Set<E> copy = EnumSet.noneOf(type);
        copy.addAll(set);
        return Collections.unmodifiableSet(copy);
    }
}
