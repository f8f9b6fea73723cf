package dev.vkimgfuzz.harness.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.harness.testing.Drivers;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Usage;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class ExportCommandTest {
    private static final String FINDING = "create.exceeds-max-resource-size.2d.array";

    @Test
    void aFailingCaseIsExportedWithItsSymptom(@TempDir Path folder) throws IOException {
        Path out = folder.resolve("repro.c");
        int status = new CommandLine(new ExportCommand())
                .execute(
                        "../corpus/cases/findings/" + FINDING + ".json",
                        "--driver",
                        Drivers.swiftShader(),
                        "--layer",
                        "none",
                        "--out",
                        out.toString());
        assertThat(status).isZero();
        assertThat(Files.readString(out))
                .startsWith("/* " + FINDING)
                .contains("EXCEEDS_MAX_RESOURCE_SIZE")
                .doesNotContain("power of two");
    }

    @Test
    void aPassingCaseIsPrintedWithEveryCheck(@TempDir Path folder) {
        Path file = folder.resolve("case.json");
        CaseFiles.write(
                file, Case.of(Image.of(ImageType.TYPE_2D, Format.R8_UNORM, Extent.ONE, Flags.of(Usage.SAMPLED))));
        StringWriter out = new StringWriter();
        int status = new CommandLine(new ExportCommand())
                .setOut(new PrintWriter(out))
                .execute(file.toString(), "--driver", Drivers.swiftShader(), "--layer", "none");
        assertThat(status).isZero();
        assertThat(out.toString()).contains("EXCEEDS_MAX_RESOURCE_SIZE", "power of two", "int main(");
    }
}
