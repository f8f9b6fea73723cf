package dev.vkimgfuzz.harness.internal.jazzer;

import java.util.List;

/**
 * Has a worker take its cases from Jazzer.
 *
 * @param inputs the folder of the inputs that Jazzer keeps
 * @param journal the file of the run's {@link Journal}
 * @param shared whether other workers add to {@code inputs} at the same time
 * @param landmarks the stored cases to start from
 */
public record JazzerSetup(String inputs, String journal, boolean shared, List<Landmark> landmarks) {}
