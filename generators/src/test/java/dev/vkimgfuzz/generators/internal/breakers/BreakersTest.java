package dev.vkimgfuzz.generators.internal.breakers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.generators.internal.build.CaseGenerator;
import dev.vkimgfuzz.generators.internal.build.Focus;
import dev.vkimgfuzz.generators.internal.build.Samples;
import dev.vkimgfuzz.generators.internal.choice.SeededChoices;
import dev.vkimgfuzz.oracles.internal.rules.ReferenceProfiles;
import dev.vkimgfuzz.oracles.internal.rules.Rules;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Uint32;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.validity.Validity;
import dev.vkimgfuzz.oracles.validity.Verdict;
import dev.vkimgfuzz.oracles.validity.Violation;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BreakersTest {
    private static final Focus HALF = Focus.everything().withInvalidPercent(50);
    private static final DeviceProfile DEVICE = ReferenceProfiles.everything();

    @ParameterizedTest
    @MethodSource("dev.vkimgfuzz.generators.internal.build.Samples#profiles")
    void halfGivesPlentyOfBothVerdictsOnFewDevices(DeviceProfile profile) {
        List<Case> cases = Samples.of(profile, HALF, 3000).toList();
        List<Verdict> verdicts = cases.stream()
                .map(subject -> Validity.judge(subject, profile).verdict())
                .toList();
        assertThat(Collections.frequency(verdicts, Verdict.VALID)).isGreaterThan(cases.size() * 35 / 100);
        assertThat(Collections.frequency(verdicts, Verdict.INVALID)).isGreaterThan(cases.size() * 35 / 100);
        assertThat(Collections.frequency(verdicts, Verdict.UNSPECIFIED)).isLessThan(cases.size() * 2 / 100);
        assertThat(cases.stream()
                        .map(Case::disabledFeatures)
                        .filter(set -> !set.isEmpty())
                        .distinct())
                .hasSizeBetween(1, 4);
    }

    @Test
    void everyRuleIsBrokenAndMostAlone() {
        Set<String> alone = new HashSet<>();
        // Many rules cannot fail alone: a layer past the only one of a 3D image breaks two rules.
        int enoughAlone = Rules.all().size() * 4 / 5;

        Set<String> missing = new TreeSet<>();
        Rules.all().forEach(rule -> missing.add(rule.vuid()));
        List<DeviceProfile> devices =
                List.of(DEVICE, ReferenceProfiles.minimal(), DEVICE, ReferenceProfiles.safetyCritical());
        List<CaseGenerator> generators = devices.stream()
                .map(device -> new CaseGenerator(device, HALF.withInvalidPercent(100)))
                .toList();
        for (int i = 0; i < 300_000 && !(missing.isEmpty() && alone.size() >= enoughAlone); i++) {
            Case subject = generators.get(i % devices.size()).generate(new SeededChoices(i, 0));
            List<String> broken = Validity.judge(subject, devices.get(i % devices.size())).violations().stream()
                    .map(Violation::vuid)
                    .distinct()
                    .toList();
            broken.forEach(missing::remove);
            if (broken.size() == 1) {
                alone.addAll(broken);
            }
        }
        assertThat(missing).isEmpty();
        assertThat(alone.size()).isGreaterThanOrEqualTo(enoughAlone);
    }

    @Test
    void numbersLandOnBothSidesOfABoundaryAndWrap() {
        List<Case> cases = Samples.of(DEVICE, HALF.withOps(Set.of()).withInvalidPercent(100), 10_000)
                .toList();
        assertThat(cases.stream()
                        .map(c -> c.images().get(0).extent().width())
                        .filter(width -> width > 4000)
                        .distinct())
                .contains(4096L, 4097L, 8192L, 8193L);
        assertThat(cases.stream().flatMap(c -> c.views().stream()).map(View::subresourceRange))
                .anyMatch(range -> range.layerCount() != Uint32.REMAINING
                        && range.baseArrayLayer() + range.layerCount() == 1L << 32);
    }

    @Test
    void bitsOfMissingExtensionsAreRare() {
        DeviceProfile minimal = ReferenceProfiles.minimal();
        long undefined = Samples.of(minimal, HALF.withInvalidPercent(100), 3000)
                .filter(subject -> Validity.judge(subject, minimal).violations().stream()
                        .anyMatch(violation -> violation.vuid().matches(".*-(parameter|pNext-pNext)")))
                .count();
        assertThat(undefined).isBetween(1L, 150L);
    }
}
