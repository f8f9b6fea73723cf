package dev.vkimgfuzz.generators.internal.build;

import dev.vkimgfuzz.generators.internal.breakers.Breakers;
import dev.vkimgfuzz.generators.internal.choice.Choices;
import dev.vkimgfuzz.generators.internal.choice.Dice;
import dev.vkimgfuzz.generators.internal.choice.SeededChoices;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.ViewType;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Generates cases for one device. A case is a pure function of the profile, the focus and the choices. */
public final class CaseGenerator {
    private static final int ATTEMPTS = 48;
    private static final int ATTEMPTS_WITHOUT_FEATURES = 12;
    private static final int PROBES = 1000;
    private static final int BREAKERS_TRIED = 4;

    private final Focus focus;
    private final Catalog whole;
    private final List<List<Feature>> featureSets;
    private final Map<List<Feature>, Catalog> reduced = new ConcurrentHashMap<>();
    private final @Nullable Breakers<Scenario> breakers;

    /** Proof that the focus leaves something, and the answer to choices that lead only to what the device lacks. */
    private final Case witness;

    /** Throws {@link IllegalArgumentException} if the device supports nothing within {@code focus}. */
    public CaseGenerator(DeviceProfile profile, Focus focus) {
        this.focus = focus;
        whole = new Catalog(profile, focus, List.of());
        featureSets = FeatureSets.of(profile);
        witness = probe(whole);
        breakers = focus.invalidPercent() == 0
                ? null
                : new Breakers<>(profile, whole.scenarios.stream().distinct().toList(), featureSets, focus::admits);
    }

    public Case generate(Choices choices) {
        Choices sticky = choices.sticky();
        Catalog catalog = catalog(sticky);
        if (breakers != null && choices.below(100) >= 100 - focus.invalidPercent()) {
            for (int i = 0; i < BREAKERS_TRIED; i++) {
                Case broken = breakers.generate(
                        choices,
                        (scenario, dice) -> catalog.scenarios.contains(scenario)
                                ? build(new Draft(catalog, dice), scenario)
                                : null);
                if (broken != null) {
                    return broken;
                }
            }
        }
        long swarm = Dice.mostKnobs(sticky);
        Dice stickyDice = new Dice(sticky, swarm, 0);
        Dice halfSticky = new Dice(choices.halfSticky(), swarm, 0);
        Dice dice = new Dice(choices, swarm, 0);
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            Case built = build(
                    new Draft(attempt < ATTEMPTS_WITHOUT_FEATURES ? catalog : whole, stickyDice, halfSticky, dice));
            if (built != null) {
                return built;
            }
        }
        return witness;
    }

    /** The whole device, or at times the device without some features. */
    private Catalog catalog(Choices sticky) {
        if (sticky.below(10) < (focus.invalidPercent() > 25 ? 7 : 9) || featureSets.isEmpty()) {
            return whole;
        }
        return reduced.computeIfAbsent(sticky.pick(featureSets), set -> new Catalog(whole.profile, focus, set));
    }

    private static Case probe(Catalog catalog) {
        for (int i = 0; i < PROBES; i++) {
            Dice dice = new Dice(new SeededChoices(0, i), -1, 0);
            Case built = build(new Draft(catalog, dice));
            if (built != null) {
                return built;
            }
        }
        Focus focus = catalog.focus;
        throw new IllegalArgumentException(
                "%s supports no case with formats %s, image types %s, view types %s and steps %s%s%s"
                        .formatted(
                                catalog.profile.deviceName(),
                                names(focus.formats(), Format.values()),
                                names(focus.imageTypes(), ImageType.values()),
                                names(focus.viewTypes(), ViewType.values()),
                                names(focus.ops(), Op.values()),
                                focus.creation() ? "" : ", without creation cases",
                                focus.layouts() ? "" : ", without layout cases"));
    }

    private static <E extends Enum<E>> String names(Set<E> chosen, E[] all) {
        return chosen.size() == all.length ? "[any]" : new TreeSet<>(chosen).toString();
    }

    private static @Nullable Case build(Draft draft) {
        List<Scenario> scenarios = draft.catalog.scenarios;
        Case plain = scenarios.isEmpty() ? null : build(draft, draft.sticky.pick(scenarios));
        return plain == null ? null : Weaver.weave(draft, plain);
    }

    /** A valid case, or null if the choices led to something that the device lacks. */
    private static @Nullable Case build(Draft draft, Scenario scenario) {
        boolean built = scenario.build(draft);
        if (built && scenario != Scenario.CREATION && scenario != Scenario.LAYOUT && scenario != Scenario.SEQUENCE) {
            Transfers.addCopies(draft, draft.views.isEmpty() ? 35 : 12);
        }
        return built ? draft.toCase() : null;
    }
}
