package dev.vkimgfuzz.harness.internal.checks;

import java.util.List;

/**
 * What running one case showed.
 *
 * @param ran false if it ended early without a fault, as for lack of memory
 * @param named the VUIDs that the layer reported
 */
public record Outcome(boolean ran, List<Observation> observations, List<String> named) {
    static final Outcome PASSED = new Outcome(true, List.of(), List.of());
    public static final Outcome NOT_RUN = new Outcome(false, List.of(), List.of());
}
