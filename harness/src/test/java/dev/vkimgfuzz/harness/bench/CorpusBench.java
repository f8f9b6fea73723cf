package dev.vkimgfuzz.harness.bench;

import dev.vkimgfuzz.corpus.internal.io.AtomicFiles;
import dev.vkimgfuzz.corpus.internal.store.CaseFolders;
import dev.vkimgfuzz.harness.internal.driver.Temporary;
import dev.vkimgfuzz.harness.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Replays a corpus and a multiple of it, and prints a Markdown table of the time and the memory that each took. */
@Command(name = "tools/bench corpus", mixinStandardHelpOptions = true)
public final class CorpusBench implements Callable<Integer> {
    private static final long POLL_MILLIS = 50;

    @Option(names = "--times", split = ",", description = "The sizes, as multiples. Default: ${DEFAULT-VALUE}.")
    private List<Integer> times = List.of(1, 10);

    @Option(names = "--run", description = "Measure run --corpus in place of replay.")
    private boolean run;

    @Parameters(paramLabel = "OPTION", description = "After --, options for that command; a path must be absolute.")
    private List<String> options = new ArrayList<>();

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new CorpusBench()).execute(arguments));
    }

    /** Returns the status of a command that could not do its work. Failing cases are part of the corpus. */
    @Override
    public Integer call() throws IOException, InterruptedException {
        List<Path> files = CaseFolders.list(Path.of("../corpus/cases"));
        System.out.println("| size | cases | seconds | ms a case | supervisor MB | largest worker MB | outcome |");
        System.out.println("|---:|---:|---:|---:|---:|---:|---|");
        for (int size : times) {
            Path work = Temporary.folder();
            copy(files, size, work.resolve("corpus"));
            int status = measure(size, size * files.size(), work);
            if (status > 1) {
                System.err.print(Files.readString(work.resolve("err")));
                return status;
            }
        }
        return 0;
    }

    /** Later copies are named as {@code corpus add} names further cases of one finding, since a run skips a repeated name. */
    private static void copy(List<Path> files, int copies, Path corpus) throws IOException {
        for (int copy = 0; copy < copies; copy++) {
            String ending = copy == 0 ? ".json" : "~%08x.json".formatted(copy);
            for (Path file : files) {
                AtomicFiles.write(corpus.resolve(CaseFolders.nameOf(file) + ending), Files.readAllBytes(file));
            }
        }
    }

    private int measure(int size, int cases, Path work) throws IOException, InterruptedException {
        List<String> command = run
                ? Cli.command("run", "--corpus", "corpus", "--cases", 1, "--seed", 1, "--jobs", 1, options)
                : Cli.command("replay", "corpus", options);
        // As the launcher does; the default depends on the machine's memory.
        command.add(1, "-Xms32m");
        long start = System.nanoTime();
        Process supervisor = new ProcessBuilder(command)
                .directory(work.toFile())
                .redirectOutput(work.resolve("out").toFile())
                .redirectError(work.resolve("err").toFile())
                .start();
        long own = 0;
        long worker = 0;
        while (!supervisor.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
            own = Math.max(own, ResidentSet.peakOf(supervisor.toHandle()));
            worker = supervisor.children().mapToLong(ResidentSet::peakOf).reduce(worker, Math::max);
        }
        double seconds = (System.nanoTime() - start) / 1e9;
        String outcome = Files.readAllLines(work.resolve("out")).stream()
                .filter(line -> line.matches("\\d.*"))
                .reduce("", (earlier, later) -> later);
        System.out.printf(
                Locale.ROOT,
                "| %d | %,d | %.1f | %.2f | %d | %d | %s |%n",
                size,
                cases,
                seconds,
                1000 * seconds / cases,
                own >> 20,
                worker >> 20,
                outcome);
        return supervisor.exitValue();
    }
}
