package dev.vkimgfuzz.harness.internal.triage;

import dev.vkimgfuzz.corpus.internal.fault.Witness;
import dev.vkimgfuzz.generators.internal.build.CaseGenerator;
import dev.vkimgfuzz.generators.internal.build.Focus;
import dev.vkimgfuzz.generators.internal.choice.SeededChoices;
import dev.vkimgfuzz.harness.internal.plan.Budget;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.internal.extent.Cut;
import dev.vkimgfuzz.oracles.internal.extent.Facets;
import dev.vkimgfuzz.oracles.internal.extent.FaultExtent;
import dev.vkimgfuzz.oracles.internal.extent.FormatFamily;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The generator's cases with a witness's kind of step, its families of formats and the properties that it needs. Later
 * nights meet the fault in such cases, but only in one of hundreds.
 */
final class NearCases {
    /** So many share their formats, and with those the code that a driver compiles. */
    private static final int OF_A_STRETCH = 4;

    private static final int TRIES_A_CASE = 24;

    private final CaseGenerator generator;
    private final Symptom symptom;
    private final FaultExtent extent;
    private final FaultExtent near;
    private final long seed;
    private long stretch;

    private NearCases(CaseGenerator generator, Witness witness) {
        this.generator = generator;
        symptom = witness.symptom();
        extent = witness.extent();
        near = new FaultExtent(
                extent.cuts().stream().filter(Cut::isOfLostProperties).toList());
        seed = witness.outside().hashCode();
    }

    /** Empty for a witness without steps, and where the generator has no such case for the device. */
    static Optional<NearCases> of(Witness witness, DeviceProfile profile) {
        Focus focus = Focus.everything()
                .withCreation(false)
                .withLayouts(false)
                .withOps(Stream.of(Op.values())
                        .filter(op ->
                                Symptom.activityOf(op).equals(witness.symptom().activity()))
                        .collect(Collectors.toSet()))
                .withFormats(witness.subject().images().stream()
                        .flatMap(image -> FormatFamily.of(image.format()).formats().stream())
                        .collect(Collectors.toSet()));
        try {
            return focus.ops().isEmpty()
                    ? Optional.empty()
                    : Optional.of(new NearCases(new CaseGenerator(profile, focus), witness));
        } catch (IllegalArgumentException none) {
            return Optional.empty();
        }
    }

    /** At most {@code count} more: within the extent, where further effects show, or also around it, where siblings lie. */
    List<Case> next(int count, boolean within) {
        List<Case> cases = new ArrayList<>();
        for (int tries = 0; tries < count * TRIES_A_CASE && cases.size() < count; stretch++) {
            // Most stretches have nothing to offer, and are left at their second miss.
            for (int i = 0, taken = 0;
                    taken < OF_A_STRETCH && cases.size() < count && i < Math.min(SeededChoices.STRETCH, 2 + 8 * taken);
                    i++, tries++) {
                Case subject = generator.generate(new SeededChoices(seed, stretch * SeededChoices.STRETCH + i));
                if ((within ? extent : near).containsAny(Facets.ofParts(subject, symptom))
                        && Budget.whyNot(subject, Budget.GENERATED_TEXELS).isEmpty()) {
                    cases.add(subject);
                    taken++;
                }
            }
        }
        return cases;
    }
}
