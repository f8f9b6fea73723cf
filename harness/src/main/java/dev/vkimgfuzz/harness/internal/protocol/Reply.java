package dev.vkimgfuzz.harness.internal.protocol;

import dev.vkimgfuzz.corpus.internal.run.Counts;
import dev.vkimgfuzz.corpus.internal.run.RuleCount;
import dev.vkimgfuzz.harness.internal.driver.DeviceId;
import dev.vkimgfuzz.harness.internal.triage.Failure;
import dev.vkimgfuzz.harness.internal.triage.Trial;
import dev.vkimgfuzz.oracles.internal.schema.Omittable;
import dev.vkimgfuzz.oracles.internal.schema.Uint64;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.QueueKind;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.FormatSupport;
import dev.vkimgfuzz.oracles.profile.ImageLimits;
import dev.vkimgfuzz.oracles.profile.Limit;
import dev.vkimgfuzz.oracles.profile.MemoryProperty;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What a worker answers. */
public sealed interface Reply {
    /** {@code gpu} is whether commands run on one. {@code passedOver} describes the other devices that the request would have taken. */
    record Opened(String device, String driver, int minorVersion, boolean gpu, List<String> passedOver)
            implements Reply {}

    record Listed(List<DeviceId> devices) implements Reply {}

    record Text(String text) implements Reply {}

    /** What a {@link DeviceProfile} holds beside the names and the answers to image queries. */
    record Described(
            Set<Extension> extensions,
            Set<Feature> features,
            @Uint64 Map<Limit, Long> limits,
            List<Flags<MemoryProperty>> memoryTypes,
            Map<Format, FormatSupport> formats,
            Map<QueueKind, Extent> queues)
            implements Reply {}

    record Supported(@Omittable Optional<ImageLimits> limits) implements Reply {}

    /** The request could not be served; {@code badInput} if the user asked for the impossible. */
    record Refused(String message, boolean badInput) implements Reply {}

    /** {@code idleness} is present if the case was not judged in full, because the device turned out to execute nothing. */
    record Examined(Trial trial, @Omittable Optional<Failure> idleness) implements Reply {}

    /**
     * What a range of cases showed.
     *
     * @param failures those that no known fault explains, and a sample of the others
     * @param hits how often each known fault was seen, by name
     * @param pairs the bits of the pair coverage
     */
    record Explored(
            Counts counts,
            List<Failure> failures,
            Map<String, Integer> hits,
            List<RuleCount> rules,
            @Uint64 List<Long> pairs)
            implements Reply {}

    record Recalled(List<Case> cases) implements Reply {}

    /** The driver has aborted, and the worker waits to open it anew. Only if {@link SharedStatus#isSurviving}. */
    record Aborted() implements Reply {}
}
