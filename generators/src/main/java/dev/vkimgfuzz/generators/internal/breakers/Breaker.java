package dev.vkimgfuzz.generators.internal.breakers;

import dev.vkimgfuzz.generators.internal.choice.Scenario;
import dev.vkimgfuzz.oracles.model.Case;

/**
 * One way to break a case.
 *
 * @param scenario what the valid case must be about
 * @param knobs the mask of knobs that the valid case must try to use
 */
record Breaker(String name, Scenario scenario, long knobs, Edit<Case> edit) {
    @Override
    public String toString() {
        return scenario + ": " + name;
    }
}
