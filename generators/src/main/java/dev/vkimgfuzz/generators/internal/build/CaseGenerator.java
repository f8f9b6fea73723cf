package dev.vkimgfuzz.generators.internal.build;

import dev.vkimgfuzz.generators.internal.breakers.Breakers;
import dev.vkimgfuzz.generators.internal.choice.Choices;
import dev.vkimgfuzz.generators.internal.choice.Dice;
import dev.vkimgfuzz.generators.internal.choice.SeededChoices;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.validity.Validity;
import dev.vkimgfuzz.oracles.validity.Verdict;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Generates cases for one device. A case is a pure function of the profile, the focus and the choices. */
public final class CaseGenerator {
    private static final int ATTEMPTS = 48;
    private static final int ATTEMPTS_WITHOUT_FEATURES = 12;
    private static final int PROBES = 1000;
    private static final int SCENARIO_PROBES = 200;
    private static final int BREAKERS_TRIED = 4;
    private static final Set<Scenario> WITHOUT_COPIES =
            Set.of(Scenario.CREATION, Scenario.LAYOUT, Scenario.SEQUENCE, Scenario.SPARSE);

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
        whole = catalog(profile, focus, List.of());
        featureSets = FeatureSets.of(profile);
        witness = probe(whole).orElseThrow(() -> new IllegalArgumentException(whyNone(profile, focus)));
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
        return reduced.computeIfAbsent(sticky.pick(featureSets), set -> catalog(whole.profile, focus, set));
    }

    /** Without the scenarios that never meet the focus, such as uploads to multisampled images. */
    private static Catalog catalog(DeviceProfile profile, Focus focus, List<Feature> disabled) {
        Catalog catalog = new Catalog(profile, focus, disabled);
        if (catalog.steers) {
            for (Scenario scenario : Set.copyOf(catalog.scenarios)) {
                if (probe(catalog, SCENARIO_PROBES, draft -> build(draft, scenario))
                        .isEmpty()) {
                    catalog.scenarios.removeIf(scenario::equals);
                }
            }
        }
        return catalog;
    }

    private static Optional<Case> probe(Catalog catalog) {
        return probe(catalog, PROBES, CaseGenerator::build);
    }

    private static Optional<Case> probe(Catalog catalog, int tries, Function<Draft, @Nullable Case> builder) {
        for (int i = 0; i < tries; i++) {
            Case built = builder.apply(new Draft(catalog, new Dice(new SeededChoices(0, i), -1, 0)));
            if (built != null) {
                return Optional.of(built);
            }
        }
        return Optional.empty();
    }

    private static String whyNone(DeviceProfile profile, Focus focus) {
        Map<String, Focus> relaxations = focus.relaxations();
        List<String> culprits = relaxations.entrySet().stream()
                .filter(entry -> relaxations.size() > 1
                        && probe(catalog(profile, entry.getValue(), List.of())).isPresent())
                .map(Map.Entry::getKey)
                .toList();
        return profile.deviceName() + " supports no case"
                + (relaxations.isEmpty() ? "" : " with " + String.join(" and ", relaxations.keySet()))
                + (culprits.isEmpty() ? "" : "; there are some without " + String.join(", or without ", culprits));
    }

    private static @Nullable Case build(Draft draft) {
        List<Scenario> scenarios = draft.catalog.scenarios;
        boolean sparse = SparseImages.areWanted(draft);
        Case plain = scenarios.isEmpty() ? null : build(draft, draft.sticky.pick(scenarios));
        return plain == null
                ? null
                : Placer.place(draft, Weaver.weave(draft, sparse ? SparseImages.within(draft, plain) : plain));
    }

    /** A valid case, or null if the choices led to something that the device lacks. */
    private static @Nullable Case build(Draft draft, Scenario scenario) {
        boolean built = scenario.build(draft);
        if (built && !WITHOUT_COPIES.contains(scenario)) {
            Transfers.addCopies(draft, draft.views.isEmpty() ? 35 : 12);
        }
        return built && (!draft.catalog.steers || isInFocus(draft)) ? draft.toCase() : null;
    }

    /** The builders choose formats by their optimal features, and do not know what an imposed flag rules out. */
    private static boolean isInFocus(Draft draft) {
        Case subject = draft.toCase();
        return draft.catalog.focus.admits(subject)
                && Validity.judge(subject, draft.catalog.profile).verdict() == Verdict.VALID;
    }
}
