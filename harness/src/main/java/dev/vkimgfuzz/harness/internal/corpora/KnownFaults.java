package dev.vkimgfuzz.harness.internal.corpora;

import dev.vkimgfuzz.harness.internal.campaign.Expectations;
import dev.vkimgfuzz.harness.internal.campaign.Reducer;
import dev.vkimgfuzz.harness.internal.session.Session;
import dev.vkimgfuzz.harness.internal.session.Stop;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.internal.traits.Traits;
import dev.vkimgfuzz.oracles.model.Case;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Tells whether the failure of a single case is one that a baseline lists, without a campaign around it. */
public final class KnownFaults {
    private final Expectations expectations;
    private final Map<String, Optional<Traits>> triggers = new HashMap<>();

    public KnownFaults(Expectations expectations) {
        this.expectations = expectations;
    }

    /** May shrink {@code subject} on {@code session}, since a fault is named after its minimal case. */
    public boolean explain(Case subject, Symptom symptom, Session session) {
        if (matches(subject, symptom)) {
            return true;
        }
        if (expectations.baseline().names().stream().noneMatch(name -> mayBecome(symptom, name))) {
            return false;
        }
        try (Reducer reducer = new Reducer(session, new Stop())) {
            Reducer.Shrunk shrunk = reducer.shrink(subject, symptom);
            return matches(shrunk.minimal(), shrunk.symptom());
        }
    }

    /** Shrinking keeps the claim, but for exchanging one way of seeing wrong texels for another. */
    private static boolean mayBecome(Symptom symptom, String name) {
        return Stream.of(Claim.values())
                .filter(claim -> claim == symptom.claim()
                        || (claim.isAboutTexels() && symptom.claim().isAboutTexels()))
                .anyMatch(claim -> name.contains("." + claim.label()));
    }

    /** As in a campaign: by name, or by the symptom and at least the traits of the fault's stored case. */
    private boolean matches(Case subject, Symptom symptom) {
        Traits traits = Traits.of(subject);
        return expectations.baseline().expected(symptom.name(subject)).isPresent()
                || expectations.baseline().names().stream()
                        .filter(name -> Corpus.isNamedFor(name, symptom))
                        .flatMap(name -> trigger(name).stream())
                        .anyMatch(traits::containsAll);
    }

    private Optional<Traits> trigger(String name) {
        return triggers.computeIfAbsent(
                name, unused -> expectations.storedCase(name).map(Traits::of));
    }
}
