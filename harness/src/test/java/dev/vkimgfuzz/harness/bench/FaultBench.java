package dev.vkimgfuzz.harness.bench;

import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.corpus.internal.run.Finding;
import dev.vkimgfuzz.harness.internal.driver.Temporary;
import dev.vkimgfuzz.harness.internal.report.CaseText;
import dev.vkimgfuzz.harness.internal.report.FindingText;
import dev.vkimgfuzz.harness.testing.Cli;
import dev.vkimgfuzz.harness.testing.Drivers;
import dev.vkimgfuzz.oracles.model.Case;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Hunts each planted fault with several seeds, and prints the time and the cases until it failed, and its minimal case. */
@Command(name = "tools/bench faults", mixinStandardHelpOptions = true)
public final class FaultBench implements Callable<Integer> {
    @Option(names = "--faults", description = "A regular expression for names or groups. Default: ${DEFAULT-VALUE}.")
    private String wanted = "ordinary";

    @Option(names = "--seeds", split = ",", description = "Default: 1 to 10.")
    private List<Long> seeds = LongStream.rangeClosed(1, 10).boxed().toList();

    @Option(names = "--seconds", description = "When to give up. Default: ${DEFAULT-VALUE}.")
    private int seconds = 60;

    @Option(names = "--jobs", description = "The workers of each hunt. Default: ${DEFAULT-VALUE}.")
    private int jobs = 1;

    @Option(names = "--parallel", description = "Hunts at once. Default: ${DEFAULT-VALUE}.")
    private int parallel = 1;

    @Option(
            names = "--afterwards",
            description = "The cases to run after the first failure. Default: ${DEFAULT-VALUE}.")
    private long afterwards = 500;

    @Option(names = "--jazzer", description = "Hunt with that engine.")
    private boolean jazzer;

    @Option(names = "--driver-folder", description = "A built faulty driver. Default: build one under target.")
    private Path folder;

    @Option(names = "--cases-to", description = "Write each fault's most frequent minimal case to this folder.")
    private Path casesTo;

    private final List<Double> times = new ArrayList<>();
    /** The seconds until each hunt first failed, infinite if it never did. */
    private final List<Double> everyHunt = new ArrayList<>();

    private int met;

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new FaultBench()).execute(arguments));
    }

    @Override
    public Integer call() throws IOException, InterruptedException, ExecutionException {
        Path built = folder != null ? folder : Drivers.buildFaulty("faulty", Map.of());
        List<String> faults = Files.readAllLines(built.resolve("faults.tsv")).stream()
                .map(line -> line.split("\t", -1))
                .filter(row -> row[0].matches(wanted) || row[1].matches(wanted))
                .map(row -> row[0])
                .toList();
        // A run that ends by itself leaves the workers' class archive, which a user has too and a hunt never makes.
        Cli.run(
                "run",
                "--cases",
                256,
                "--layer",
                "none",
                "--out",
                Temporary.folder().resolve("out"));
        ExecutorService pool = Executors.newFixedThreadPool(parallel);
        Map<String, List<Future<Hunt>>> hunts = new LinkedHashMap<>();
        for (String fault : faults) {
            hunts.put(
                    fault,
                    seeds.stream()
                            .map(seed -> pool.submit(() -> Hunt.run(
                                    built,
                                    fault,
                                    seed,
                                    new Hunt.Terms(Duration.ofSeconds(seconds), jobs, jazzer, afterwards))))
                            .toList());
        }
        pool.shutdown();
        System.out.printf(
                "%-40s %5s %5s %5s %8s %8s %8s %8s%n",
                "fault", "found", "same", "names", "median s", "worst s", "named s", "cases");
        for (String fault : faults) {
            List<Hunt> done = new ArrayList<>();
            for (Future<Hunt> hunt : hunts.get(fault)) {
                done.add(hunt.get());
            }
            print(fault, done);
        }
        System.out.printf(
                Locale.ROOT,
                "%d of %d faults meet every target; the median fault fails after %.1f s%n",
                met,
                faults.size(),
                median(times));
        for (int limit : new TreeSet<>(List.of(5, 10, 30, seconds)).headSet(seconds, true)) {
            System.out.printf(
                    "%d of %d hunts fail within %d s%n",
                    everyHunt.stream().filter(time -> time <= limit).count(), everyHunt.size(), limit);
        }
        return met == faults.size() ? 0 : 1;
    }

    /** "same" counts the seeds with the most frequent minimal case, "names" is the most findings of one check in one hunt. */
    private void print(String fault, List<Hunt> hunts) {
        List<Finding> firsts = hunts.stream()
                .flatMap(hunt -> hunt.findings().stream().limit(1))
                .toList();
        Map<Case, List<Finding>> minima = hunts.stream()
                .flatMap(hunt -> hunt.findings().stream())
                .collect(Collectors.groupingBy(Finding::minimal));
        List<List<Finding>> byFrequency = minima.values().stream()
                .sorted(Comparator.comparing(same -> -same.size()))
                .toList();
        int same = byFrequency.isEmpty() ? 0 : byFrequency.get(0).size();
        int names = hunts.stream()
                .flatMap(hunt -> hunt.findings().stream()
                        .collect(Collectors.groupingBy(
                                finding -> finding.symptom().check()))
                        .values()
                        .stream())
                .mapToInt(List::size)
                .max()
                .orElse(0);
        List<Double> failed = hunts.stream()
                .map(hunt -> hunt.findings().isEmpty()
                        ? Double.POSITIVE_INFINITY
                        : hunt.findings().get(0).seconds())
                .toList();
        double named = hunts.stream().mapToDouble(Hunt::namedSeconds).max().orElseThrow();
        times.add(median(failed));
        everyHunt.addAll(failed);
        boolean good = firsts.size() == hunts.size() && names == 1 && 10 * same >= 9 * hunts.size();
        met += good ? 1 : 0;
        System.out.printf(
                Locale.ROOT,
                "%-40s %5d %5d %5d %8.1f %8.1f %8.1f %8.0f%s%n",
                fault,
                firsts.size(),
                same,
                names,
                median(failed),
                Collections.max(failed),
                named,
                median(firsts.stream()
                        .map(finding -> (double) finding.casesBefore())
                        .toList()),
                good ? "" : "  MISSED");
        for (List<Finding> group : byFrequency) {
            System.out.println(FindingText.block(
                            group.size() + " x " + group.get(0).name(),
                            CaseText.lines(group.get(0).minimal()))
                    .indent(4)
                    .stripTrailing());
        }
        hunts.stream()
                .flatMap(hunt -> hunt.others().stream())
                .distinct()
                .forEach(name -> System.out.println("    not from the planted fault: " + name));
        if (casesTo != null && same > 0) {
            CaseFiles.write(
                    casesTo.resolve(fault + ".json"), byFrequency.get(0).get(0).minimal());
        }
    }

    static double median(List<Double> values) {
        return values.isEmpty() ? Double.NaN : values.stream().sorted().toList().get(values.size() / 2);
    }
}
