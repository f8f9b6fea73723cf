package dev.vkimgfuzz.harness.internal.jazzer;

import java.util.List;

/**
 * Has a worker take its cases from Jazzer.
 *
 * @param kept the folder of the {@link KeptCases}
 * @param starts the names that it held when the run began, which fill the first positions
 * @param inputs the run's folder for the {@link Fuzzer}'s inputs
 * @param journal the file of the run's {@link Journal}
 * @param shared whether other workers add to {@code inputs} at the same time
 */
public record JazzerSetup(String kept, List<String> starts, String inputs, String journal, boolean shared) {}
