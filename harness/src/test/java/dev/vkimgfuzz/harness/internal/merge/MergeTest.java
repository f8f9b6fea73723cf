package dev.vkimgfuzz.harness.internal.merge;

import static dev.vkimgfuzz.harness.testing.MadeUp.ALPHA;
import static dev.vkimgfuzz.harness.testing.MadeUp.BETA;
import static dev.vkimgfuzz.harness.testing.MadeUp.finding;
import static dev.vkimgfuzz.harness.testing.MadeUp.run;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.corpus.internal.baseline.Result;
import dev.vkimgfuzz.corpus.internal.baseline.Status;
import dev.vkimgfuzz.corpus.internal.run.Finding;
import dev.vkimgfuzz.corpus.internal.run.Run;
import dev.vkimgfuzz.corpus.internal.run.RunFolder;
import dev.vkimgfuzz.corpus.internal.run.Summary;
import dev.vkimgfuzz.corpus.internal.run.Target;
import dev.vkimgfuzz.harness.testing.Cli;
import dev.vkimgfuzz.harness.testing.MadeUp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MergeTest {
    @TempDir
    Path dir;

    private Path part(String name, Run run) {
        return MadeUp.write(dir.resolve(name), run);
    }

    private Cli.Ended merge(Path... parts) {
        return Cli.run("merge", List.of(parts), "--out", dir.resolve("out"));
    }

    private Run merged() {
        return RunFolder.read(dir.resolve("out"));
    }

    @Test
    void keepsTheSimplerCaseOfAFindingWithThatCasesFiles() throws IOException {
        Path a = part("a", run(ALPHA, 1, 2, finding("create.x", ALPHA, 4), finding("create.y", ALPHA, 1)));
        Path b = part("b", run(ALPHA, 2, 2, finding("create.x", ALPHA, 2)));
        Files.writeString(a.resolve("findings/create.x/notes.txt"), "of width 4");
        Files.writeString(b.resolve("findings/create.x/notes.txt"), "of width 2");

        merge(a, b).expect(1);

        assertThat(merged().summary().cases()).isEqualTo(20);
        assertThat(merged().findings())
                .containsExactly(finding("create.x", ALPHA, 2).withHits(2), finding("create.y", ALPHA, 1));
        assertThat(dir.resolve("out/findings/create.x/notes.txt")).hasContent("of width 2");
        assertThat(dir.resolve("out/failures.csv")).hasContent("create.x,Fail\ncreate.y,Fail\n");
    }

    @Test
    void aMissingShardFailsUntilItComes() throws IOException {
        Path died = Files.createDirectory(dir.resolve("died"));
        Cli.Ended ended = merge(part("a", run(ALPHA, 1, 3)), died, part("c", run(ALPHA, 3, 3)));

        assertThat(ended.expect(1).out()).contains("shard 2/3 on Alpha", died + ": no finished run");
        assertThat(merged().summary().results()).containsExactly(new Result("shard.2-of-3", Status.MISSING, 0));
        assertThat(dir.resolve("out/report.md")).content().startsWith("# vkimgfuzz: 1 shard missing");

        merge(dir.resolve("out"), part("b", run(ALPHA, 2, 3))).expect(0);
        assertThat(merged().summary().cases()).isEqualTo(30);
    }

    @Test
    void countsShardsForEachDriver() {
        Path a1 = part("a1", run(ALPHA, 1, 2, finding("create.x", ALPHA, 1)));
        Path a2 = part("a2", run(ALPHA, 2, 2));
        Path b1 = part("b1", run(BETA, 1, 2, finding("create.x", BETA, 2)));

        assertThat(merge(a1, a2, b1).expect(1).out())
                .contains("shard 2/2 on Beta")
                .doesNotContain("/2 on Alpha");
        assertThat(merged().findings().get(0).others())
                .containsExactly(new Finding.Elsewhere(BETA, Finding.Fate.FAILS));

        assertThat(merge(dir.resolve("out"), part("b2", run(BETA, 2, 2))).out()).doesNotContain("missing");
    }

    @Test
    void tellsOneDriverAtTwoPathsFromTwoBuildsOfOneName() {
        Target elsewhere = new Target("other/alpha.json", ALPHA.device(), ALPHA.driver(), ALPHA.vulkan());
        merge(part("a", run(ALPHA, 1, 2)), part("b", run(elsewhere, 2, 2))).expect(0);
        assertThat(merged().summary().drivers()).containsExactly(ALPHA);

        merge(part("c", run(ALPHA, 1, 1)), part("d", run(elsewhere, 1, 1))).expect(0);
        assertThat(merged().summary().drivers()).containsExactly(ALPHA, elsewhere);
    }

    @Test
    void refusesWhatDoesNotBelongTogetherAndWritesNothing() {
        Path a = part("a", run(ALPHA, 1, 2));
        Path whole = part("whole", run(ALPHA, 1, 1));
        assertThat(merge(a, part("again", run(ALPHA, 1, 2))).expect(2).err()).contains("shard 1/2", "given twice");
        assertThat(merge(whole, whole).expect(2).err()).contains("given twice");
        assertThat(merge(a, part("b", run(ALPHA, 2, 3))).expect(2).err()).contains("in 3 shards", "one in 2");
        assertThat(merge(whole, dir.resolve("typo")).expect(2).err()).contains("typo: no such folder");
        assertThat(merge(dir).expect(2).err()).contains("no summary.json");
        assertThat(dir.resolve("out")).doesNotExist();
    }

    @Test
    void saysWhenSeedsDiffer() {
        Path a = part("a", run(ALPHA, 1, 2));
        Path b = part("b", MadeUp.with(run(ALPHA, 2, 2), summary -> summary.withSeed(8)));
        assertThat(merge(a, b).expect(0).out()).contains("the seeds differ", a + " has 7", b + " has 8");
    }

    @Test
    void aShardThatEndedEarlyIsAFailedEnvironment() {
        Run cut =
                MadeUp.with(run(ALPHA, 2, 2), summary -> summary.withNotes(List.of(Summary.ENDED_EARLY + "no device")));
        assertThat(merge(part("a", run(ALPHA, 1, 2)), part("b", cut)).expect(3).err())
                .contains("no device");
        assertThat(dir.resolve("out/junit.xml")).content().contains("errors=\"1\"");
    }
}
