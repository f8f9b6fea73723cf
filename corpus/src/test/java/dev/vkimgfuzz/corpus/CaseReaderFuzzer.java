package dev.vkimgfuzz.corpus;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.oracles.model.Case;
import java.nio.charset.StandardCharsets;

/** A Jazzer target: any text is refused in one line, or is a case that survives being written and read again. */
public final class CaseReaderFuzzer {
    private CaseReaderFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        Case value;
        try {
            value = CaseFiles.parse(new String(input, StandardCharsets.UTF_8));
        } catch (BadInputException refusal) {
            assertThat(refusal.getMessage())
                    .matches("case:[1-9]\\d*:[1-9]\\d*: .{1,1000}")
                    .doesNotContain("Feature '", "Feature.", "[Source");
            return;
        }
        assertThat(CaseFiles.parse(CaseFiles.toJson(value))).isEqualTo(value);
    }
}
