package dev.vkimgfuzz.corpus.internal.profile;

import dev.vkimgfuzz.corpus.internal.io.Suggestions;
import dev.vkimgfuzz.corpus.internal.json.FormatFeatures;
import dev.vkimgfuzz.oracles.internal.schema.Omittable;
import dev.vkimgfuzz.oracles.internal.schema.Uint64;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.QueueKind;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.FormatSupport;
import dev.vkimgfuzz.oracles.profile.ImageLimits;
import dev.vkimgfuzz.oracles.profile.Limit;
import dev.vkimgfuzz.oracles.profile.MemoryProperty;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The content of a profile file. */
public record SavedProfile(
        String deviceName,
        @Omittable String driver,
        int minorVersion,
        @Omittable boolean safetyCritical,
        @Omittable Set<Extension> extensions,
        @Omittable Set<Feature> features,
        @Omittable @Uint64 Map<Limit, Long> limits,
        @Omittable List<Flags<MemoryProperty>> memoryTypes,
        @Omittable Map<QueueKind, Extent> queues,
        @Omittable List<FormatGroup> formats,
        @Omittable List<ExternalFormat> externalFormats,
        @Omittable Map<String, ImageLimits> imageLimits,
        @Omittable List<Table> imageSupport) {

    /** Formats that have the same features. */
    public record FormatGroup(
            List<Format> formats,
            @Omittable @FormatFeatures long linearTilingFeatures,
            @Omittable @FormatFeatures long optimalTilingFeatures,
            @Omittable List<FormatSupport.Modifier> modifiers) {}

    public record ExternalFormat(
            @Uint64 long externalFormat, @FormatFeatures long formatFeatures) {}

    public SavedProfile {
        if (minorVersion < 0 || minorVersion > 4) {
            throw new IllegalArgumentException(
                    "minorVersion " + minorVersion + " is out of range; use the x of Vulkan 1.x, from 0 to 4");
        }
        requireDistinct(
                "formats",
                formats.stream().flatMap(group -> group.formats().stream()).map(Format::label));
        requireDistinct(
                "externalFormats",
                externalFormats.stream().map(external -> Long.toUnsignedString(external.externalFormat())));
        if (imageLimits.keySet().stream().anyMatch(Row.UNSUPPORTED::equalsIgnoreCase)) {
            throw new IllegalArgumentException(
                    "imageLimits: the name \"" + Row.UNSUPPORTED + "\" is reserved; choose another");
        }
        requireDistinct("imageLimits", imageLimits.keySet().stream().map(name -> name.toLowerCase(Locale.ROOT)));
        SavedSupport.requireKnownLimits(imageLimits, imageSupport);
    }

    /** Asks the device, unless the profile was itself read from a file. */
    public static SavedProfile of(DeviceProfile device) {
        SavedSupport support = device.imageSupport() instanceof SavedSupport saved ? saved : Capture.of(device);
        Map<FormatSupport, List<Format>> alike = new LinkedHashMap<>();
        device.formats()
                .forEach((format, features) -> alike.computeIfAbsent(features, key -> new ArrayList<>())
                        .add(format));
        List<FormatGroup> groups = new ArrayList<>();
        alike.forEach((features, formats) -> groups.add(new FormatGroup(
                formats, features.linearTilingFeatures(), features.optimalTilingFeatures(), features.modifiers())));
        List<ExternalFormat> external = new ArrayList<>();
        new TreeMap<>(device.externalFormats())
                .forEach((format, features) -> external.add(new ExternalFormat(format, features)));
        return new SavedProfile(
                device.deviceName(),
                device.driver(),
                device.minorVersion(),
                device.safetyCritical(),
                device.extensions(),
                device.features(),
                device.limits(),
                device.memoryTypes().stream().map(Capture::namedBits).toList(),
                device.queues(),
                groups,
                external,
                support.limits(),
                support.tables());
    }

    public DeviceProfile toProfile() {
        Map<Format, FormatSupport> byFormat = new EnumMap<>(Format.class);
        for (FormatGroup group : formats) {
            FormatSupport support =
                    new FormatSupport(group.linearTilingFeatures(), group.optimalTilingFeatures(), group.modifiers());
            group.formats().forEach(format -> byFormat.put(format, support));
        }
        Map<Long, Long> external = externalFormats.stream()
                .collect(Collectors.toMap(ExternalFormat::externalFormat, ExternalFormat::formatFeatures));
        DeviceProfile device = new DeviceProfile(
                deviceName,
                driver,
                minorVersion,
                safetyCritical,
                extensions,
                features,
                limits,
                memoryTypes,
                byFormat,
                external,
                SavedSupport::unanswered,
                queues);
        return device.withImageSupport(new SavedSupport(device, imageLimits, imageSupport));
    }

    private static void requireDistinct(String field, Stream<String> names) {
        Set<String> seen = new HashSet<>();
        names.forEach(name -> {
            if (!seen.add(name)) {
                throw new IllegalArgumentException(
                        field + ": " + Suggestions.quote(name) + " is listed twice; remove one of the two");
            }
        });
    }
}
