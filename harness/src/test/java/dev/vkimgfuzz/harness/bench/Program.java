package dev.vkimgfuzz.harness.bench;

import dev.vkimgfuzz.corpus.internal.run.RunFolder;
import dev.vkimgfuzz.corpus.internal.run.Summary;
import dev.vkimgfuzz.harness.internal.driver.Embedded;
import dev.vkimgfuzz.harness.internal.driver.EnvironmentException;
import dev.vkimgfuzz.harness.internal.driver.Temporary;
import dev.vkimgfuzz.harness.testing.Cli;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A build of vkimgfuzz with its own baselines and faulty driver, run as a user runs it. */
record Program(Path root, Path launcher) {
    private static final String RELEASE = "73fa01c";

    static Program of(Path root) {
        return new Program(root, root.resolve("vkimgfuzz"));
    }

    /** Unpacks the first release from this checkout's history. Its launcher builds it. */
    static Program release() throws IOException {
        Path root = Files.createDirectories(Path.of("target", "release").toAbsolutePath());
        if (!Files.exists(root.resolve("vkimgfuzz"))) {
            Cli.exec(Map.of(), "sh", "-c", "git -C .. archive $0 | tar -x -C \"$1\"", RELEASE, root)
                    .expect(0);
        }
        return of(root);
    }

    Path baseline(String name) {
        return root.resolve("corpus/baselines").resolve(name + ".csv");
    }

    /** With one job, and without Mesa's shader cache, which would hand one run the work of another. */
    RunResult run(Object... arguments) {
        Path out = Temporary.folder().resolve("out");
        Cli.Ended ended = Cli.exec(
                Map.of("MESA_SHADER_CACHE_DISABLE", "true"),
                launcher,
                "run",
                "--jobs",
                1,
                "--out",
                out,
                List.of(arguments));
        if (ended.status() > 1) {
            throw new EnvironmentException(ended.err().strip());
        }
        return new RunResult(RunFolder.read(out).summary(), out.resolve(RunFolder.FAILURES));
    }

    record RunResult(Summary summary, Path failures) {}

    /** From the command's start to its first generated cases. Its own clock starts after as long as --version takes. */
    double secondsToFirstCase() {
        long start = System.nanoTime();
        Cli.exec(Map.of(), launcher, "--version").expect(0);
        return (System.nanoTime() - start) / 1e9
                + run("--cases", 64, "--seed", 1).summary.firstCaseSeconds();
    }

    /** Builds the faulty driver, and returns the manifest of each ordinary fault by its name. */
    Map<String, Path> plantedFaults() throws IOException {
        Path folder = Temporary.folder();
        Cli.exec(Map.of(), "sh", root.resolve("harness/src/test/c/build.sh"), folder, Embedded.library())
                .expect(0);
        return Files.readAllLines(folder.resolve("faults.tsv")).stream()
                .map(line -> line.split("\t", -1))
                .filter(row -> row[1].equals("ordinary"))
                .collect(Collectors.toMap(row -> row[0], row -> folder.resolve(row[0] + ".json")));
    }

    /** Until the default command with two jobs prints a finding that is no flake; infinite if it never does. */
    double secondsToFind(Path driver, long seed) throws IOException, InterruptedException {
        long start = System.nanoTime();
        Process process = new ProcessBuilder(Stream.of(
                                launcher,
                                "run",
                                "--driver",
                                driver,
                                "--baseline",
                                baseline("swiftshader"),
                                "--jobs",
                                2,
                                "--time",
                                "60s",
                                "--seed",
                                seed,
                                "--out",
                                Temporary.folder().resolve("out"))
                        .map(String::valueOf)
                        .toList())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try (BufferedReader lines = process.inputReader()) {
            return lines.lines().anyMatch(line -> line.startsWith("  replay:") && !line.contains(".flaky/"))
                    ? (System.nanoTime() - start) / 1e9
                    : Double.POSITIVE_INFINITY;
        } finally {
            process.destroyForcibly().waitFor();
        }
    }
}
