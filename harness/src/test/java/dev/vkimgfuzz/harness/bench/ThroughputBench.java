package dev.vkimgfuzz.harness.bench;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.internal.run.RunFolder;
import dev.vkimgfuzz.corpus.internal.run.Summary;
import dev.vkimgfuzz.harness.internal.driver.DriverSpec;
import dev.vkimgfuzz.harness.internal.driver.EnvironmentException;
import dev.vkimgfuzz.harness.internal.driver.Layer;
import dev.vkimgfuzz.harness.internal.driver.Temporary;
import dev.vkimgfuzz.harness.testing.Cli;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Measures the product beside bare loops of Vulkan calls, and prints a Markdown table with the ratios and their targets. */
@Command(name = "tools/bench throughput", mixinStandardHelpOptions = true)
public final class ThroughputBench implements Callable<Integer> {
    private static final Set<Check> CREATION = Set.of(Check.CREATE, Check.MEMORY);
    private static final int STARTS = 3;

    private enum Row {
        BARE,
        CREATE,
        TRANSFER,
        ALL,
        LAVAPIPE,
        ORACLE,
        JOBS,
        START,
        SHRINKING,
        MEMORY
    }

    @Option(names = "--rows", split = ",", description = "Any of ${COMPLETION-CANDIDATES}. Default: all.")
    private Set<Row> rows = EnumSet.allOf(Row.class);

    @Option(names = "--scale", description = "Multiplies every time and number of cases. Default: ${DEFAULT-VALUE}.")
    private double scale = 1;

    @Option(names = "--lavapipe", description = "As for --driver; a path must be absolute. Default: ${DEFAULT-VALUE}.")
    private String lavapipe = "lavapipe";

    private final Map<BareLoop.Kind, Double> bareRates = new EnumMap<>(BareLoop.Kind.class);
    private final Map<List<Object>, TimedRun.Result> runs = new HashMap<>();

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new ThroughputBench())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(arguments));
    }

    /** Returns 3 if a row could not be measured. A missed target is a result, not an error. */
    @Override
    public Integer call() {
        System.out.println(text(
                "%d cores, %s, Java %s, scale %s, load average %.1f%n",
                Runtime.getRuntime().availableProcessors(),
                System.getProperty("os.arch"),
                Runtime.version(),
                scale,
                ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage()));
        print("what", "measured", "ratio", "target", "met");
        print("---", "---:", "---", "---", "---");
        int status = 0;
        for (Row row : EnumSet.copyOf(rows)) {
            try {
                measure(row);
            } catch (BadInputException | EnvironmentException e) {
                print(row.name().toLowerCase(Locale.ROOT), "not measured: " + e.getMessage(), "", "", "");
                status = 3;
            }
        }
        return status;
    }

    private void measure(Row row) {
        switch (row) {
            case BARE -> {
                print("bare create, bind, view, destroy loop", rate(bare(BareLoop.Kind.CREATE)), "", "", "");
                print("bare upload and download loop", rate(bare(BareLoop.Kind.TRANSFER)), "", "", "");
                print("bare create loop under the layer", rate(bare(BareLoop.Kind.CREATE_UNDER_LAYER)), "", "", "");
            }
            case CREATE ->
                share("`--checks create,memory` on SwiftShader", swiftShader(CREATION, 1), BareLoop.Kind.CREATE, 10);
            case TRANSFER ->
                share(
                        "`--checks transfer` on SwiftShader",
                        swiftShader(Set.of(Check.TRANSFER), 1),
                        BareLoop.Kind.TRANSFER,
                        50);
            case ALL ->
                share(
                        "all driver checks on SwiftShader",
                        swiftShader(Check.ofDrivers(), 1),
                        BareLoop.Kind.TRANSFER,
                        20);
            case LAVAPIPE ->
                share(
                        "all driver checks on "
                                + lavapipe().summary().drivers().get(0).label(),
                        lavapipe(),
                        BareLoop.Kind.TRANSFER,
                        4);
            case ORACLE ->
                times(
                        "the validity oracle alone (JMH)",
                        OracleBench.rate(seconds(4)),
                        bare(BareLoop.Kind.CREATE_UNDER_LAYER),
                        "the create loop under the layer",
                        5);
            case JOBS ->
                times(
                        "two jobs, `create,memory`",
                        swiftShader(CREATION, 2).warmRate(),
                        swiftShader(CREATION, 1).warmRate(),
                        "one job",
                        1.7);
            case START -> start();
            case SHRINKING -> shrinking();
            case MEMORY -> memory();
        }
    }

    private void share(String what, TimedRun.Result run, BareLoop.Kind loop, int target) {
        double percent = 100 * run.warmRate() / bare(loop);
        String name = loop == BareLoop.Kind.CREATE ? "the create loop" : "the upload and download loop";
        print(what, rate(run.warmRate()), text("%.1f%% of %s", percent, name), target + "%", met(percent >= target));
    }

    private static void times(String what, double rate, double other, String name, double target) {
        print(
                what,
                rate(rate),
                text("%.2f times %s", rate / other, name),
                text("%.1f times", target),
                met(rate >= target * other));
    }

    /** A generated case follows the replay of the known ones. The time before the command's own clock starts is that of --version. */
    private static void start() {
        double[] seconds = new double[STARTS];
        for (int i = 0; i < STARTS; i++) {
            Path out = Temporary.folder();
            long start = System.nanoTime();
            Cli.exec(Map.of(), Cli.command("--version")).expect(0);
            double launch = (System.nanoTime() - start) / 1e9;
            Cli.exec(Map.of(), Cli.command("run", "--cases", 1, "--seed", 1, "--jobs", 1, "--out", out))
                    .expect(0);
            seconds[i] = launch + RunFolder.read(out).summary().firstCaseSeconds();
        }
        Arrays.sort(seconds);
        double median = seconds[STARTS / 2];
        print("first generated case after start", text("%.2f s", median), "", "under 2 s", met(median < 2));
    }

    private void shrinking() {
        Summary run = lavapipe().summary();
        double percent = 100 * run.shrinkSeconds() / run.seconds();
        print(
                text("shrinking on lavapipe, %d findings", run.findings().size()),
                text("%.1f s", run.shrinkSeconds()),
                text("%.1f%% of %.0f s", percent, run.seconds()),
                "under 10%",
                met(percent < 10));
    }

    private void memory() {
        long cases = (long) Math.ceil(30_000 * scale);
        TimedRun.Result run =
                TimedRun.of(TimedRun.on(DriverSpec.SWIFTSHADER), Check.ofDrivers(), 1, Optional.empty(), 10 * cases);
        double early = run.peakBytesAt(cases) / 1e6;
        double late = run.peakBytesAt(10 * cases) / 1e6;
        print(
                text("a worker's peak memory at %,d cases, all driver checks", cases),
                text("%.0f MB", early),
                "",
                "under 700 MB",
                met(early < 700));
        print(
                text("the same at %,d cases", 10 * cases),
                text("%.0f MB", late),
                text("%.0f%% more", 100 * (late / early - 1)),
                "under 700 MB and 20%",
                met(late < 700 && late <= 1.2 * early));
    }

    private double bare(BareLoop.Kind kind) {
        return bareRates.computeIfAbsent(kind, unused -> {
            Layer.Search search = Layer.find();
            if (kind == BareLoop.Kind.CREATE_UNDER_LAYER && search.layer().isEmpty()) {
                throw new EnvironmentException(search.problem());
            }
            return BareLoop.rate(kind, seconds(2.5), search.layer());
        });
    }

    private TimedRun.Result swiftShader(Set<Check> checks, int jobs) {
        return run(DriverSpec.SWIFTSHADER, checks, jobs, 20);
    }

    private TimedRun.Result lavapipe() {
        return run(lavapipe, Check.ofDrivers(), 1, 60);
    }

    /** Rows that need the same run share it. */
    private TimedRun.Result run(String driver, Set<Check> checks, int jobs, int seconds) {
        return runs.computeIfAbsent(
                List.of(driver, checks, jobs),
                unused ->
                        TimedRun.of(TimedRun.on(driver), checks, jobs, Optional.of(seconds(seconds)), Long.MAX_VALUE));
    }

    private Duration seconds(double unscaled) {
        return Duration.ofMillis((long) (1000 * unscaled * scale));
    }

    private static String rate(double perSecond) {
        return text("%,.0f/s", perSecond);
    }

    private static String met(boolean met) {
        return met ? "yes" : "no";
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
    private static String text(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }

    private static void print(String... cells) {
        System.out.println("| " + String.join(" | ", cells) + " |");
    }
}
