package dev.vkimgfuzz.harness.internal.vulkan;

import dev.vkimgfuzz.harness.internal.plan.DeviceQueries;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.internal.support.FormatAnswer;
import dev.vkimgfuzz.oracles.internal.support.ImageAnswer;
import dev.vkimgfuzz.oracles.internal.support.ModifierAnswer;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.HandleType;
import dev.vkimgfuzz.oracles.model.SampleCount;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.ExternalMemoryFeature;
import dev.vkimgfuzz.oracles.profile.FormatSupport;
import dev.vkimgfuzz.oracles.profile.ImageLimits;
import dev.vkimgfuzz.oracles.profile.ImageQuery;
import dev.vkimgfuzz.oracles.profile.ImageSupport;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Fills a profile with what a live device says of formats and images. */
final class FormatQueries implements ImageSupport {
    private static final int ANSWERS_KEPT = 1 << 10;

    private record Answered(ImageQuery query, Optional<ImageLimits> limits) {}

    private final DeviceQueries queries;

    /** By hash. The generator and the rules ask about one image several times. */
    private final @Nullable Answered[] recent = new Answered[ANSWERS_KEPT];

    FormatQueries(Caller caller) {
        queries = new DeviceQueries(caller);
    }

    Map<Format, FormatSupport> features(DeviceProfile profile) {
        Map<Format, FormatSupport> all = new EnumMap<>(Format.class);
        for (Format format : Format.values()) {
            all.put(
                    format,
                    format != Format.UNDEFINED && profile.defines(format)
                            ? features(profile, format)
                            : FormatSupport.NONE);
        }
        return all;
    }

    private FormatSupport features(DeviceProfile profile, Format format) {
        FormatAnswer features = queries.features(Num.of(format));
        List<ModifierAnswer> modifiers = profile.has(Extension.IMAGE_DRM_FORMAT_MODIFIER)
                ? queries.modifiers(format).list()
                : List.of();
        List<ModifierAnswer> wide = !modifiers.isEmpty() && profile.has(Extension.FORMAT_FEATURE_FLAGS_2)
                ? queries.wideModifiers(format).list()
                : List.of();
        return new FormatSupport(
                features.linear().value(),
                features.optimal().value(),
                modifiers.stream()
                        .map(one -> new FormatSupport.Modifier(
                                one.modifier().value(),
                                one.planeCount().value(),
                                wide.stream()
                                        .filter(other -> other.modifier().value()
                                                == one.modifier().value())
                                        .mapToLong(other -> other.features().value())
                                        .reduce(one.features().value(), (a, b) -> a | b)))
                        .toList());
    }

    @Override
    public Optional<ImageLimits> query(ImageQuery query) {
        int slot = Math.floorMod(query.hashCode(), ANSWERS_KEPT);
        Answered known = recent[slot];
        if (known == null || !known.query.equals(query)) {
            known = new Answered(query, ask(query));
            recent[slot] = known;
        }
        return known.limits;
    }

    private Optional<ImageLimits> ask(ImageQuery query) {
        ImageAnswer answer = queries.limitsOf(query);
        return answer.isSupported().isFalse()
                ? Optional.empty()
                : Optional.of(new ImageLimits(
                        new Extent(
                                answer.width().value(),
                                answer.height().value(),
                                answer.depth().value()),
                        answer.mipLevels().value(),
                        answer.arrayLayers().value(),
                        new Flags<>(
                                SampleCount.class, (int) answer.sampleCounts().value()),
                        answer.resourceSize().value(),
                        Structs.known(HandleType.class, (int)
                                answer.compatibleHandleTypes().value()),
                        Structs.known(ExternalMemoryFeature.class, (int)
                                answer.externalMemoryFeatures().value())));
    }
}
