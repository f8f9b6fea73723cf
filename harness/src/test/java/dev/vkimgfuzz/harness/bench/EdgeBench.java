package dev.vkimgfuzz.harness.bench;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.corpus.internal.fault.Fault;
import dev.vkimgfuzz.harness.internal.driver.DriverSpec;
import dev.vkimgfuzz.harness.internal.driver.Manifests;
import dev.vkimgfuzz.harness.internal.protocol.EdgeLog;
import dev.vkimgfuzz.harness.internal.triage.Expectations;
import dev.vkimgfuzz.harness.internal.triage.Failure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs the engines side by side on an instrumented driver, and prints the edges and the failures that each reached. */
@Command(name = "tools/bench edges", mixinStandardHelpOptions = true)
public final class EdgeBench implements Callable<Integer> {
    /** The rows of a table, as fractions of the last. */
    private static final List<Integer> DIVISORS = List.of(20, 10, 4, 2, 1);

    @Option(names = "--driver", required = true, description = "As for a run, with one chip at most.")
    private String driver;

    @Option(
            names = "--out",
            required = true,
            description = "A new folder for the edges, the kept cases and the failing ones.")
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

    @Option(names = "--baseline", description = "Its faults do not count, and its crashes are avoided.")
    private Path baseline;

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new EdgeBench()).execute(arguments));
    }

    @Override
    public Integer call() throws IOException, InterruptedException, ExecutionException {
        if (!Set.of("random", "jazzer").containsAll(engines)) {
            throw new BadInputException("--engines", "takes random and jazzer");
        }
        Files.createDirectory(out);
        List<Fault> known = baseline == null
                ? List.of()
                : Expectations.read(baseline, List.of()).faults();
        ExecutorService pool = Executors.newCachedThreadPool();
        List<Future<Search>> running = engines.stream()
                .map(engine -> pool.submit(() ->
                        Search.run(engine, driver, seed, Duration.ofSeconds(seconds), known, out.resolve(engine))))
                .toList();
        List<Search> searches = new ArrayList<>();
        for (Future<Search> search : running) {
            searches.add(search.get());
        }
        searches.forEach(this::printTotals);
        printProgress(searches);
        Path library =
                Manifests.library(DriverSpec.of(driver).manifestFiles().get(0)).orElseThrow();
        new FunctionReach(library, searches.stream().map(Search::edges).toList()).print(functions);
        return 0;
    }

    /** Also writes each failing case, for {@code replay} to shrink and name. */
    private void printTotals(Search search) {
        System.out.printf(
                "%s: %,d of %,d edges in %,d cases%n",
                search.engine(), search.edgesWith(edge -> true), search.edges().size(), search.cases());
        for (Search.Sighting seen : search.sightings()) {
            Failure failure = seen.failure();
            String name = failure.position() + "-" + failure.symptom().label();
            CaseFiles.write(
                    out.resolve(search.engine()).resolve("failures").resolve(name + ".json"), failure.subject());
            System.out.printf(
                    "  by %3.0f s  %s  %s%n",
                    seen.seconds(),
                    name,
                    failure.evidence().text().lines().findFirst().orElse(""));
        }
    }

    private void printProgress(List<Search> searches) {
        System.out.printf("%nedges and kinds of failure of %s%n", String.join(", then of ", engines));
        for (int divisor : DIVISORS) {
            int limit = seconds / divisor;
            // The last round ends a little after the time is up.
            printRow(
                    searches,
                    limit + " s",
                    edge -> edge.millis() <= 1000L * limit,
                    seen -> divisor == 1 || seen.seconds() <= limit);
        }
        long common = searches.stream().mapToLong(Search::cases).min().orElseThrow();
        for (int divisor : DIVISORS) {
            long limit = common / divisor;
            printRow(
                    searches,
                    limit + " cases",
                    edge -> edge.position() <= limit,
                    seen -> seen.failure().position() <= limit);
        }
    }

    private static void printRow(
            List<Search> searches, String label, Predicate<EdgeLog.Edge> edges, Predicate<Search.Sighting> failures) {
        System.out.printf("%14s", label);
        for (Search search : searches) {
            System.out.printf(
                    "  %,8d %3d",
                    search.edgesWith(edges),
                    search.sightings().stream().filter(failures).count());
        }
        long first = searches.get(0).edgesWith(edges);
        long last = searches.get(searches.size() - 1).edgesWith(edges);
        System.out.println(
                first == 0 || searches.size() == 1 ? "" : "  %+.1f%%".formatted(100.0 * (last - first) / first));
    }
}
