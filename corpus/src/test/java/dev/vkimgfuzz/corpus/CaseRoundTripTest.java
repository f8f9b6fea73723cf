package dev.vkimgfuzz.corpus;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.corpus.internal.json.RecordJson;
import dev.vkimgfuzz.oracles.model.Case;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CaseRoundTripTest {
    @Property(seed = "1", tries = 300)
    void aFileReadsBackAsItsCase(@ForAll long seed) {
        Case value = ArbitraryRecords.caseOf(seed);
        assertThat(CaseFiles.parse(CaseFiles.toJson(value))).isEqualTo(value);
    }

    @Property(seed = "2", tries = 300)
    void theCompactFormIsOneLineAndReadsBack(@ForAll long seed) {
        Case value = ArbitraryRecords.caseOf(seed);
        String line = RecordJson.compact(value);
        assertThat(line).doesNotContain("\n");
        assertThat(RecordJson.parse(Case.class, line, "line")).isEqualTo(value);
    }

    /** These files are longer than the parser's buffer, where the offsets of hex numbers and steps could slip. */
    @Property(seed = "3", tries = 100)
    void hexNumbersLetterCaseAndALateOpChangeNothing(@ForAll long seed) {
        Case value = ArbitraryRecords.caseOf(seed);
        String json = Pattern.compile("(?<=[ \\[])\\d+(?=[,\\]}\n])")
                .matcher(CaseFiles.toJson(value))
                .replaceAll(number -> "0x" + Long.toHexString(Long.parseLong(number.group())))
                .replaceAll("(\"op\": \"\\w+\"),\\s+(\"\\w+\": \\w+)", "$2, $1")
                .toLowerCase(Locale.ROOT)
                .replace("\"nan\"", "\"NaN\"");
        assertThat(CaseFiles.parse(json)).isEqualTo(value);
    }

    @Test
    void theSamplesAreInCanonicalFormButForSpaces() throws IOException {
        Path folder = Path.of("src/test/resources/cases");
        List<String> rows = Files.readAllLines(folder.resolve("expected.tsv"));
        assertThat(rows).isNotEmpty();
        for (String row : rows) {
            Path file = folder.resolve(row.substring(0, row.indexOf('\t')));
            assertThat(CaseFiles.toJson(CaseFiles.read(file))).isEqualToIgnoringWhitespace(Files.readString(file));
        }
    }
}
