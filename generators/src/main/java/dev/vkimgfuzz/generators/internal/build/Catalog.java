package dev.vkimgfuzz.generators.internal.build;

import static java.util.Objects.requireNonNull;

import dev.vkimgfuzz.generators.internal.choice.Choices;
import dev.vkimgfuzz.generators.internal.choice.Dice;
import dev.vkimgfuzz.generators.internal.choice.Knob;
import dev.vkimgfuzz.oracles.internal.rules.Formats;
import dev.vkimgfuzz.oracles.internal.rules.Rules;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Numeric;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.SampleCount;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.ViewType;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.FormatSupport;
import dev.vkimgfuzz.oracles.profile.ImageLimits;
import dev.vkimgfuzz.oracles.profile.Limit;
import dev.vkimgfuzz.oracles.profile.MissingAnswerException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one logical device offers within a focus. Tables are made on first use; a gap in the profile counts as "no". */
final class Catalog {
    private static final List<Format> FORMATS = List.of(Format.values());

    final DeviceProfile profile;
    final Focus focus;
    final List<Feature> disabled;

    /** Whether the focus asks more of images than formats and types. Only then can a builder go astray. */
    final boolean steers;

    /** These three repeat an option to give it more weight. */
    final List<Scenario> scenarios = new ArrayList<>();

    final List<ImageType> imageTypes;
    final List<ViewType> viewTypes;

    private final Map<Scenario, List<Op>> ops = new EnumMap<>(Scenario.class);
    private final Map<Format, FormatSupport> supports = new EnumMap<>(Format.class);
    private final Map<Purpose, List<List<Format>>> pools = new ConcurrentHashMap<>();
    private final Map<Format, List<Format>> compatible = new ConcurrentHashMap<>();
    private final Map<Integer, List<Format>> bySize = new ConcurrentHashMap<>();

    Catalog(DeviceProfile device, Focus focus, List<Feature> disabled) {
        this.profile = device.without(disabled);
        this.focus = focus;
        this.disabled = disabled;
        steers = !focus.images().equals(ImageFocus.ANY);
        imageTypes = Stream.of(
                        ImageType.TYPE_2D,
                        ImageType.TYPE_2D,
                        ImageType.TYPE_2D,
                        ImageType.TYPE_2D,
                        ImageType.TYPE_3D,
                        ImageType.TYPE_3D,
                        ImageType.TYPE_1D)
                .filter(type ->
                        focus.imageTypes().contains(type) && focus.images().admits(type))
                .toList();
        viewTypes = Stream.concat(
                        Stream.of(ViewType.TYPE_2D, ViewType.TYPE_2D_ARRAY, ViewType.TYPE_2D_ARRAY),
                        Stream.of(ViewType.values()))
                .filter(type -> focus.viewTypes().contains(type)
                        && (type != ViewType.CUBE_ARRAY || has(Feature.IMAGE_CUBE_ARRAY)))
                .toList();
        for (Format format : FORMATS) {
            supports.put(
                    format,
                    isEnabled(format)
                            ? profile.formats().getOrDefault(format, FormatSupport.NONE)
                            : FormatSupport.NONE);
        }
        for (Scenario scenario : Scenario.values()) {
            List<Op> own = new ArrayList<>();
            for (Op op : Op.values()) {
                if (Scenario.of(op) == scenario && focus.ops().contains(op) && Rules.offers(profile, op)) {
                    own.add(op);
                }
            }
            ops.put(scenario, own);
            boolean wanted = switch (scenario) {
                case CREATION -> focus.creation();
                case LAYOUT -> focus.layouts();
                case SEQUENCE -> Sequences.arePossible(this);
                default -> false;
            };
            if ((wanted || !own.isEmpty()) && !imageTypes.isEmpty()) {
                scenarios.addAll(Collections.nCopies(scenario.percent(), scenario));
            }
        }
    }

    boolean has(Feature feature) {
        return profile.has(feature);
    }

    boolean has(Extension extension) {
        return profile.has(extension);
    }

    /** Whether the device can do what only the portability subset makes optional. */
    boolean conforms(Feature portability) {
        return !has(Extension.PORTABILITY_SUBSET) || has(portability);
    }

    long limit(Limit limit, long ifUnknown) {
        Long value = profile.limits().get(limit);
        return value == null ? ifUnknown : value;
    }

    List<Op> ops(Scenario scenario) {
        return ops.getOrDefault(scenario, List.of());
    }

    FormatSupport support(Format format) {
        return requireNonNull(supports.get(format));
    }

    /** The features under optimal tiling. */
    long features(Format format) {
        return support(format).optimalTilingFeatures();
    }

    /** The features that {@code format} has under the tiling of {@code image}. */
    long features(Format format, Image image) {
        return support(format).featuresFor(image);
    }

    @Nullable
    ImageLimits limitsOf(Image image) {
        try {
            return profile.limitsOf(image).orElse(null);
        } catch (MissingAnswerException e) {
            return null;
        }
    }

    /** A format of the focus, its kind chosen first; null if none suits. */
    @Nullable
    Format pick(Choices choices, Purpose purpose) {
        List<List<Format>> kinds = pools.get(purpose);
        if (kinds == null) {
            kinds = pool(purpose);
            pools.put(purpose, kinds);
        }
        return kinds.isEmpty() ? null : choices.pick(choices.pick(kinds));
    }

    /** The supported formats of the compatibility class of {@code format}. */
    List<Format> compatibleWith(Format format) {
        return compatible.computeIfAbsent(format, key -> supported(key::isCompatibleWith));
    }

    /** The supported format that differs from {@code format} in being sRGB or not, if there is one. */
    @Nullable
    Format srgbTwin(Format format) {
        String name = format.name();
        String twin = format.numeric() == Numeric.SRGB ? name.replace("SRGB", "UNORM") : name.replace("UNORM", "SRGB");
        for (Format other : compatibleWith(format)) {
            if (other != format && other.name().equals(twin)) {
                return other;
            }
        }
        return null;
    }

    /** The supported colour formats in which a block, or a texel of some plane, has {@code bytes}. */
    List<Format> ofSize(int bytes) {
        return bySize.computeIfAbsent(
                bytes,
                size -> supported(format -> !format.isDepthOrStencil()
                        && format.aspects().stream()
                                .anyMatch(aspect -> format.aspectFormat(aspect).blockSize() == size)));
    }

    private List<Format> supported(Predicate<Format> wanted) {
        return FORMATS.stream()
                .filter(format -> features(format) != 0 && wanted.test(format))
                .toList();
    }

    private List<List<Format>> pool(Purpose purpose) {
        Map<FormatKind, List<Format>> byKind = new EnumMap<>(FormatKind.class);
        for (Format format : FORMATS) {
            if (focus.formats().contains(format) && purpose.suits(format, this) && (!steers || canBeFocused(format))) {
                byKind.computeIfAbsent(FormatKind.of(format), kind -> new ArrayList<>())
                        .add(format);
            }
        }
        List<List<Format>> kinds = new ArrayList<>();
        byKind.forEach((kind, formats) -> kinds.addAll(Collections.nCopies(kind.weight, formats)));
        return kinds;
    }

    private boolean canBeFocused(Format format) {
        return Stream.of(Usage.values())
                .anyMatch(usage -> imageTypes.stream()
                        .distinct()
                        .anyMatch(type -> Sketch.of(this, type, format, Flags.of(usage)) != null));
    }

    /** {@code dice} with the knobs set that the focus depends on. */
    Dice steer(Dice dice) {
        if (!steers) {
            return dice;
        }
        ImageFocus images = focus.images();
        long forced = (images.samples().contains(SampleCount.X1) ? 0 : Knob.MULTISAMPLE.bit())
                | (images.tilings().equals(Set.of(Tiling.DRM_FORMAT_MODIFIER)) ? Knob.DRM_MODIFIER.bit() : 0);
        boolean sparse = images.flags()
                .hasAny(Flags.of(ImageFlag.SPARSE_BINDING, ImageFlag.SPARSE_RESIDENCY, ImageFlag.SPARSE_ALIASED));
        // Sparse images take address space.
        long banned = sparse ? Knob.LARGE.bit() : 0;
        return new Dice(dice.source(), dice.allowed() & ~banned, (dice.forced() | forced) & ~banned);
    }

    private boolean isEnabled(Format format) {

        return format != Format.UNDEFINED
                && profile.defines(format)
                && (!Formats.is2Plane444(format) || Formats.allows2Plane444(profile));
    }
}
