package dev.vkimgfuzz.corpus.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class CoverageTest {
    @Test
    void aSumOfShardsEqualsTheWholeInAnyOrder() {
        RuleCount a = new RuleCount("a", 1, 0, 0);
        RuleCount b = new RuleCount("b", 0, 1, 1);
        Coverage first = new Coverage(List.of(b), List.of("y"), List.of("z", "x", "w"));
        Coverage second = new Coverage(List.of(b, a), List.of("x"), List.of("z", "y", "w"));
        Coverage whole = new Coverage(List.of(new RuleCount("b", 0, 2, 2), a), List.of("y", "x"), List.of("z", "w"));
        assertThat(first.plus(second)).isEqualTo(whole).isEqualTo(second.plus(first));
        assertThat(whole.pairs()).containsExactly("x", "y");
    }
}
