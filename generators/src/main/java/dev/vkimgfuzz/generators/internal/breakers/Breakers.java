package dev.vkimgfuzz.generators.internal.breakers;

import dev.vkimgfuzz.generators.internal.choice.Choices;
import dev.vkimgfuzz.generators.internal.choice.Dice;
import dev.vkimgfuzz.generators.internal.choice.Knob;
import dev.vkimgfuzz.oracles.model.BufferCopy;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.validity.Validity;
import dev.vkimgfuzz.oracles.validity.Violation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The breakers of one device.
 *
 * <p>Most of the time the oracle picks, among a few edited cases, the one that breaks the fewest rules, because the
 * validation layer stops at its first objection. The rest goes out unjudged: those cases show the rules that the oracle
 * lacks.
 */
public final class Breakers<T extends Topic> {
    private static final int ATTEMPTS = 32;
    private static final int INVALID_CANDIDATES = 4;

    /** More than a valid case needs, and little enough to need no allocation of its own. */
    private static final long MOST_BUFFER_BYTES = 1 << 21;

    /** Where the valid cases come from. */
    @FunctionalInterface
    public interface Source<T> {
        /** A valid case, or null if the decisions led to something that the device lacks. */
        @Nullable
        Case build(T topic, Dice dice);
    }

    private record Entry<T>(T topic, Breaker breaker) {}

    private enum Aim {
        ONE_RULE,
        UNJUDGED,
        BOUNDARY
    }

    private final DeviceProfile device;
    private final Map<List<Feature>, DeviceProfile> reduced = new ConcurrentHashMap<>();
    private final Predicate<Case> wanted;
    private final List<Entry<T>> breakers = new ArrayList<>();

    /**
     * Breakers for cases about {@code topics}.
     *
     * @param featureSets the lists of features that a case may switch off
     * @param wanted what an edited case must still satisfy
     */
    public Breakers(DeviceProfile device, List<T> topics, List<List<Feature>> featureSets, Predicate<Case> wanted) {
        this.device = device;
        this.wanted = wanted;
        for (T topic : topics) {
            List<Breaker> own = new ArrayList<>();
            topic.breakers().accept(new Table(device, featureSets, own, topic));
            own.forEach(breaker -> breakers.add(new Entry<>(topic, breaker)));
        }
    }

    /** A case with one edit, or null if the chosen breaker found nothing to work on. */
    public @Nullable Case generate(Choices choices, Source<T> source) {
        if (breakers.isEmpty()) {
            return null;
        }
        Entry<T> entry = choices.pick(breakers);
        int share = choices.below(10);
        return apply(entry, share < 7 ? Aim.ONE_RULE : share < 8 ? Aim.UNJUDGED : Aim.BOUNDARY, choices, source);
    }

    private @Nullable Case apply(Entry<T> entry, Aim aim, Choices choices, Source<T> source) {
        Case best = null;
        long fewest = Long.MAX_VALUE;
        int candidates = 0;
        for (int attempt = 0; attempt < ATTEMPTS && candidates < INVALID_CANDIDATES && fewest > 1; attempt++) {
            Case edited = edit(entry, aim, choices, source);
            if (edited == null) {
                continue;
            }
            if (aim != Aim.ONE_RULE) {
                return edited;
            }
            long rules = Validity.judge(edited, deviceOf(edited)).violations().stream()
                    .map(Violation::vuid)
                    .distinct()
                    .count();
            candidates += rules > 0 ? 1 : 0;
            if (rules > 0 && rules < fewest) {
                best = edited;
                fewest = rules;
            }
        }
        return best;
    }

    private @Nullable Case edit(Entry<T> entry, Aim aim, Choices choices, Source<T> source) {
        // Few knobs leave an edit few things to upset. Host copies stay, as they have rules of their own.
        long allowed = Dice.fewKnobs(choices) | Knob.HOST_COPY.bit();
        Dice dice = new Dice(choices, allowed, entry.breaker().knobs());
        Case valid = source.build(entry.topic(), dice);
        if (valid == null) {
            return null;
        }
        Case edited =
                entry.breaker().edit().apply(valid, new Site(valid, device, dice, entry.topic(), aim == Aim.BOUNDARY));
        return edited == null || !wanted.test(edited) ? null : withPossibleBuffers(edited);
    }

    /** Cached, as reducing a profile costs more than judging a case. */
    private DeviceProfile deviceOf(Case edited) {
        return reduced.computeIfAbsent(edited.disabledFeatures(), device::without);
    }

    /** Cuts down the buffer of a region that has run wild. Null for host memory, whose size no layer can see. */
    private static @Nullable Case withPossibleBuffers(Case edited) {
        for (int i = 0; i < edited.steps().size(); i++) {
            if (edited.steps().get(i) instanceof BufferCopy copy
                    && copy.bufferSizeFor(edited.images().get(copy.image())) > MOST_BUFFER_BYTES) {
                return copy.op().isHostCopy()
                        ? null
                        : edited.withStep(i, copy.withBufferSize(Optional.of(MOST_BUFFER_BYTES)));
            }
        }
        return edited;
    }
}
