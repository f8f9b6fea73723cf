package dev.vkimgfuzz.oracles.internal.rules;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.oracles.internal.rules.examples.Example;
import dev.vkimgfuzz.oracles.internal.rules.examples.Examples;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.validity.Judgement;
import dev.vkimgfuzz.oracles.validity.Validity;
import dev.vkimgfuzz.oracles.validity.Violation;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The pair of boundary tests of each rule. */
class BoundaryTest {
    static List<Named<RuleInfo>> rules() {
        return Rules.all().stream().map(rule -> Named.of(rule.vuid(), rule)).toList();
    }

    @ParameterizedTest
    @MethodSource("rules")
    void theExampleIsInvalidAndItsNeighbourValid(RuleInfo rule) {
        Example example = Examples.of(rule.vuid()).orElseThrow();

        assertThat(Validity.judge(example.valid(), example.profile())).isEqualTo(new Judgement(List.of(), List.of()));
        assertThat(vuids(Validity.judge(example.broken(), example.profile()))).contains(rule.vuid());
    }

    /** The layer is not asked about a case with a doubt. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "vkCmdCopyImage-srcOffset-00144",
                "vkCmdCopyImage-srcImage-01790",
                "vkCmdCopyImage-srcImage-08793",
                "VkImageBlit-layerCount-08800",
                "vkCmdResolveImage-pRegions-00255"
            })
    void aBrokenRuleLeavesNoDoubtAboutTheSameThing(String vuid) {
        Example example = Examples.of("VUID-" + vuid).orElseThrow();
        assertThat(Validity.judge(example.broken(), example.profile()).doubts()).isEmpty();
    }

    @Test
    void examplesBreakOnlyTheListedOtherRules() {
        Set<String> seen = new TreeSet<>();
        for (RuleInfo rule : Rules.all()) {
            Example example = Examples.of(rule.vuid()).orElseThrow();
            String others = vuids(Validity.judge(example.broken(), example.profile())).stream()
                    .filter(vuid -> !vuid.equals(rule.vuid()))
                    .map(BoundaryTest::end)
                    .distinct()
                    .sorted()
                    .collect(joining(" "));
            if (!others.isEmpty()) {
                seen.add(end(rule.vuid()) + ": " + others);
            }
        }
        assertThat(seen).containsExactlyInAnyOrderElementsOf(TestData.lines("broken-together.txt"));
    }

    @Test
    void theObserverHearsOfEachRuleOnBothSidesOfItsBoundary() {
        int id = Rules.idOf("VUID-VkImageCreateInfo-flags-08866").orElseThrow();
        Example example = Examples.of(Rules.all().get(id).vuid()).orElseThrow();
        List<String> heard = new ArrayList<>();
        RuleObserver observer = new RuleObserver() {
            @Override
            public void met(int ruleId) {
                if (ruleId == id) {
                    heard.add("met");
                }
            }

            @Override
            public void broken(int ruleId) {
                heard.add("broken " + ruleId);
            }
        };
        Case notACube =
                example.valid().withImage(0, example.valid().images().get(0).withFlags(Flags.none(ImageFlag.class)));
        for (Case subject : List.of(example.valid(), notACube, example.broken())) {
            Rules.judge(subject, example.profile(), observer);
        }
        assertThat(heard).containsExactly("met", "broken " + id);
    }

    private static List<String> vuids(Judgement judgement) {
        return judgement.violations().stream().map(Violation::vuid).toList();
    }

    /** The number of an explicit rule, or the field and kind of an implicit one. */
    private static String end(String vuid) {
        return vuid.replaceFirst("VUID-\\w+-(\\w+-(?=\\d))?", "");
    }
}
