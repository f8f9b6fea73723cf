package dev.vkimgfuzz.corpus;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Step;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CaseSchemaTest {
    private static final Schema SCHEMA = load();

    private static Schema load() {
        try {
            return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                    .getSchema(Manual.page("case.schema.json"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Property(seed = "4", tries = 100)
    void canonicalCasesAreValid(@ForAll long seed) {
        assertThat(SCHEMA.validate(CaseFiles.toJson(ArbitraryRecords.caseOf(seed)), InputFormat.JSON))
                .isEmpty();
    }

    @Test
    void namesEveryFormatAndFeature() throws IOException {
        assertThat(Manual.page("case.schema.json"))
                .contains(Stream.of(Format.values())
                        .map(format -> '"' + format.label() + '"')
                        .toList())
                .contains(Stream.of(Feature.values())
                        .map(feature -> '"' + feature.label() + '"')
                        .toList());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            "version": 1 # "version": 2
            "version": 1, # ''
            "mipLevels" # "mipLevel"
            "mipLevels": 1 # "mipLevels": 4294967296
            "samples": 1 # "samples": 3
            "R8G8B8A8_UNORM" # "r8g8b8a8_unorm"
            [8, 8, 1] # [8, 8]
            "REMAINING" # -1
            "SAMPLED" # "SAMPLED", "SAMPLED"
            "texelFetch" # "vkCmdCopyImage"
            """)
    void otherTextIsNot(String right, String wrong) throws IOException {
        String canonical = CaseFiles.toJson(
                CaseFiles.parse(Manual.examples("case-format.md").get(0)));
        assertThat(SCHEMA.validate(canonical, InputFormat.JSON)).isEmpty();
        assertThat(SCHEMA.validate(canonical.replace(right, wrong), InputFormat.JSON))
                .isNotEmpty();
    }

    @Test
    void theManualShowsEveryKindOfStepAndNamesEveryOp() throws IOException {
        List<String> examples = Manual.examples("case-format.md");
        String whole = examples.get(0);
        String steps = String.join(",", examples.subList(1, examples.size()));
        Case value = CaseFiles.parse(whole.substring(0, whole.indexOf("\"steps\"")) + "\"steps\": [" + steps + "]}");
        assertThat(value.steps().stream().<Class<?>>map(Step::getClass))
                .containsOnly(Step.class.getPermittedSubclasses());
        assertThat(Manual.page("case-format.md"))
                .contains(Stream.of(Op.values())
                        .map(op -> '`' + op.command() + '`')
                        .toList());
    }
}
