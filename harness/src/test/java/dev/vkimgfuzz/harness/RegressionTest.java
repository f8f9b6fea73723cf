package dev.vkimgfuzz.harness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.corpus.internal.fault.Fault;
import dev.vkimgfuzz.corpus.internal.run.Run;
import dev.vkimgfuzz.corpus.internal.run.RunFolder;
import dev.vkimgfuzz.corpus.internal.run.Standing;
import dev.vkimgfuzz.harness.internal.session.Session;
import dev.vkimgfuzz.harness.internal.triage.Scope;
import dev.vkimgfuzz.harness.testing.Cli;
import dev.vkimgfuzz.harness.testing.Drivers;
import dev.vkimgfuzz.harness.testing.Regressions;
import dev.vkimgfuzz.harness.testing.Runs;
import dev.vkimgfuzz.oracles.internal.claims.Effect;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Components;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Swizzle;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The acceptance test of the verdict: beside a known fault of each signature, a different fault and a wider form of the
 * known one are news. tools/bench regressions runs each alone, and the hangs.
 */
class RegressionTest {
    private static final String NO_HANG = "(?!.*hang).*";

    @TempDir
    static Path dir;

    private static Path baseline;

    /** The known faults start from their cases, so the generated ones only pay for learning, and are of a cheap kind. */
    @BeforeAll
    static void firstNight() throws IOException {
        Path corpus = Regressions.corpusOf("known", dir.resolve("corpus"));
        run(
                        "known",
                        "first",
                        1,
                        16_000,
                        Runs.knowingSwiftShader(),
                        "--corpus",
                        corpus,
                        "--steps",
                        "vkCmdClearDepthStencilImage")
                .expect(1);
        baseline = dir.resolve("first/failures.csv");
    }

    private static Cli.Ended run(String driver, String out, int seed, int cases, Object... options) {
        return Cli.run(
                "run",
                "--driver",
                Drivers.faulty(driver),
                "--layer",
                "none",
                "--jobs",
                2,
                "--seed",
                seed,
                "--cases",
                cases,
                "--out",
                dir.resolve(out),
                List.of(options));
    }

    @Test
    void eachKnownFaultIsOneFindingWithItsSignature() {
        Run first = RunFolder.read(dir.resolve("first"));
        List<Fault> planted = Runs.planted(dir.resolve("first")).stream()
                .map(finding -> first.fault(finding.name()).orElseThrow())
                .toList();
        assertThat(planted).hasSize(13);
        assertThat(planted.stream().flatMap(fault -> fault.first().signature().effects().stream()))
                .contains(
                        Effect.NEVER_WRITTEN,
                        Effect.FROM_OTHER_COLUMN,
                        Effect.CHANNELS_EXCHANGED,
                        Effect.OFF_BY_STEPS,
                        Effect.GARBAGE,
                        Effect.STRAY_WRITE,
                        Effect.WRONG_SIZE);
        assertThat(planted.stream().map(fault -> fault.first().signature().detail()))
                .anyMatch(detail -> detail.matches("SIGSEGV in vkCreateImage at \\w+"))
                .anyMatch(detail -> detail.startsWith("assertion in effect_assertion: "));
    }

    /** Eight bits equal some other texel's, and a signature that learnt that would hide a read of the wrong layer. */
    @Test
    void anExchangeOfChannelsIsStillOneWhereASwizzleShowsASingleChannel() {
        Case plain = CaseFiles.read(Regressions.file("known-channels"));
        Components red = new Components(Swizzle.R, Swizzle.ZERO, Swizzle.ZERO, Swizzle.ONE);
        Case swizzled = plain.withImages(List.of(plain.images().get(0).withExtent(new Extent(48, 48, 1))))
                .withViews(List.of(plain.views().get(0).withComponents(red)));
        try (Session known = Regressions.open("known")) {
            assertThat(known.examine(swizzled, Scope.DRIVER).failures())
                    .singleElement()
                    .satisfies(
                            failure -> assertThat(failure.signature().effects()).contains(Effect.CHANNELS_EXCHANGED));
        }
    }

    @Test
    void theSameDriverStaysGreen() {
        assertThat(run("known", "second", 2, 1000, "--baseline", baseline)
                        .expect(0)
                        .out())
                .contains("nothing new");
    }

    /** Searches for regressions in steps take minutes, and are left to the benchmark. */
    @Test
    void aSearchReportsTheWiderFaultsOfImages() {
        run("regress-all-wider", "wider", 3, 4000, "--baseline", baseline, "--checks", "create,memory,layout")
                .expect(1);

        Run night = RunFolder.read(dir.resolve("wider"));
        assertThat(Regressions.names("regress-(segv|assertion|refused|memory|layout)-wider"))
                .hasSize(5)
                .allMatch(regression -> Regressions.isReported(regression, night));
        assertThat(night.findings().stream().map(night::standingOf)).contains(Standing.WIDENED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"wider", "other"})
    void theBaselineHidesNoRegression(String kind) {
        List<String> regressions = Regressions.names("regress" + NO_HANG + kind);
        String output = Cli.run(
                        "replay",
                        regressions.stream().map(Regressions::file).toList(),
                        "--driver",
                        Drivers.faulty("regress-all-" + kind),
                        "--baseline",
                        baseline,
                        "--layer",
                        "none")
                .expect(1)
                .out();

        assertThat(regressions)
                .hasSize(13)
                .allSatisfy(name -> assertThat(output).containsPattern("(?m)^(Fail|Crash) +" + name));
    }

    @ParameterizedTest
    @ValueSource(strings = {"wider", "other"})
    void aReferenceTellsEachRegressionFromTheFaultsThatBothHave(String kind) {
        List<String> regressions = Regressions.names("regress" + NO_HANG + kind);
        List<String> shared = Regressions.names(kind.equals("wider") ? "known" + NO_HANG : "known-memory");
        String output = Cli.run(
                        "replay",
                        Stream.concat(regressions.stream(), shared.stream())
                                .map(Regressions::file)
                                .toList(),
                        "--driver",
                        Drivers.faulty("regress-all-" + kind),
                        "--reference",
                        Drivers.faulty("known"),
                        "--layer",
                        "none")
                .expect(1)
                .out();
        assertThat(regressions).allSatisfy(name -> assertThat(output).containsPattern("(?m)^(Fail|Crash) +" + name));
        assertThat(shared).allSatisfy(name -> assertThat(output).containsPattern("(?m)^ExpectedFail +" + name));
    }
}
