package dev.vkimgfuzz.harness.bench;

import dev.vkimgfuzz.corpus.internal.run.Run;
import dev.vkimgfuzz.corpus.internal.run.RunFolder;
import dev.vkimgfuzz.harness.internal.report.RunText;
import dev.vkimgfuzz.harness.testing.Cli;
import dev.vkimgfuzz.harness.testing.Drivers;
import dev.vkimgfuzz.harness.testing.Regressions;
import dev.vkimgfuzz.harness.testing.Runs;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Measures whether red means a new fault, and whether green means none, with the real command. */
@Command(name = "tools/bench verdict", mixinStandardHelpOptions = true)
public final class VerdictBench {
    @Option(names = "--out", description = "Where the runs are kept. Default: ${DEFAULT-VALUE}.")
    private Path out = Path.of("target/verdict");

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new VerdictBench()).execute(arguments));
    }

    @Command(
            name = "nights",
            description = "A first night of 180 s, and then nights of 60 s with its failures as their baseline.")
    int nights(
            @Parameters(paramLabel = "DRIVER") String driver,
            @Option(names = "--nights", defaultValue = "10") int nights) {
        List<Object> common = List.of("run", "--driver", driver, "--layer", "none");
        Path first = out.resolve("night-0");
        Cli.run(common, "--baseline", "/dev/null", "--time", "180s", "--seed", 100, "--out", first);
        print(first);
        int quiet = 0;
        for (int night = 1; night <= nights; night++) {
            Path folder = out.resolve("night-" + night);
            Cli.Ended ended = Cli.run(
                    common,
                    "--baseline",
                    first.resolve(RunFolder.FAILURES),
                    "--time",
                    "60s",
                    "--seed",
                    100 + night,
                    "--out",
                    folder);
            quiet += ended.status() == 0 ? 1 : 0;
            print(folder);
        }
        System.out.println(quiet + " of " + nights + " nights are quiet");
        return quiet == nights ? 0 : 1;
    }

    private static void print(Path folder) {
        Run run = RunFolder.read(folder);
        System.out.printf(
                Locale.ROOT,
                "%s: %,d cases in %.0f s, %.0f s of learning; %s%n",
                folder.getFileName(),
                run.summary().cases(),
                run.summary().seconds(),
                run.summary().learnSeconds(),
                RunText.standings(run));
        run.summary().results().stream()
                .filter(result -> !result.status().succeeds())
                .forEach(result -> System.out.println(
                        "    " + result.name() + "," + result.status().label()));
    }

    @Command(
            name = "regressions",
            description = "A default 60 s run for each planted regression, ended at its first news.")
    int regressions(
            @Option(names = "--only", defaultValue = ".*", description = "A regular expression for names.") String only,
            @Option(
                            names = "--against",
                            split = ",",
                            defaultValue = "baseline,reference",
                            description = "Default: ${DEFAULT-VALUE}.")
                    List<String> against)
            throws IOException, InterruptedException {
        List<String> names = Regressions.names("regress.*").stream()
                .filter(name -> name.matches(only))
                .toList();
        for (String known : names.stream().map(Regressions::before).distinct().toList()) {
            if (against.contains("baseline") && !Files.exists(out.resolve(known).resolve(RunFolder.SUMMARY))) {
                Cli.run(
                        "run",
                        "--driver",
                        Drivers.faulty(known),
                        Runs.knowingSwiftShader(),
                        "--corpus",
                        Regressions.corpusOf(known, out.resolve(known + "-cases")),
                        "--time",
                        "120s",
                        "--seed",
                        1,
                        "--out",
                        out.resolve(known));
                print(out.resolve(known));
            }
        }
        int missed = 0;
        for (String name : names) {
            String known = Regressions.before(name);
            for (String kind : against) {
                Object value = kind.equals("baseline")
                        ? out.resolve(known).resolve(RunFolder.FAILURES)
                        : Drivers.faulty(known);
                String result = hunt(name, "--" + kind, value, true);
                if (result.contains("MISSED")) {
                    // The first news may have been another fault's.
                    result = hunt(name, "--" + kind, value, false);
                }
                System.out.printf("%-28s %-10s %s%n", name, kind, result);
                missed += result.contains("MISSED") ? 1 : 0;
            }
        }
        System.out.println(missed + " of " + names.size() * against.size() + " runs miss their regression");
        return missed == 0 ? 0 : 1;
    }

    private String hunt(String regression, String option, Object value, boolean endsEarly)
            throws IOException, InterruptedException {
        Path folder = out.resolve(regression + option);
        Process process = new ProcessBuilder(Cli.command(
                        "run",
                        "--driver",
                        Drivers.faulty(regression),
                        option,
                        value,
                        "--time",
                        "60s",
                        "--seed",
                        2,
                        "--out",
                        folder))
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        // What a run has reported it never takes back, so the rest of its time cannot change the answer.

        try (BufferedReader lines = process.inputReader()) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                if (endsEarly && line.startsWith("  replay:") && !line.contains(".flaky/")) {
                    process.toHandle().destroy();
                }
            }
        }
        process.waitFor();
        Run run = RunFolder.read(folder);
        return String.format(
                Locale.ROOT,
                "%s at %.0f s",
                Regressions.isReported(regression, run) ? "news" : "MISSED",
                run.summary().seconds());
    }
}
