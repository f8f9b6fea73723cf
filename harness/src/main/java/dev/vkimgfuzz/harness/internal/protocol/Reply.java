package dev.vkimgfuzz.harness.internal.protocol;

import dev.vkimgfuzz.corpus.internal.run.Counts;
import dev.vkimgfuzz.corpus.internal.run.RuleCount;
import dev.vkimgfuzz.oracles.internal.claims.Evidence;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.internal.schema.Omittable;
import dev.vkimgfuzz.oracles.internal.schema.Uint64;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.FormatSupport;
import dev.vkimgfuzz.oracles.profile.ImageLimits;
import dev.vkimgfuzz.oracles.profile.Limit;
import dev.vkimgfuzz.oracles.profile.MemoryProperty;
import dev.vkimgfuzz.oracles.validity.Judgement;
import dev.vkimgfuzz.oracles.validity.Violation;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What a worker answers. */
public sealed interface Reply {
    record Opened(String device, String driver, int minorVersion) implements Reply {}

    record Listed(List<Opened> devices) implements Reply {}

    record Text(String text) implements Reply {}

    /** What a {@link DeviceProfile} holds beside the names and the answers to image queries. */
    record Described(
            Set<Extension> extensions,
            Set<Feature> features,
            @Uint64 Map<Limit, Long> limits,
            List<Flags<MemoryProperty>> memoryTypes,
            Map<Format, FormatSupport> formats)
            implements Reply {}

    record Supported(@Omittable Optional<ImageLimits> limits) implements Reply {}

    /** The request could not be served; {@code badInput} if the user asked for the impossible. */
    record Refused(String message, boolean badInput) implements Reply {}

    /** {@code ran} is false if the verdict, the size of the case or a lack of memory kept it from running. */
    record Examined(Judgement judgement, boolean ran, List<Failure> failures) implements Reply {
        public String whyNotRun() {
            if (!judgement.violations().isEmpty()) {
                Violation first = judgement.violations().get(0);
                return "invalid on this device: " + first.vuid() + ", " + first.path() + ": " + first.message();
            }
            return judgement.doubts().isEmpty()
                    ? "it needs more memory than a case may take"
                    : "unspecified: " + judgement.doubts().get(0);
        }

        /** The failure with this very symptom, or else one like it. */
        public Optional<Failure> like(Symptom symptom) {
            return failures.stream()
                    .filter(failure -> failure.symptom().isLike(symptom))
                    .min(Comparator.comparing(failure -> !failure.symptom().equals(symptom)));
        }
    }

    record Failure(Symptom symptom, Evidence evidence) {}

    /**
     * What a range of cases showed.
     *
     * @param hits how often each known fault was seen, by name
     * @param pairs the bits of the pair coverage
     */
    record Explored(
            Counts counts,
            List<Suspect> suspects,
            Map<String, Integer> hits,
            List<RuleCount> rules,
            @Uint64 List<Long> pairs)
            implements Reply {}

    /** A failure that no known fault explains. */
    record Suspect(@Uint64 long position, Case subject, Symptom symptom) {}

    record Recalled(List<Case> cases) implements Reply {}
}
