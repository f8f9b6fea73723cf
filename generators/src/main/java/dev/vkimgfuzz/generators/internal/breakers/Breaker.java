package dev.vkimgfuzz.generators.internal.breakers;

import dev.vkimgfuzz.oracles.model.Case;

/**
 * One way to break a case.
 *
 * @param knobs the mask of knobs that the valid case must try to use
 */
record Breaker(String name, long knobs, Edit<Case> edit) {}
