package dev.vkimgfuzz.harness.internal.checks;

import dev.vkimgfuzz.corpus.internal.run.Omission;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import java.util.List;
import java.util.Optional;

/**
 * What running one case showed.
 *
 * @param omission present if it ended early without a fault
 * @param named the VUIDs that the layer reported
 */
public record Outcome(Optional<Omission> omission, List<Observation> observations, List<String> named) {
    static final Outcome PASSED = of(List.of(), List.of());

    static Outcome of(List<Observation> observations, List<String> named) {
        return new Outcome(Optional.empty(), observations, named);
    }

    public static Outcome notRun(Omission why) {
        return new Outcome(Optional.of(why), List.of(), List.of());
    }

    boolean hasWrongTexels() {
        return observations.stream()
                .map(seen -> seen.symptom().claim())
                .anyMatch(claim -> claim.isAboutTexels() || claim == Claim.WRONG_ADDRESS);
    }

    public boolean ran() {
        return omission.isEmpty();
    }
}
