package dev.vkimgfuzz.harness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.corpus.internal.fault.Fault;
import dev.vkimgfuzz.corpus.internal.fault.FaultFiles;
import dev.vkimgfuzz.corpus.internal.fault.Witness;
import dev.vkimgfuzz.harness.testing.Cli;
import dev.vkimgfuzz.harness.testing.Drivers;
import dev.vkimgfuzz.harness.testing.MadeUp;
import dev.vkimgfuzz.harness.testing.Runs;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Signature;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.model.Case;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A baseline's life: accepted, annotated, replayed, merged, and fixed. */
class BaselineKeepingTest {
    private static final String REFUSED = "create.image-refused.1d.128-bit.array";
    private static final String FOREIGN = "# Mesa's own\nspec@arb_copy_image@copy <1 2>,Crash\n\n";

    @TempDir
    Path dir;

    private Cli.Ended night(String driver, String out, Object... options) {
        return Runs.start(
                dir.resolve(out),
                Drivers.faulty(driver),
                "--checks",
                "create",
                "--formats",
                "R32G32B32A32_UINT",
                "--image-types",
                "1D",
                "--cases",
                2000,
                List.of(options));
    }

    @Test
    void updateAcceptsNewsAndDropsFixesAndKeepsWhatPeopleWrote() throws IOException {
        Path file = Files.writeString(dir.resolve("gpu-fails.txt"), FOREIGN);
        night("create-refused", "first", "--baseline", file).expect(1);
        assertThat(Cli.run("baseline", "update", file, dir.resolve("first"))
                        .expect(0)
                        .out())
                .contains("added " + REFUSED);
        assertThat(file).hasContent(FOREIGN + REFUSED + ",Fail\n");

        Files.writeString(file, FOREIGN + "# bug 12\n" + REFUSED + ",Fail\n");
        assertThat(night("create-refused", "second", "--baseline", file)
                        .expect(0)
                        .out())
                .contains("note: bug 12");
        assertThat(List.of("report.md", "report.html", "junit.xml", "findings/" + REFUSED + "/report.md"))
                .allSatisfy(report -> assertThat(dir.resolve("second").resolve(report))
                        .content()
                        .contains("bug 12"));

        Path both = dir.resolve("both.csv");
        Cli.run("baseline", "update", both, dir.resolve("first"), dir.resolve("second"))
                .expect(0);
        assertThat(both).hasContent(REFUSED + ",Fail\n");

        assertThat(night("none", "third", "--baseline", file).expect(1).out()).contains("nothing new, 1 fixed");
        Cli.run("baseline", "update", file, dir.resolve("third")).expect(0);
        assertThat(file).hasContent(FOREIGN + "# bug 12\n");
        assertThat(FaultFiles.read(FaultFiles.beside(file))).isEmpty();
    }

    @Test
    void replayWritesTheReportsOfARunAndMergeJudgesByABaseline() {
        Path stored = Path.of("src/test/resources/planted/create-refused.json");
        List<Object> replay =
                List.of("replay", stored, "--driver", Drivers.faulty("create-refused"), "--layer", "none");
        Cli.run(replay, "--out", dir.resolve("replayed")).expect(1);
        assertThat(List.of("results.csv", "failures.csv", "junit.xml", "report.html"))
                .allSatisfy(report -> assertThat(dir.resolve("replayed").resolve(report))
                        .content()
                        .contains(REFUSED));

        night("create-refused", "first").expect(1);
        Path baseline = dir.resolve("first/failures.csv");
        Cli.run(replay, "--baseline", baseline).expect(0);
        Cli.run("merge", dir.resolve("replayed"), "--out", dir.resolve("plain")).expect(1);
        Cli.run("merge", dir.resolve("replayed"), "--out", dir.resolve("judged"), "--baseline", baseline)
                .expect(0);
    }

    @Test
    void aBaselineOfTheFirstReleaseWorksByItsCasesAndALineWithoutOneIsNamed() throws IOException {
        CaseFiles.write(
                dir.resolve("findings/" + REFUSED + "/case.json"),
                CaseFiles.read(Path.of("src/test/resources/planted/create-refused.json")));
        Path file = Files.writeString(dir.resolve("old.csv"), REFUSED + ",Fail\nmemory.size-falls.3d,Fail\n");
        assertThat(night("create-refused", "night", "--baseline", file)
                        .expect(0)
                        .out())
                .contains("warning: the baseline lists memory.size-falls.3d, but no case is stored")
                .containsPattern("known +ExpectedFail +" + REFUSED);
    }

    @Test
    void peopleJoinAndSplitFaults() throws IOException {
        Symptom refused = Symptom.of(Check.CREATE, Claim.IMAGE_REFUSED);
        Case plain = MadeUp.image(1);
        List<Fault> faults = Stream.of(
                        plain, plain.withImage(0, plain.images().get(0).withArrayLayers(2)))
                .map(one -> Fault.of(refused.name(one), Witness.guessed(refused, Signature.NONE, one, true)))
                .toList();
        String first = faults.get(0).name();
        String second = faults.get(1).name();
        Path file = Files.writeString(dir.resolve("b.csv"), first + ",Fail\n" + second + ",Fail\n");
        Files.writeString(FaultFiles.beside(file), FaultFiles.toJson(faults));

        Cli.run("baseline", "join", file, first, second).expect(0);
        assertThat(file).hasContent(first + ",Fail\n");
        assertThat(FaultFiles.read(FaultFiles.beside(file))).singleElement().matches(fault -> fault.isCalled(second));
        Cli.run("baseline", "split", file, first, second).expect(0);
        assertThat(FaultFiles.read(FaultFiles.beside(file))).isEqualTo(faults);
        assertThat(Cli.run("baseline", "join", file, first, "typo").expect(2).err())
                .contains("holds no fault");
    }
}
