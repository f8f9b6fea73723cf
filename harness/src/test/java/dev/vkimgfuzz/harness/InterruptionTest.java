package dev.vkimgfuzz.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.corpus.internal.run.Finding;
import dev.vkimgfuzz.corpus.internal.run.Run;
import dev.vkimgfuzz.corpus.internal.run.RunFolder;
import dev.vkimgfuzz.harness.testing.Cli;
import dev.vkimgfuzz.harness.testing.Drivers;
import dev.vkimgfuzz.harness.testing.Runs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs as processes of their own, which meet signals, dying workers and folders that take no file. */
class InterruptionTest {
    private static final String FINDING = "create.exceeds-max-resource-size.2d.array";

    @TempDir
    Path out;

    private Process run;

    /** Starts a long run, and returns once it has a finding and has gone on. */
    private void start() throws IOException {
        Path none = Files.writeString(out.resolve("none.csv"), "");
        // A shell's background job inherits an ignored SIGINT.
        run = new ProcessBuilder(Stream.concat(
                                Stream.of("env", "--default-signal=INT"),
                                Cli.command(
                                        "run",
                                        "--driver",
                                        Drivers.swiftShader(),
                                        "--time",
                                        "10m",
                                        "--jobs",
                                        1,
                                        "--checks",
                                        "create",
                                        "--layer",
                                        "none",
                                        "--baseline",
                                        none,
                                        "--out",
                                        out)
                                        .stream())
                        .toList())
                .redirectErrorStream(true)
                .start();
        awaitLine(line -> line.startsWith("  replay:"));
        awaitLine(line -> line.contains("s left"));
    }

    private String awaitLine(Predicate<String> wanted) {
        return run.inputReader(UTF_8).lines().filter(wanted).findFirst().orElseThrow();
    }

    @AfterEach
    void end() {
        if (run != null) {
            run.destroyForcibly();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"TERM", "INT"})
    void aSignalEndsTheRunWithItsReports(String signal) throws IOException, InterruptedException {
        start();
        List<ProcessHandle> workers = run.descendants().toList();
        // A terminal sends Ctrl-C to the workers too.
        Cli.exec(
                Map.of(),
                "sh",
                "-c",
                "kill -" + signal + " " + run.pid()
                        + workers.stream().map(worker -> " " + worker.pid()).collect(joining()));
        assertThat(run.waitFor(1, TimeUnit.MINUTES)).isTrue();
        assertThat(run.exitValue()).isEqualTo(1);
        Run stored = RunFolder.read(out);
        assertThat(stored.summary().interrupted()).isTrue();
        assertThat(stored.findings()).map(Finding::name).containsExactly(FINDING);
        assertThat(List.of("report.html", "report.md", "junit.xml", "results.csv", "failures.csv"))
                .allSatisfy(
                        report -> assertThat(out.resolve(report)).content(UTF_8).contains(FINDING));
        assertThat(out.resolve("findings/" + FINDING + "/repro.c")).isNotEmptyFile();
    }

    @Test
    @Timeout(120)
    void aSignalMakesNoNewsOfACrashThatTheReferenceHasToo() throws IOException, InterruptedException {
        String driver = Drivers.faulty("crash-always");
        run = new ProcessBuilder(Cli.command(
                        "run",
                        List.of("--driver", driver, "--reference", driver, "--checks", "create"),
                        List.of("--time", "10m", "--jobs", 1, "--seed", 1, "--layer", "none", "--out", out)))
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        // Each crash takes a process, so with the fifth one the first failure is being shrunk.
        Set<Long> workers = new HashSet<>();
        while (workers.size() < 5) {
            run.children()
                    .filter(child -> hasLoaded(child, "crash-always.so"))
                    .forEach(child -> workers.add(child.pid()));
            assertThat(run.waitFor(20, TimeUnit.MILLISECONDS)).isFalse();
        }
        run.toHandle().destroy();
        run.waitFor();
        Run stored = RunFolder.read(out);
        assertThat(stored.summary().interrupted()).isTrue();
        assertThat(stored.summary().results())
                .allMatch(result -> result.status().succeeds());
    }

    @Test
    void noWorkerOutlivesAKilledSupervisorAndItsFindingsReplay() throws IOException {
        start();
        killAndOutliveWorkers();
        Path folder = out.resolve("findings/" + FINDING);
        assertThat(RunFolder.readFinding(folder).minimal()).isEqualTo(CaseFiles.read(folder.resolve(RunFolder.CASE)));
        assertThat(Cli.run("replay", out.resolve("findings"), "--layer", "none")
                        .expect(1)
                        .out())
                .contains(FINDING);
    }

    @Test
    @Timeout(120)
    void aWorkerThatHangsInTheDriverEndsWithAKilledSupervisorToo() throws IOException, InterruptedException {
        run = new ProcessBuilder(
                        Cli.command("profile", "--driver", Drivers.faulty("hang-in-create-device"), "--timeout", "10m"))
                .start();
        // Once it has loaded the driver, the worker never reads from its socket again.
        while (run.children().noneMatch(worker -> hasLoaded(worker, "hang-in-create-device.so"))) {
            assertThat(run.waitFor(50, TimeUnit.MILLISECONDS)).isFalse();
        }
        killAndOutliveWorkers();
    }

    private static boolean hasLoaded(ProcessHandle process, String library) {
        try {
            return Files.readString(Path.of("/proc/" + process.pid() + "/maps")).contains(library);
        } catch (IOException ended) {
            return false;
        }
    }

    private void killAndOutliveWorkers() {
        List<ProcessHandle> workers = run.descendants().toList();
        run.destroyForcibly();
        assertThat(workers)
                .isNotEmpty()
                .allSatisfy(worker -> assertThat(worker.onExit()).succeedsWithin(Duration.ofMinutes(1)));
    }

    @Test
    void aWorkerKilledFromOutsideIsNotBlamedOnTheDriver() throws IOException, InterruptedException {
        start();
        run.descendants().forEach(ProcessHandle::destroyForcibly);
        String before = awaitLine(line -> line.contains("s left"));
        awaitLine(line -> line.contains("s left") && !line.startsWith(before.substring(0, before.indexOf(" cases"))));
        run.toHandle().destroy();
        run.waitFor();
        assertThat(RunFolder.read(out).findings()).map(Finding::name).containsExactly(FINDING);
    }

    @Test
    void aWorkerWithoutMemoryIsAFailedEnvironment() {
        Cli.Ended ended = Cli.exec(
                Map.of("VKIMGFUZZ_WORKER_OPTIONS", "-Xmx4m -Xms4m -Xmn1m"),
                Cli.command("run", "--driver", Drivers.swiftShader(), "--cases", 100, "--layer", "none", "--out", out));
        assertThat(ended.expect(3).err()).containsIgnoringCase("memory");
        assertThat(out.resolve("findings")).doesNotExist();
    }

    @Test
    void aFullDiskAndAnUnwritableFolderAreNamed() throws IOException {
        Path full = Files.createSymbolicLink(out.resolve("repro.c"), Path.of("/dev/full"));
        assertThat(Cli.run(
                                "export",
                                "src/test/resources/planted/draw-lost.json",
                                "--driver",
                                Drivers.swiftShader(),
                                "--out",
                                full)
                        .expect(3)
                        .err())
                .contains("repro.c: No space left on device");
        Path file = Files.writeString(out.resolve("file"), "");
        assertThat(Runs.start(file.resolve("below"), Drivers.swiftShader())
                        .expect(3)
                        .err())
                .startsWith("vkimgfuzz: cannot write to " + file)
                .hasLineCount(1);
    }

    @Test
    void aSecondRunIntoOneFolderLosesNothingOfTheFirst() {
        Runs.start(out, Drivers.swiftShader(), "--checks", "create", "--cases", 10)
                .expect(0);
        Run first = RunFolder.read(out);
        Runs.start(out, Drivers.swiftShader(), "--checks", "memory", "--cases", 20)
                .expect(0);
        assertThat(RunFolder.read(out.resolve("earlier/1"))).isEqualTo(first);
        assertThat(out.resolve(first.summary().findings().get(0).path())).isRegularFile();
        assertThat(RunFolder.read(out).summary().cases()).isEqualTo(20);
    }
}
