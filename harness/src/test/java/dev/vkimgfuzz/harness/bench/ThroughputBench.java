package dev.vkimgfuzz.harness.bench;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.internal.run.Summary;
import dev.vkimgfuzz.harness.internal.driver.Cache;
import dev.vkimgfuzz.harness.internal.driver.DriverSpec;
import dev.vkimgfuzz.harness.internal.driver.EnvironmentException;
import dev.vkimgfuzz.harness.internal.driver.Layer;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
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

/** Measures the product beside bare loops of Vulkan calls, its own C suite and the first release, and prints a Markdown table with the ratios and their targets. */
@Command(name = "tools/bench throughput", mixinStandardHelpOptions = true)
public final class ThroughputBench implements Callable<Integer> {
    private static final Set<Check> CREATION = Set.of(Check.CREATE, Check.MEMORY);
    private static final int STARTS = 5;
    private static final String STEPS_OF_THE_RELEASE =
            "vkGet*,vkCmdCopy*,vkCopy*,vkCmdBlit*,vkCmdResolve*,vkCmdClear*,vkCmdBegin*,texelFetch,textureLod,image*,textureSize";

    private enum Row {
        SUITE,
        CREATE,
        LAVAPIPE,
        ANV,
        START,
        FAULTS,
        ORACLE,
        JOBS,
        MEMORY
    }

    @Option(names = "--rows", split = ",", description = "Any of ${COMPLETION-CANDIDATES}. Default: all.")
    private Set<Row> rows = EnumSet.allOf(Row.class);

    @Option(names = "--scale", description = "Multiplies every time and number of cases. Default: ${DEFAULT-VALUE}.")
    private double scale = 1;

    @Option(names = "--lavapipe", description = "As for --driver; a path must be absolute. Default: ${DEFAULT-VALUE}.")
    private String lavapipe = "lavapipe";

    @Option(names = "--lavapipe-baseline", description = "Today's shipped baseline for it. Default: ${DEFAULT-VALUE}.")
    private String lavapipeBaseline = "lavapipe-26.2";

    @Option(names = "--radv", description = "As for --driver, with a chip. Default: ${DEFAULT-VALUE}.")
    private String radv = Cache.home().resolve("debian/backports/radv.json") + ":navi21";

    @Option(names = "--chromium", description = "Chromium's SwiftShader. Default: ${DEFAULT-VALUE}.")
    private String chromium = "/usr/lib/chromium/vk_swiftshader_icd.json";

    @Option(
            names = "--anv",
            description = "The manifest of an ANV with assertions. The environment must preload its shim.")
    private String anv = "anv";

    @Option(names = "--every", description = "Hunt only every Nth planted fault. Default: ${DEFAULT-VALUE}.")
    private int every = 1;

    @Option(names = "--today", description = "The checkout to measure. Default: ${DEFAULT-VALUE}.")
    private Path today = Path.of("..");

    @Option(names = "--release", description = "A checkout of the first release. Default: unpack one under target.")
    private Path release;

    private final Map<List<Object>, TimedRun.Result> runs = new HashMap<>();

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new ThroughputBench())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(arguments));
    }

    /** Returns 3 if a row could not be measured. A missed target is a result, not an error. */
    @Override
    public Integer call() throws IOException, InterruptedException {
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

    private void measure(Row row) throws IOException, InterruptedException {
        switch (row) {
            case SUITE -> {
                for (String driver : List.of(DriverSpec.SWIFTSHADER, lavapipe, radv)) {
                    suite(driver);
                }
            }
            case CREATE -> List.of(DriverSpec.SWIFTSHADER, chromium).forEach(this::creation);
            case LAVAPIPE -> lavapipe();
            case ANV -> anv();
            case START -> start();
            case FAULTS -> faults();
            case ORACLE ->
                times(
                        "the validity oracle alone (JMH)",
                        OracleBench.rate(seconds(4)),
                        bare(BareLoop.Kind.CREATE_UNDER_LAYER, DriverSpec.SWIFTSHADER),
                        "the create loop under the layer",
                        5);
            case JOBS ->
                times(
                        "two jobs, `create,memory`",
                        creating(DriverSpec.SWIFTSHADER, 2).warmRate(),
                        creating(DriverSpec.SWIFTSHADER, 1).warmRate(),
                        "one job",
                        1.7);
            case MEMORY -> memory();
        }
    }

    private void suite(String driver) throws IOException {
        SuiteRace race = SuiteRace.on(driver, (int) Math.ceil(1024 * scale));
        times("all driver checks on " + driver, race.product(), race.suite(), "the C suite", 0.7);
    }

    private void creation(String driver) {
        double rate = creating(driver, 1).warmRate();
        double percent = 100 * rate / bare(BareLoop.Kind.CREATE, driver);
        print(
                "`--checks create,memory` on " + driver,
                rate(rate),
                text("%.1f%% of the bare loop", percent),
                "10%",
                met(percent >= 10));
    }

    private static void times(String what, double rate, double other, String name, double target) {
        print(
                what,
                rate(rate),
                text("%.2f times %s", rate / other, name),
                text("%.1f times", target),
                met(rate >= target * other));
    }

    /** The release has no baseline for a current lavapipe, so a first run gives it one. */
    private void lavapipe() throws IOException {
        List<Object> common = List.of(
                "--driver",
                lavapipe,
                "--steps",
                STEPS_OF_THE_RELEASE,
                "--time",
                seconds(60).toMillis() + "ms");
        Path known = release().run(common, "--seed", 2).failures();
        cases(
                "lavapipe with its baseline",
                today().run(common, "--seed", 1, "--baseline", today().baseline(lavapipeBaseline))
                        .summary(),
                release().run(common, "--seed", 1, "--baseline", known).summary(),
                3);
    }

    private void anv() throws IOException {
        List<Object> common = List.of("--driver", anv, "--time", seconds(60).toMillis() + "ms", "--seed", 1);
        // The release cannot be told that nothing executes, so it would take every texel for a finding.
        cases(
                "ANV with no baseline",
                today().run(common, "--no-gpu").summary(),
                release().run(common).summary(),
                10);
    }

    private static void cases(String what, Summary now, Summary then, double target) {
        print(
                "cases on " + what,
                text("%,d, %d findings", now.cases(), now.findings().size()),
                text(
                        "%.2f times the release's %,d, %d findings",
                        (double) now.cases() / then.cases(),
                        then.cases(),
                        then.findings().size()),
                text("%.0f times", target),
                met(now.cases() >= target * then.cases()));
    }

    private void start() throws IOException {
        List<Double> now = new ArrayList<>();
        List<Double> then = new ArrayList<>();
        for (int i = 0; i < STARTS; i++) {
            now.add(today().secondsToFirstCase());
            then.add(release().secondsToFirstCase());
        }
        shorter("first generated case", now, then, 40);
    }

    private void faults() throws IOException, InterruptedException {
        Map<String, Path> ours = today().plantedFaults();
        Map<String, Path> theirs = release().plantedFaults();
        List<String> both =
                theirs.keySet().stream().filter(ours::containsKey).sorted().toList();
        List<Double> now = new ArrayList<>();
        List<Double> then = new ArrayList<>();
        for (int i = 0; i < both.size(); i += every) {
            now.add(today().secondsToFind(ours.get(both.get(i)), i));
            then.add(release().secondsToFind(theirs.get(both.get(i)), i));
            System.err.println(text(
                    "%s: %.1f s, the release %.1f s", both.get(i), now.get(now.size() - 1), then.get(then.size() - 1)));
        }
        shorter(text("the median of %d planted faults", now.size()), now, then, 50);
        double worst = Collections.max(now);
        print("the slowest of them", text("%.1f s", worst), "", "20 s", met(worst <= 20));
    }

    private static void shorter(String what, List<Double> now, List<Double> then, int target) {
        double percent = 100 * FaultBench.median(now) / FaultBench.median(then);
        print(
                what,
                text("%.2f s", FaultBench.median(now)),
                text("%.0f%% of the release's %.2f s", percent, FaultBench.median(then)),
                target + "%",
                met(percent <= target));
    }

    private Program today() {
        return Program.of(today.toAbsolutePath());
    }

    private Program release() throws IOException {
        return release == null ? Program.release() : Program.of(release);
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

    private double bare(BareLoop.Kind kind, String driver) {
        Layer.Search search = Layer.find();
        if (kind == BareLoop.Kind.CREATE_UNDER_LAYER && search.layer().isEmpty()) {
            throw new EnvironmentException(search.problem());
        }
        return BareLoop.rate(kind, driver, seconds(2.5), search.layer());
    }

    /** Rows that need the same run share it. */
    private TimedRun.Result creating(String driver, int jobs) {
        return runs.computeIfAbsent(
                List.of(driver, jobs),
                unused -> TimedRun.of(TimedRun.on(driver), CREATION, jobs, Optional.of(seconds(30)), Long.MAX_VALUE));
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
