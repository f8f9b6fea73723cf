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
            b.*,Fail ~ b.csv:2:3: a finding's name has no asterisk
            b\u2013c,Fail ~ b.csv:2:2: a finding's name has no en dash
            A,Crash ~ b.csv:2:1: "A" is listed twice
            b,Fail,later ~ b.csv:2:8: expected seconds or nothing after the status
            b,"Fail ~ b.csv:2:3: a quote is out of place
            """)
    void refusesAMistake(String line, String message) {
        assertThatThrownBy(() -> Baseline.parse("a,Fail\n" + line, "b.csv"))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(message);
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
