package dev.vkimgfuzz.generators.internal.shrink;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.generators.internal.build.CaseGenerator;
import dev.vkimgfuzz.generators.internal.build.Focus;
import dev.vkimgfuzz.generators.internal.choice.SeededChoices;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.internal.rules.ReferenceProfiles;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.validity.Validity;
import dev.vkimgfuzz.oracles.validity.Verdict;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MutationsTest {
    private static final DeviceProfile PROFILE = ReferenceProfiles.everything();

    private static List<Case> generated(int count) {
        CaseGenerator generator = new CaseGenerator(PROFILE, Focus.everything().withInvalidPercent(20));
        return IntStream.range(0, count)
                .mapToObj(i -> generator.generate(new SeededChoices(1, (long) i * SeededChoices.STRETCH)))
                .toList();
    }

    private static boolean isValid(Case subject) {
        return Validity.judge(subject, PROFILE).verdict() == Verdict.VALID;
    }

    @Test
    void mostMutationsOfAValidCaseAreOtherValidCasesAndAnInvalidOneCanBeMutatedToo() {
        Random random = new Random(1);
        int valid = 0;
        int useful = 0;
        for (Case subject : generated(1500)) {
            Case mutated = Mutations.of(subject, random);
            valid += isValid(subject) ? 1 : 0;
            useful += isValid(subject) && isValid(mutated) && !mutated.equals(subject) ? 1 : 0;
        }
        assertThat(valid).isBetween(1000, 1499);
        assertThat(useful).isGreaterThan(valid / 2);
    }

    @Test
    void readsBecomeDrawsAndBlitsAndTheTwoResolvesEachOther() {
        Set<String> reached = new TreeSet<>();
        for (Case subject : generated(1500)) {
            OtherUses.of(subject).stream()
                    .filter(other -> isValid(subject) && isValid(other))
                    .forEach(other -> reached.add(activityOf(subject) + " to " + activityOf(other)));
        }
        assertThat(reached)
                .contains(
                        "read to render",
                        "read to blit",
                        "render to read",
                        "render to store",
                        "resolve to render",
                        "render to resolve",
                        "round-trip to render");
    }

    private static String activityOf(Case subject) {
        return Symptom.ofCommands(subject, Claim.WRONG_TEXEL).activity();
    }
}
