package dev.vkimgfuzz.generators.internal.build;

import dev.vkimgfuzz.generators.internal.choice.SeededChoices;
import dev.vkimgfuzz.oracles.internal.rules.ReferenceProfiles;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;

/** Seeded cases for tests. */
public final class Samples {
    private Samples() {}

    public static List<Named<DeviceProfile>> profiles() {
        return Stream.of(
                        ReferenceProfiles.everything(), ReferenceProfiles.minimal(), ReferenceProfiles.safetyCritical())
                .map(profile -> Named.of(profile.deviceName(), profile))
                .toList();
    }

    /** Each from another stretch, which varies them most. */
    public static Stream<Case> of(DeviceProfile profile, Focus focus, int count) {
        CaseGenerator generator = new CaseGenerator(profile, focus);
        return LongStream.range(0, count)
                .mapToObj(i -> generator.generate(new SeededChoices(1, i * SeededChoices.STRETCH)));
    }
}
