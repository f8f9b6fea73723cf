package dev.vkimgfuzz.corpus.internal.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vkimgfuzz.corpus.BadInputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class BaselineTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(Status.class)
    void readsEveryStatusThatARunWrites(Status status) {
        List<Result> results = List.of(new Result("a.b", status, 1.5));
        boolean passes = status == Status.PASS || status == Status.UNEXPECTED_IMPROVEMENT;
        for (String csv : List.of(ResultsCsv.baseline(results), ResultsCsv.results(results))) {
            assertThat(Baseline.parse(csv, "b").expected("a.b"))
                    .isEqualTo(passes ? Optional.empty() : Optional.of(status));
        }
    }

    @Test
    void writesSortedLinesAndQuotesOddNames() {
        List<Result> results =
                List.of(new Result("b", Status.UNEXPECTED_IMPROVEMENT, 0), new Result("#a,\"1\"", Status.FAIL, 1.25));
        assertThat(ResultsCsv.results(results))
                .isEqualTo("\"#a,\"\"1\"\"\",Fail,1.250\nb,UnexpectedImprovement(Pass),0.000\n");
        assertThat(Baseline.parse(ResultsCsv.baseline(results), "b").names()).containsExactly("#a,\"1\"");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\uFEFFa.b,Fail\r\nc,Crash\r\n",
                "# known\n\n a.b , FAIL \rc,crash",
                "sep=;\nname;status\na.b;Fail;0,5\n;;\nc;Crash;",
                "\"# one, two\",\n\"a.b\",\"Fail\"\n\"c\", \"Crash\",,",
                "a.b\tFail\t1\nc\u00A0\tCrash"
            })
    void readsWhatEditorsAndSpreadsheetsSave(String text) throws IOException {
        Baseline baseline = Baseline.read(Files.writeString(folder.resolve("b.csv"), text, StandardCharsets.UTF_16));
        assertThat(baseline.names()).containsExactly("a.b", "c");
        assertThat(baseline.expected("A.B")).contains(Status.FAIL);
        assertThat(baseline.expected("c")).contains(Status.CRASH);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            b,Fial ~ b.csv:2:3: unknown status "Fial"; did you mean "Fail"?
            b ~ b.csv:2:1: "b" has no status
            ,Fail ~ b.csv:2:2: "Fail" has no name
            view.b,Fial # bug ~ b.csv:2:8: unknown status "Fial"; did you mean "Fail"?
            view.b # bug ~ b.csv:2:1: "view.b # bug" has no status
            view.*,Fail ~ b.csv:2:6: a finding's name has no asterisk
            *.read,Fail ~ b.csv:2:1: a finding's name has no asterisk
            **view.b**,Fail ~ b.csv:2:1: a finding's name has no asterisk
            <b>view.b</b>,Fail ~ b.csv:2:1: a finding's name has no less-than sign
            - view.b,Fail ~ b.csv:2:2: a finding's name has no space
            new view.b,Fail ~ b.csv:2:4: a finding's name has no space
            x\033[1;31mview.b,Fail ~ b.csv:2:6: unknown status
            x\033[31mview.b,Fail ~ b.csv:2:2: a finding's name has no escape
            view.b\u2013c,Fail ~ b.csv:2:7: a finding's name has no en dash
            view.b,view.c,Fail ~ b.csv:2:8: unknown status "view.c"
            view.b,Fail,view.c,Fail ~ b.csv:2:13: expected seconds or nothing after the status
            VIEW.A,Crash ~ b.csv:2:1: "VIEW.A" is listed twice
            Test,Result ~ b.csv:2:6: unknown status "Result"
            b,Fail,later ~ b.csv:2:8: expected seconds or nothing after the status
            b,"Fail ~ b.csv:2:3: a quote is out of place
            """)
    void refusesAMistake(String line, String message) {
        assertThatThrownBy(() -> Baseline.parse("view.a,Fail\n" + line, "b.csv"))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "dEQP-VK.memory.mapping.full",
                "spec@!opengl 1.1@some test@case 3: wrong pixel",
                "spec@glsl@op a*b <= c > `d` \u00d7 2",
                "spec@ext@size(1, 2); then \"quoted\" text",
                "spec@ext@one \" quote",
                "\"quoted\" at the start",
                "spec@ext@draw #2, Fail early",
                "spec@ext@a view.b"
            })
    void takesTheNamesOfOtherSuitesAsTheyCome(String name) {
        for (String end : List.of("", ",0.25", " # why", ",# why")) {
            Baseline baseline = Baseline.parse(name + ",Crash" + end + "\nview.a,Fail\n" + name + ",Fail\n", "b");
            assertThat(baseline.names()).containsExactlyInAnyOrder(name, "view.a");
            assertThat(baseline.expected(name)).contains(Status.CRASH);
            assertThat(baseline.comment(name)).isEqualTo(end.contains("#") ? "why" : "");
        }
        assertThat(Baseline.isOurs(name)).isFalse();
        String written = ResultsCsv.results(List.of(new Result(name, Status.FAIL, 1)));
        assertThat(Baseline.parse(written, "b").names()).containsExactly(name);
    }

    @Test
    void ourNamesStartWithACheck() {
        assertThat(List.of(
                        "create.a",
                        "memory.a",
                        "layout.a",
                        "support.a",
                        "transfer.a",
                        "View.a",
                        "attachment.a",
                        "validity.a"))
                .allMatch(Baseline::isOurs);
        assertThat(List.of("view", "viewport.a", "a.view.b", "")).noneMatch(Baseline::isOurs);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UnexpectedImprovement(Skip)", "unexpectedimprovement(Fail)", "UnexpectedPass"})
    void anyImprovementIsExpectedToPass(String status) {
        String text = "view.a," + status + "\nspec@a,b," + status + " # why\nview.b,Fail";
        assertThat(Baseline.parse(text, "b").names()).containsExactly("view.b");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Test,Result", "# title\n\nname,status,seconds", "Test name;Expected result # note"})
    void passesOverAHeader(String header) {
        assertThat(Baseline.parse(header + "\nview.a,Fail", "b").names()).containsExactly("view.a");
    }

    @Test
    void aFirstLineOfOursIsNoHeader() {
        assertThatThrownBy(() -> Baseline.parse("view.a,Result", "b")).hasMessageContaining("unknown status");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "view.a,Fail # see \"x\", #12",
                "view.a,Fail,# see \"x\", #12",
                "view.a;Fail;0,5\t## see \"x\", #12 ",
                "\"view.a\",\"Fail\",\"# see \"\"x\"\", #12\",",
                "view.a,\"Fail # see \"\"x\"\", #12\"",
                "\"# see \"\"x\"\", #12\",\nview.a,Fail #"
            })
    void readsACommentBesideTheStatus(String text) {
        Baseline baseline = Baseline.parse(text, "b");
        assertThat(baseline.expected("view.a")).contains(Status.FAIL);
        assertThat(baseline.comment("VIEW.A")).isEqualTo("see \"x\", #12");
    }

    @Test
    void aBlockAppliesDownToTheNextBlankLineOrComment() {
        Baseline baseline = Baseline.parse("""
                # one
                #
                #  two
                a,Fail
                b,Fail # own
                c,Fail
                # three
                d,Fail
                ,,
                e,Fail
                # loose

                f,Fail
                """, "b");
        assertThat(Stream.of("a", "b", "c", "d", "e", "f", "unlisted").map(baseline::comment))
                .containsExactly("one two", "own", "one two", "three", "", "", "");
    }

    @Test
    void noCellStartsAFormulaOrHoldsAnEscape() {
        assertThat(Stream.of(
                                "=1",
                                "+1",
                                "-1",
                                "@a",
                                "\t=1",
                                "\r\n =1",
                                "a\033[2J\0\u009b\u202e",
                                "a\nb",
                                "# a",
                                "a-b=c")
                        .map(name -> ResultsCsv.baseline(List.of(new Result(name, Status.FAIL, 0))))
                        .map(line -> line.replace(",Fail\n", "")))
                .containsExactly("'=1", "'+1", "'-1", "'@a", "'=1", "'=1", "a?[2J???", "\"a b\"", "\"'# a\"", "a-b=c");
    }

    @Test
    void patternsAreUnanchored() throws IOException {
        NamePatterns patterns =
                NamePatterns.read(Files.writeString(folder.resolve("skips"), "# slow\r\n\r\ncopy\\. \r\n^view\r\n"));
        assertThat(Stream.of("transfer.copy.x", "view.y", "a.view", "copy", "slow")
                        .filter(patterns::matches))
                .containsExactly("transfer.copy.x", "view.y");
        assertThat(NamePatterns.NONE.matches("view.y")).isFalse();
    }

    @Test
    void refusesAGlob() throws IOException {
        Path file = Files.writeString(folder.resolve("skips"), "a\n*.copy");
        assertThatThrownBy(() -> NamePatterns.read(file))
                .hasMessageStartingWith(file + ":2:1: not a regular expression");
    }
}
