package dev.vkimgfuzz.generators.internal.breakers;

import dev.vkimgfuzz.generators.internal.choice.Choices;
import dev.vkimgfuzz.generators.internal.choice.Dice;
import dev.vkimgfuzz.generators.internal.choice.Knob;
import dev.vkimgfuzz.generators.internal.choice.Scenario;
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
import java.util.Set;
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
public final class Breakers {
    private static final int ATTEMPTS = 32;
    private static final int INVALID_CANDIDATES = 4;

    /** More than a valid case needs, and little enough to need no allocation of its own. */
    private static final long MOST_BUFFER_BYTES = 1 << 21;

    /** Where the valid cases come from. */
    @FunctionalInterface
    public interface Source {
        /** A valid case, or null if the decisions led to something that the device lacks. */
        @Nullable
        Case build(Scenario scenario, Dice dice);
    }

    private enum Aim {
        ONE_RULE,
        UNJUDGED,
        BOUNDARY
    }

    private final DeviceProfile device;
    private final Map<List<Feature>, DeviceProfile> reduced = new ConcurrentHashMap<>();
    private final Predicate<Case> wanted;
    private final List<Breaker> breakers = new ArrayList<>();

    /**
     * Breakers for cases about {@code scenarios}.
     *
     * @param featureSets the lists of features that a case may switch off
     * @param wanted what an edited case must still satisfy
     */
    public Breakers(
            DeviceProfile device, Set<Scenario> scenarios, List<List<Feature>> featureSets, Predicate<Case> wanted) {
        this.device = device;
        this.wanted = wanted;
        for (Scenario scenario : Scenario.values()) {
            if (scenarios.contains(scenario)) {
                Table table = new Table(device, breakers, scenario);
                define(table, scenario);
                new FeatureBreakers(featureSets).define(table, scenario);
            }
        }
    }

    /** A case with one edit, or null if the chosen breaker found nothing to work on. */
    public @Nullable Case generate(Choices choices, Source source) {
        if (breakers.isEmpty()) {
            return null;
        }
        Breaker breaker = choices.pick(breakers);
        int share = choices.below(10);
        return apply(breaker, share < 7 ? Aim.ONE_RULE : share < 8 ? Aim.UNJUDGED : Aim.BOUNDARY, choices, source);
    }

    private @Nullable Case apply(Breaker breaker, Aim aim, Choices choices, Source source) {
        Case best = null;
        long fewest = Long.MAX_VALUE;
        int candidates = 0;
        for (int attempt = 0; attempt < ATTEMPTS && candidates < INVALID_CANDIDATES && fewest > 1; attempt++) {
            Case edited = edit(breaker, aim, choices, source);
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

    private @Nullable Case edit(Breaker breaker, Aim aim, Choices choices, Source source) {
        // Few knobs leave an edit few things to upset. Host copies stay, as they have rules of their own.
        long allowed = Dice.fewKnobs(choices) | Knob.HOST_COPY.bit();
        Dice dice = new Dice(choices, allowed, breaker.knobs());
        Case valid = source.build(breaker.scenario(), dice);
        if (valid == null) {
            return null;
        }
        Case edited =
                breaker.edit().apply(valid, new Site(valid, device, dice, breaker.scenario(), aim == Aim.BOUNDARY));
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

    private static void define(Table table, Scenario scenario) {
        switch (scenario) {
            case CREATION -> {
                ImageBreakers.define(table);
                ViewBreakers.define(table.when(site -> site.viewIndex >= 0));
            }
            case LAYOUT -> TransferBreakers.layoutQuery(table);
            case UPLOAD, DOWNLOAD -> TransferBreakers.bufferCopy(table);
            case COPY -> TransferBreakers.imageCopy(table);
            case BLIT -> TransferBreakers.blit(table);
            case RESOLVE -> TransferBreakers.resolve(table);
            case CLEAR_COLOR, CLEAR_DEPTH_STENCIL -> TransferBreakers.clear(table);
            case SHADER -> AccessBreakers.shader(table);
            case RENDER -> AccessBreakers.render(table);
        }
    }
}
