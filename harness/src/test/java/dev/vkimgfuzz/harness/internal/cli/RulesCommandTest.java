package dev.vkimgfuzz.harness.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.harness.testing.Cli;
import dev.vkimgfuzz.oracles.internal.rules.Ledger;
import dev.vkimgfuzz.oracles.internal.rules.ReferenceProfiles;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.validity.Validity;
import dev.vkimgfuzz.oracles.validity.Violation;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RulesCommandTest {
    private static final String CUBE = "VUID-VkImageViewCreateInfo-viewType-02962";

    @Test
    void listsTheWholeLedger() {
        List<String> text = Cli.run("rules").expect(0).out().lines().toList();
        String json = Cli.run("rules", "--json").expect(0).out().replaceAll("\\s+", " ");
        assertThat(text).hasSize(Ledger.entries().size() + 1);
        assertThat(json).startsWith("[");
        for (Ledger.Entry entry : Ledger.entries()) {
            assertThat(json)
                    .contains("\"vuid\": \"%s\", \"status\": \"%s\""
                            .formatted(entry.vuid(), entry.status().label()));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {CUBE, "VkImageViewCreateInfo-viewType-02962", "viewtype-02962", "02962", "2962"})
    void printsACaseThatBreaksTheRuleAlone(String typed) {
        String out = Cli.run("rules", typed).expect(0).out();
        assertThat(out).startsWith(CUBE).contains("modelled: a cube has 6 layers");
        Case printed = CaseFiles.parse(out.substring(out.indexOf("\n{")));
        assertThat(Validity.judge(printed, ReferenceProfiles.everything()).violations())
                .extracting(Violation::vuid)
                .containsExactly(CUBE);
    }

    @Test
    void leadsFromARetiredRuleToItsSuccessor() {
        Ledger.Entry retired = first(Ledger.Status.RETIRED);
        assertThat(Cli.run("rules", retired.vuid()).expect(0).out())
                .contains("retired: now " + retired.successors().get(0), "A minimal case that breaks it");
    }

    @Test
    void givesTheReasonForARuleOutOfScope() {
        Ledger.Entry entry = first(Ledger.Status.OUT_OF_SCOPE);
        assertThat(Cli.run("rules", entry.vuid()).expect(0).out()).contains("out of scope: " + entry.detail());
    }

    @Test
    void helpsWithAnUnknownOrAmbiguousRule() {
        assertThat(Cli.run("rules", CUBE.replace("Type", "Typ")).expect(2).err())
                .contains("did you mean \"" + CUBE);
        assertThat(Cli.run("rules", "07967").expect(2).err()).contains("give one of", "srcSubresource-07967");
        assertThat(Cli.run("rules", "").expect(2).err()).contains("no such VUID");
    }

    private static Ledger.Entry first(Ledger.Status status) {
        return Ledger.entries().stream()
                .filter(entry -> entry.status() == status)
                .findFirst()
                .orElseThrow();
    }
}
