package dev.vkimgfuzz.generators;

import dev.vkimgfuzz.generators.internal.build.CaseGenerator;
import dev.vkimgfuzz.generators.internal.build.Focus;
import dev.vkimgfuzz.generators.internal.shrink.Shrinker;
import dev.vkimgfuzz.generators.internal.shrink.Simplicity;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.validity.Validity;
import dev.vkimgfuzz.oracles.validity.Verdict;
import java.util.function.Predicate;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Shrinkable;
import net.jqwik.api.ShrinkingDistance;

/**
 * Cases for jqwik properties, from the generator and the shrinker that campaigns use. Shrinking keeps the verdict.
 *
 * <pre>{@code
 * @Provide
 * Arbitrary<Case> cases() {
 *     return CaseArbitraries.valid(profile);
 * }
 * }</pre>
 */
public final class CaseArbitraries {
    private static final int ATTEMPTS = 1000;

    private CaseArbitraries() {}

    /**
     * Cases that are valid on {@code device}.
     *
     * @throws IllegalArgumentException if the device supports no image
     */
    public static Arbitrary<Case> valid(DeviceProfile device) {
        return judged(Verdict.VALID, device, Focus.everything());
    }

    /**
     * Cases that break a rule on {@code device}. They are for oracles and validation layers: a driver may crash on them.
     *
     * @throws IllegalArgumentException if the device supports no image
     */
    public static Arbitrary<Case> invalid(DeviceProfile device) {
        return judged(Verdict.INVALID, device, Focus.everything().withInvalidPercent(100));
    }

    private static Arbitrary<Case> judged(Verdict verdict, DeviceProfile device, Focus focus) {
        CaseGenerator generator = new CaseGenerator(device, focus);
        Predicate<Case> wanted = subject -> Validity.judge(subject, device).verdict() == verdict;
        return Arbitraries.fromGenerator(random -> Stream.generate(() -> generator.generate(random::nextInt))
                .limit(ATTEMPTS)
                .filter(wanted)
                .findFirst()
                .map(subject -> new ShrinkableCase(subject, wanted))
                .orElseThrow(
                        () -> new IllegalStateException("none of %d cases for %s was %s; the profile may lack answers"
                                .formatted(ATTEMPTS, device.deviceName(), verdict))));
    }

    /** Lets jqwik walk the shrinker's candidates. */
    private record ShrinkableCase(Case value, Predicate<Case> wanted) implements Shrinkable<Case> {
        @Override
        public Stream<Shrinkable<Case>> shrink() {
            return Shrinker.candidates(value).filter(wanted).map(simpler -> new ShrinkableCase(simpler, wanted));
        }

        @Override
        public ShrinkingDistance distance() {
            return ShrinkingDistance.of(Simplicity.measures(value));
        }
    }
}
