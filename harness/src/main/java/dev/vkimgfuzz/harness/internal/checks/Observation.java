package dev.vkimgfuzz.harness.internal.checks;

import dev.vkimgfuzz.oracles.internal.claims.Evidence;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.model.Case;
import java.util.function.Supplier;

/**
 * One way in which a case failed.
 *
 * @param part the least of the case that can be responsible
 */
public record Observation(Symptom symptom, Case part, Supplier<Evidence> evidence) {}
