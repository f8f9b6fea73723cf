package dev.vkimgfuzz.harness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.corpus.internal.baseline.Status;
import dev.vkimgfuzz.corpus.internal.run.Run;
import dev.vkimgfuzz.corpus.internal.run.RunFolder;
import dev.vkimgfuzz.harness.testing.Cli;
import dev.vkimgfuzz.harness.testing.Drivers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a nightly job relies on, played with real workers. */
class NightlyTest {
    @TempDir
    Path dir;

    private static List<String> words(String line) {
        return List.of(line.split(" "));
    }

    @Test
    void fourShardsInProcessesOfTheirOwnMergeToTheWholeRun() {
        List<Object> run = new ArrayList<>(words("run --cases 512 --seed 1 --jobs 1 --layer none --checks transfer"));
        run.addAll(List.of("--steps", "vkCmdCopyBufferToImage", "--driver", Drivers.faulty("upload-first-layer-only")));
        List<Path> shards = new ArrayList<>();
        for (int shard = 1; shard <= 4; shard++) {
            Path out = dir.resolve("shard-" + shard);
            shards.add(out);
            Map<String, String> gitLab = Map.of("CI_NODE_INDEX", Integer.toString(shard), "CI_NODE_TOTAL", "4");
            Cli.Ended ended = Cli.exec(gitLab, Cli.command(run, "--shard", "auto", "--out", out));
            assertThat(ended.status()).as(ended.toString()).isIn(0, 1);
        }
        Cli.run("merge", shards, "--out", dir.resolve("merged")).expect(1);
        Cli.run(run, "--out", dir.resolve("whole")).expect(1);

        Run merged = RunFolder.read(dir.resolve("merged"));
        Run whole = RunFolder.read(dir.resolve("whole"));
        assertThat(merged.summary().findings()).isEqualTo(whole.summary().findings());
        assertThat(merged.findings())
                .usingRecursiveFieldByFieldElementComparatorOnFields("minimal", "hits")
                .isEqualTo(whole.findings());
        assertThat(merged.summary().counts()).isEqualTo(whole.summary().counts());
        assertThat(merged.coverage()).isEqualTo(whole.coverage());
    }

    /** The first night's findings are SwiftShader's own, which every faulty driver shares. */
    @Test
    void onlyThePlantedFaultIsNewsAfterTheFirstNight() throws IOException {
        Path baseline = dir.resolve("night-1/failures.csv");

        night(1, "none", List.of()).expect(1);
        List<String> known = Files.readAllLines(baseline);
        assertThat(known).isNotEmpty();

        night(2, "none", List.of("--baseline", baseline)).expect(0);
        assertThat(Files.readAllLines(dir.resolve("night-2/failures.csv"))).hasSameSizeAs(known);
        assertThat(dir.resolve("night-2/report.md")).content().startsWith("# vkimgfuzz: nothing new");

        night(3, "create-refused", List.of("--baseline", baseline)).expect(1);
        assertThat(RunFolder.read(dir.resolve("night-3")).summary().results())
                .filteredOn(result -> result.status() != Status.EXPECTED_FAIL)
                .extracting(result -> result.name() + "," + result.status().label())
                .containsExactly("create.image-refused.1d.128-bit.array,Fail");
        assertThat(dir.resolve("night-3/junit.xml")).content().contains("failures=\"1\"");
    }

    private Cli.Ended night(int seed, String fault, List<Object> more) {
        return Cli.run(
                words(
                        "run --cases 600 --jobs 1 --layer none --checks create --formats R8G8B8A8_UNORM,R32G32B32A32_UINT"),
                List.of("--seed", seed, "--driver", Drivers.faulty(fault), "--out", dir.resolve("night-" + seed)),
                more);
    }
}
