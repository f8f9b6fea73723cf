package dev.vkimgfuzz.harness.bench;

import dev.vkimgfuzz.corpus.internal.baseline.Status;
import dev.vkimgfuzz.corpus.internal.run.Finding;
import dev.vkimgfuzz.corpus.internal.run.Run;
import dev.vkimgfuzz.corpus.internal.run.RunFolder;
import dev.vkimgfuzz.corpus.internal.run.Summary;
import dev.vkimgfuzz.harness.internal.driver.DriverSpec;
import dev.vkimgfuzz.harness.internal.driver.Manifests;
import dev.vkimgfuzz.harness.internal.protocol.EdgeLog;
import dev.vkimgfuzz.harness.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the engines side by side on an instrumented driver, and prints the edges and the faults that each reached. */
@Command(name = "tools/bench edges", mixinStandardHelpOptions = true)
public final class EdgeBench implements Callable<Integer> {
    /** The rows of a table, as fractions of the last. */
    private static final List<Integer> DIVISORS = List.of(20, 10, 4, 2, 1);

    @Option(names = "--driver", required = true, description = "As for a run, with one chip at most.")
    private String driver;

    @Option(names = "--out", required = true, description = "A new folder for the runs' folders and edges.")
    private Path out;

    @Option(names = "--seconds", description = "Default: ${DEFAULT-VALUE}.")
    private int seconds = 600;

    @Option(names = "--seed", description = "Default: ${DEFAULT-VALUE}.")
    private long seed = 1;

    @Option(names = "--engines", split = ",", description = "Default: random,jazzer.")
    private List<String> engines = List.of("random", "jazzer");

    @Option(
            names = "--functions",
            description = "List the unreached functions with this in their name. Default: ${DEFAULT-VALUE}.")
    private Pattern functions =
            Pattern.compile("(?i)image|view(?!port)|layout|surf|copy|blit|clear|resolve|barrier|transition");

    @Parameters(description = "After --, more options for the runs, such as --baseline.")
    private List<String> more = List.of();

    private record Side(String engine, Run run, List<EdgeLog.Edge> edges) {
        long edgesWith(Predicate<EdgeLog.Edge> test) {
            return edges.stream().filter(EdgeLog.Edge::isReached).filter(test).count();
        }

        long faultsWith(Predicate<Finding> test) {
            return faults().filter(test).count();
        }

        /** Without those that a baseline expects, which are replayed first. */
        Stream<Finding> faults() {
            return run.findings().stream()
                    .filter(finding -> !finding.isFlake() && run.statusOf(finding) != Status.EXPECTED_FAIL);
        }
    }

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new EdgeBench()).execute(arguments));
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Files.createDirectory(out);
        long start = System.currentTimeMillis();
        List<Process> runs = new ArrayList<>();
        for (String engine : engines) {
            runs.add(start(engine));
        }
        for (Process run : runs) {
            run.waitFor();
        }
        List<Side> sides = new ArrayList<>();
        for (String engine : engines) {
            if (!Files.exists(edgesOf(engine)) || runs.get(sides.size()).exitValue() > 1) {
                System.err.println(
                        "the run failed, or its driver counts no edges; see " + out.resolve(engine + ".log"));
                return 3;
            }
            sides.add(new Side(engine, RunFolder.read(out.resolve(engine)), EdgeLog.read(edgesOf(engine))));
        }
        printTotals(sides);
        printProgress(sides, start);
        printFaults(sides);
        Path library =
                Manifests.library(DriverSpec.of(driver).manifestFiles().get(0)).orElseThrow();
        new FunctionReach(library, sides.stream().map(Side::edges).toList()).print(functions);
        return 0;
    }

    private Path edgesOf(String engine) {
        return out.resolve(engine + ".edges").toAbsolutePath();
    }

    private Process start(String engine) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(Cli.command(
                        List.of("run", "--engine", engine, "--driver", driver, "--out", out.resolve(engine)),
                        List.of("--time", seconds + "s", "--seed", seed, "--jobs", 1, "--layer", "none"),
                        more))
                .redirectErrorStream(true)
                .redirectOutput(out.resolve(engine + ".log").toFile());
        builder.environment().put(EdgeLog.FILE, edgesOf(engine).toString());
        // One run would reuse what the other has compiled.
        builder.environment().put("MESA_SHADER_CACHE_DISABLE", "true");
        return builder.start();
    }

    private static void printTotals(List<Side> sides) {
        for (Side side : sides) {
            Summary summary = side.run.summary();
            System.out.printf(
                    "%s: %,d of %,d edges and %d faults in %,d cases; of %.0f s, %.0f went into shrinking and %.0f into extents%n",
                    side.engine,
                    side.edgesWith(edge -> true),
                    side.edges.size(),
                    side.faults().count(),
                    summary.cases(),
                    summary.seconds(),
                    summary.shrinkSeconds(),
                    summary.learnSeconds());
        }
    }

    private void printProgress(List<Side> sides, long start) {
        System.out.printf("%nedges and faults of %s%n", String.join(", then of ", engines));
        for (int divisor : DIVISORS) {
            int limit = seconds / divisor;
            printRow(
                    sides,
                    limit + " s",
                    edge -> edge.millis() <= start + 1000L * limit,
                    fault -> fault.seconds() <= limit);
        }
        long common = sides.stream()
                .mapToLong(side -> side.run.summary().cases())
                .min()
                .orElseThrow();
        for (int divisor : DIVISORS) {
            long limit = common / divisor;
            printRow(sides, limit + " cases", edge -> edge.position() <= limit, fault -> fault.casesBefore() <= limit);
        }
    }

    private static void printRow(
            List<Side> sides, String label, Predicate<EdgeLog.Edge> edges, Predicate<Finding> faults) {
        System.out.printf("%14s", label);
        sides.forEach(side -> System.out.printf("  %,8d %3d", side.edgesWith(edges), side.faultsWith(faults)));
        long first = sides.get(0).edgesWith(edges);
        long last = sides.get(sides.size() - 1).edgesWith(edges);
        System.out.println(
                first == 0 || sides.size() == 1 ? "" : "  %+.1f%%".formatted(100.0 * (last - first) / first));
    }

    private static void printFaults(List<Side> sides) {
        for (Side side : sides) {
            System.out.printf("%nthe faults of %s, with the seconds and cases until each first failed%n", side.engine);
            side.faults()
                    .sorted(Comparator.comparingDouble(Finding::seconds))
                    .forEach(fault ->
                            System.out.printf("%6.0f %,9d  %s%n", fault.seconds(), fault.casesBefore(), fault.name()));
        }
    }
}
