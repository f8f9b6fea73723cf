package dev.vkimgfuzz.oracles.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.oracles.internal.rules.Ledger.Status;
import dev.vkimgfuzz.oracles.internal.rules.examples.Examples;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LedgerTest {
    @Test
    void accountsForEveryVuidInScope() {
        List<String> inScope = TestData.lines("in-scope.txt").stream()
                .map(line -> List.of(line.split(" ", -1)))
                .flatMap(words -> words.stream().skip(1).map(end -> "VUID-" + words.get(0) + "-" + end))
                .toList();
        assertThat(inScope).hasSizeGreaterThan(296);
        assertThat(Ledger.entries())
                .extracting(Ledger.Entry::vuid)
                .containsAll(inScope)
                .isSorted();
    }

    @Test
    void callsModelledExactlyTheRulesThatTheOracleApplies() {
        assertThat(Ledger.entries())
                .filteredOn(entry -> entry.status() == Status.MODELLED)
                .extracting(Ledger.Entry::vuid)
                .containsExactlyElementsOf(
                        Rules.all().stream().map(RuleInfo::vuid).sorted().toList());
    }

    @ParameterizedTest
    @CsvSource({
        "image-01762, image-12397 format-12398",
        "image-01482, image-06724",
        "subresourceRange-01483, subresourceRange-06725",
        "image-06727, image-06728",
        "usage-02276, usage-08931"
    })
    void aRetiredRuleLeadsToItsSuccessors(String old, String today) {
        String owner = "VUID-VkImageViewCreateInfo-";
        Ledger.Entry entry = Ledger.find(owner + old).orElseThrow();
        assertThat(entry.status()).isEqualTo(Status.RETIRED);
        assertThat(entry.successors())
                .containsExactlyElementsOf(Arrays.stream(today.split(" ", -1))
                        .map(end -> owner + end)
                        .toList());
        assertThat(Examples.of(owner + old).orElseThrow().vuid())
                .isEqualTo(entry.successors().get(0));
    }

    @Test
    void saysWhyARuleIsNotModelled() {
        String video = "VUID-VkImageViewCreateInfo-image-04817";
        assertThat(Ledger.find(video))
                .contains(new Ledger.Entry(video, Status.OUT_OF_SCOPE, "video coding", List.of()));
        assertThat(Examples.of(video)).isEmpty();
        assertThat(Ledger.find("VUID-VkImageViewCreateInfo-sType-sType")
                        .orElseThrow()
                        .status()
                        .label())
                .isEqualTo("held by construction");
        assertThat(Ledger.find("VUID-none")).isEmpty();
    }
}
