package dev.vkimgfuzz.corpus.internal.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class BaselineEditorTest {
    private static final Map<String, Status> ADD = Map.of("view.n", Status.CRASH);

    /** Also requires that a second edit changes nothing. */
    private static String edit(String text, Map<String, Status> add, String... drop) {
        String once = BaselineEditor.edit(text, "b.csv", add, Set.of(drop));
        assertThat(BaselineEditor.edit(once, "b.csv", add, Set.of(drop))).isEqualTo(once);
        return once;
    }

    @Test
    void keepsEveryOtherByte() {
        String before = "\uFEFF# title \r\n\nTest,Result\r view.z , FAIL,1.5 # why\r\n";
        String after = ",,\nspec@a, \"b\",Crash\n\n\n\"view.a\";Fail";
        assertThat(edit(before + "view.d,Fail # fixed\r\n" + after, Map.of(), "VIEW.D", "view.unlisted"))
                .isEqualTo(before + after);
    }

    @Test
    void keepsTheMarkOfADroppedFirstLine() {
        assertThat(edit("\uFEFFview.d,Fail\n", ADD, "view.d")).isEqualTo("\uFEFFview.n,Crash\n");
    }

    @Test
    void aCommentAboveADroppedLineStaysAndPassesToNoOtherBlock() {
        assertThat(edit("# one\nview.d,Fail\nview.a,Fail\n# two\n", Map.of(), "view.d"))
                .isEqualTo("# one\nview.a,Fail\n# two\n");
        assertThat(edit("# one\nview.d,Fail\n# two\nview.a,Fail\n", Map.of(), "view.d"))
                .isEqualTo("# one\n\n# two\nview.a,Fail\n");
    }

    @Test
    void appendsSortedLinesInTheStyleOfTheFile() {
        Map<String, Status> add = Map.of("view.b", Status.FAIL, "create.a", Status.TIMEOUT);
        assertThat(edit("", add)).isEqualTo("create.a,Timeout\nview.b,Fail\n");
        assertThat(edit("view.y;Fail\r\nview.x;Fail", add))
                .isEqualTo("view.y;Fail\r\nview.x;Fail\r\ncreate.a;Timeout\r\nview.b;Fail\r\n");
        assertThat(edit("name\tstatus\n", ADD)).isEqualTo("name\tstatus\nview.n\tCrash\n");
    }

    @Test
    void newLinesFallUnderNoComment() {
        assertThat(edit("# bug\nview.a,Fail", ADD)).isEqualTo("# bug\nview.a,Fail\n\nview.n,Crash\n");
        assertThat(edit("# bug\nview.d,Fail\n", ADD, "view.d")).isEqualTo("# bug\n\nview.n,Crash\n");
        assertThat(edit("# bug\n\nview.a,Fail # own\n", ADD)).isEqualTo("# bug\n\nview.a,Fail # own\nview.n,Crash\n");
    }

    @Test
    void aNameThatFailsAgainKeepsItsPlaceAndComment() {
        assertThat(edit("VIEW.N; \"UnexpectedImprovement(Skip)\" # bug\r\nview.a;Fail", ADD))
                .isEqualTo("VIEW.N; \"Crash\" # bug\r\nview.a;Fail");
        assertThat(edit("\uFEFFview.n,pass", ADD)).isEqualTo("\uFEFFview.n,Crash");
    }

    @Test
    void aNameListedAsFailingStays() {
        assertThat(edit("View.N,Fail", ADD)).isEqualTo("View.N,Fail");
        assertThat(edit("View.N,Fail", ADD, "view.n")).isEqualTo("View.N,Fail");
    }

    @Test
    void dropsEveryLineOfAName() {
        assertThat(edit("a b,Fail\nc,Fail\na b,Crash\n", Map.of(), "a b")).isEqualTo("c,Fail\n");
    }

    @Test
    void addsNoFormula() {
        assertThat(edit("", Map.of("=a,b", Status.FAIL))).isEqualTo("\"'=a,b\",Fail\n");
    }

    @Test
    void refusesAMalformedBaseline() {
        assertThatThrownBy(() -> edit("view.a\n", ADD)).hasMessageStartingWith("b.csv:1:1:");
    }
}
