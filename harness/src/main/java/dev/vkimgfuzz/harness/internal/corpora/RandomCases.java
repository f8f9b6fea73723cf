package dev.vkimgfuzz.harness.internal.corpora;

import dev.vkimgfuzz.generators.internal.build.CaseGenerator;
import dev.vkimgfuzz.generators.internal.build.Focus;
import dev.vkimgfuzz.generators.internal.choice.SeededChoices;
import dev.vkimgfuzz.harness.internal.plan.Budget;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.validity.Validity;
import dev.vkimgfuzz.oracles.validity.Verdict;
import java.util.HashSet;
import java.util.Set;
import java.util.function.BiConsumer;

/** Valid cases as the generator makes them, for a device that can be fuzzed only through an exported suite. */
public final class RandomCases {
    /** A suite spells out every texel, and a compiler has to read them. */
    private static final long MOST_TEXELS = 1 << 14;

    /** After so many useless cases in a row, the device has no more to offer. */
    private static final int PATIENCE = 10_000;

    private RandomCases() {}

    /** Hands up to {@code count} different cases to {@code each}, with their names, and returns how many. */
    public static int write(DeviceProfile device, long seed, int count, BiConsumer<String, Case> each) {
        CaseGenerator generator = new CaseGenerator(device, Focus.everything());
        Set<String> names = new HashSet<>();
        for (long index = 0, useless = 0; names.size() < count && useless < PATIENCE; index++) {
            // Neighbouring indices share some of their choices.
            Case subject = generator.generate(new SeededChoices(seed, index * SeededChoices.STRETCH));
            useless++;
            if (Budget.whyNot(subject, MOST_TEXELS).isEmpty()
                    && Validity.judge(subject, device).verdict() == Verdict.VALID) {
                String name = Seeder.nameOfValid(subject);
                if (names.add(name)) {
                    each.accept(name, subject);
                    useless = 0;
                }
            }
        }
        return names.size();
    }
}
