package dev.vkimgfuzz.harness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.harness.testing.Cli;
import dev.vkimgfuzz.harness.testing.Drivers;
import dev.vkimgfuzz.harness.testing.Runs;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AroundTest {
    @TempDir
    Path folder;

    /** The capture uploads a whole texture, and the fault needs a box at x > 0 of that very texture. */
    @Test
    void aFaultNextToWhatAProgramDoesIsFound() {
        Path cases = folder.resolve("cases");
        Path out = folder.resolve("out");
        Cli.run("import", "src/test/resources/planted/narrow-upload.jsonl", "--out", cases)
                .expect(0);

        Runs.start(
                        out,
                        Drivers.faulty("narrow-upload"),
                        "--around",
                        cases,
                        "--steps",
                        "vkCmdCopyBufferToImage",
                        "--cases",
                        32)
                .expect(1);

        assertThat(Runs.planted(out))
                .singleElement()
                .satisfies(finding -> assertThat(finding.name()).startsWith("transfer.upload.wrong-texel.x-offset"));
    }
}
