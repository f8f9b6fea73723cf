package dev.vkimgfuzz.harness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.corpus.internal.run.Run;
import dev.vkimgfuzz.corpus.internal.run.RunFolder;
import dev.vkimgfuzz.harness.testing.Cli;
import dev.vkimgfuzz.harness.testing.Drivers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A driver on whose GPU one worker's fault hits all the others. */
class GpuResetTest {
    @TempDir
    Path folder;

    private Path resets() {
        return folder.resolve("resets");
    }

    private Run run(String name, int status, Object... options) throws IOException {
        Files.write(resets(), new byte[0]);
        Cli.run(
                        List.of("run", "--driver", Drivers.faulty("resets-gpu"), "--env", "FAULTY_GPU=" + resets()),
                        List.of(
                                "--steps",
                                "vkCmdClearColorImage",
                                "--formats",
                                "R8G8B8A8_UNORM",
                                "--checks",
                                "transfer"),
                        List.of("--layer", "none", "--seed", 1, "--jobs", 2, "--cases", 600, "--timeout", "2s"),
                        List.of("--out", folder.resolve(name)),
                        List.of(options))
                .expect(status);
        return RunFolder.read(folder.resolve(name));
    }

    @Test
    void onlyTheCauseIsBlamedOnceForItsHangsAndLossesAndThenAvoided() throws IOException {
        Run first = run("first", 1, "--max-resets", "unlimited");
        assertThat(first.findings()).singleElement().satisfies(finding -> {
            assertThat(finding.name()).matches("transfer.clear.(hang|device-lost).3d.base-mip");
            assertThat(finding.shrunk()).isTrue();
        });
        assertThat(first.summary().cases()).isEqualTo(600);
        // Resets that overlap count as one, and a worker that was idle at one adds none.
        long caused = Files.size(resets());
        assertThat(first.summary().notes())
                .singleElement()
                .satisfies(note -> assertThat(Long.parseLong(note.replace("resets of the GPU so far: ", "")))
                        .isBetween(caused / 2, caused));

        Run later = run("later", 0, "--max-resets", 0, "--baseline", folder.resolve("first/failures.csv"));
        assertThat(later.summary().cases()).isEqualTo(600);
        assertThat(resets()).isEmptyFile();
    }

    @Test
    void withNoResetAllowedTheFirstEndsTheRunAndItsCasesAreReported() throws IOException {
        Run run = run("none", 1, "--max-resets", 0);
        assertThat(resets()).hasSize(1);
        assertThat(run.summary().notes()).anyMatch(note -> note.contains("--max-resets is 0"));
        assertThat(run.findings()).singleElement().matches(finding -> !finding.shrunk());
        Files.write(resets(), new byte[0]);
        Cli.run(
                        List.of("replay", folder.resolve("none/findings"), "--layer", "none"),
                        List.of("--driver", Drivers.faulty("resets-gpu"), "--env", "FAULTY_GPU=" + resets()))
                .expect(1);
        assertThat(resets()).isNotEmptyFile();
    }
}
