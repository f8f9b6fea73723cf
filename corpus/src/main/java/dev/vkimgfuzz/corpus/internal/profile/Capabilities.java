package dev.vkimgfuzz.corpus.internal.profile;

import dev.vkimgfuzz.corpus.internal.json.Node;
import dev.vkimgfuzz.oracles.internal.support.Guarantees;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.FormatFeature;
import dev.vkimgfuzz.oracles.profile.FormatSupport;
import dev.vkimgfuzz.oracles.profile.Limit;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The sum of the capabilities of a Vulkan profile. Names that no rule uses are passed over. */
final class Capabilities {
    private static final Pattern VENDOR = Pattern.compile("(_BIT)?(_KHR|_EXT)?$");
    private static final Pattern SAMPLES = Pattern.compile("VK_SAMPLE_COUNT_(\\d{1,2})_BIT");
    private static final List<String> RESOLVE_MODES = List.of("SAMPLE_ZERO", "AVERAGE", "MIN", "MAX");
    private static final Map<String, Format> FORMATS =
            byName(Format.values(), format -> stem(format.vk().full()));
    private static final Map<String, FormatFeature> FORMAT_FEATURES =
            byName(FormatFeature.values(), FormatFeature::name);
    private static final Map<String, Extension> EXTENSIONS = byName(Extension.values(), Extension::label);
    private static final Map<String, Feature> FEATURES = byName(Feature.values(), Feature::label);

    private final Set<Extension> extensions = EnumSet.noneOf(Extension.class);
    private final Set<Feature> features = EnumSet.noneOf(Feature.class);
    private final Map<String, Long> properties = new HashMap<>();
    private final Map<Format, FormatSupport> formats = new EnumMap<>(Format.class);
    private String deviceName = "";
    private String driver = "";

    private static <E> Map<String, E> byName(E[] constants, Function<E, String> name) {
        return Stream.of(constants).collect(Collectors.toMap(name, constant -> constant));
    }

    private static String stem(String name) {
        return VENDOR.matcher(name).replaceFirst("");
    }

    void add(Node block) {
        block.get("extensions").fields().keySet().stream()
                .map(EXTENSIONS::get)
                .filter(Objects::nonNull)
                .forEach(extensions::add);
        for (Node struct : block.get("features").fields().values()) {
            struct.fields()
                    .forEach((name, value) -> Optional.ofNullable(FEATURES.get(name))
                            .filter(feature -> numberOf(value) == 1)
                            .ifPresent(features::add));
        }
        block.get("properties").fields().values().forEach(this::addProperties);
        block.get("formats")
                .fields()
                .forEach((name, structs) -> Optional.ofNullable(FORMATS.get(stem(name)))
                        .ifPresent(format -> structs.fields().values().forEach(struct -> addFormat(format, struct))));
        int families = block.get("queueFamiliesProperties").items().size();
        if (families > 0) {
            properties.merge(Limit.QUEUE_FAMILY_COUNT.label(), (long) families, Math::max);
        }
    }

    private void addProperties(Node struct) {
        deviceName = struct.get("deviceName").isNull()
                ? deviceName
                : struct.get("deviceName").word();
        driver = struct.get("driverInfo").isNull()
                ? driver
                : struct.get("driverInfo").word();
        struct.fields().forEach((name, value) -> {
            if (name.equals("limits")) {
                addProperties(value);
            } else if (name.equals("minFragmentDensityTexelSize")) {
                properties.put(Limit.MIN_FRAGMENT_DENSITY_TEXEL_WIDTH.label(), numberOf(value.get("width")));
                properties.put(Limit.MIN_FRAGMENT_DENSITY_TEXEL_HEIGHT.label(), numberOf(value.get("height")));
            } else {
                // A profile states a limit again to raise it.
                properties.merge(name, numberOf(value), value.items().isEmpty() ? Math::max : (a, b) -> a | b);
            }
        });
    }

    /** A number, a boolean, or a list of sample counts or resolve modes. */
    private static long numberOf(Node value) {
        long bits = value.word().equals("true") ? 1 : value.number().orElse(0);
        for (Node flag : value.items()) {
            Matcher samples = SAMPLES.matcher(flag.word());
            int mode = RESOLVE_MODES.indexOf(stem(flag.word()).replace("VK_RESOLVE_MODE_", ""));
            bits |= samples.matches() ? Long.parseLong(samples.group(1)) : mode < 0 ? 0 : 1L << mode;
        }
        return bits;
    }

    private void addFormat(Format format, Node struct) {
        Node own = struct.get("formatProperties").isNull() ? struct : struct.get("formatProperties");
        FormatSupport old = formats.getOrDefault(format, FormatSupport.NONE);
        formats.put(
                format,
                new FormatSupport(
                        old.linearTilingFeatures() | featuresOf(own.get("linearTilingFeatures")),
                        old.optimalTilingFeatures() | featuresOf(own.get("optimalTilingFeatures")),
                        List.of()));
    }

    private static long featuresOf(Node names) {
        return names.items().stream()
                .map(name -> FORMAT_FEATURES.get(stem(name.word()).replaceFirst("^VK_FORMAT_FEATURE_(2_)?", "")))
                .filter(Objects::nonNull)
                .mapToLong(FormatFeature::bit)
                .reduce(0, (a, b) -> a | b);
    }

    DeviceProfile toProfile(String name, int minorVersion) {
        Map<Format, FormatSupport> all = new EnumMap<>(Format.class);
        // A device's report lists every format that it has. A set of requirements is silent about the others.
        if (!deviceName.isEmpty() && !formats.isEmpty()) {
            Stream.of(Format.values()).forEach(format -> all.put(format, FormatSupport.NONE));
        }
        all.putAll(formats);
        return Guarantees.complete(
                new DeviceProfile(
                        deviceName.isEmpty() ? name : deviceName,
                        driver,
                        minorVersion,
                        false,
                        extensions,
                        features,
                        Map.of(),
                        List.of(),
                        all,
                        Map.of(),
                        query -> Optional.empty()),
                properties);
    }
}
