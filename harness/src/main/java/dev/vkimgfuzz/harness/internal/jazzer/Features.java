package dev.vkimgfuzz.harness.internal.jazzer;

import dev.vkimgfuzz.generators.internal.build.Scenario;
import dev.vkimgfuzz.oracles.internal.traits.Trait;
import dev.vkimgfuzz.oracles.internal.traits.Traits;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Step;
import java.util.stream.IntStream;

/** What stands in for the edges of a driver that counts none: the features of a valid case, each as a number. */
@SuppressWarnings("EnumOrdinal") // The numbers do not outlive a run.
public final class Features {
    private static final int KINDS = 8;
    private static final int TRAITS = Trait.values().length;
    private static final int FIRST_COMMAND = TRAITS * (TRAITS - 1) / 2 * KINDS;
    private static final int FIRST_FORMAT = FIRST_COMMAND + Op.values().length * TRAITS;

    public static final int COUNT = FIRST_FORMAT + Format.values().length * KINDS;

    private Features() {}

    /** Each pair of traits and each format with the kind of command, and each trait with each command. */
    public static int[] of(Case subject, Traits traits) {
        int kind = subject.steps().isEmpty()
                ? 0
                : Scenario.of(subject.steps().get(0).op()).group();
        int[] all = traits.list().stream().mapToInt(Trait::ordinal).sorted().toArray();
        IntStream.Builder features = IntStream.builder();
        for (int i = 0; i < all.length; i++) {
            for (int j = 0; j < i; j++) {
                features.add((all[i] * (all[i] - 1) / 2 + all[j]) * KINDS + kind);
            }
            for (Step step : subject.steps()) {
                features.add(FIRST_COMMAND + step.op().ordinal() * TRAITS + all[i]);
            }
        }
        subject.images()
                .forEach(image -> features.add(FIRST_FORMAT + image.format().ordinal() * KINDS + kind));
        return features.build().toArray();
    }
}
