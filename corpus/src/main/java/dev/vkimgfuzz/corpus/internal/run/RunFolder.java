package dev.vkimgfuzz.corpus.internal.run;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.corpus.internal.baseline.Result;
import dev.vkimgfuzz.corpus.internal.baseline.ResultsCsv;
import dev.vkimgfuzz.corpus.internal.baseline.Status;
import dev.vkimgfuzz.corpus.internal.io.AtomicFiles;
import dev.vkimgfuzz.corpus.internal.io.IoCause;
import dev.vkimgfuzz.corpus.internal.io.Suggestions;
import dev.vkimgfuzz.corpus.internal.json.Versioned;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The folder of a run, locked for writing. Every file is written whole or not at all. */
public final class RunFolder implements AutoCloseable {
    public static final String SUMMARY = "summary.json";
    public static final String FINDINGS = "findings";
    public static final String EARLIER = "earlier";
    public static final String CASE = "case.json";
    public static final String FINDING = "finding.json";
    public static final String COVERAGE = "coverage.json";

    private static final int VERSION = 1;
    private static final String LOCK = ".lock";
    private static final List<String> REPORTS =
            List.of(SUMMARY, COVERAGE, "results.csv", "failures.csv", "junit.xml", "report.html", "report.md");
    private static final Pattern SAFE_NAME = Pattern.compile("[\\w][\\w.-]*");

    private final Path folder;
    private final FileChannel lock;

    /** Creates the folder, and keeps all that an earlier run left there under {@code earlier/N}. */
    public RunFolder(Path folder) {
        this.folder = folder;
        try {
            lock = FileChannel.open(
                    Files.createDirectories(folder).resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (lock.tryLock() == null) {
                lock.close();
                throw new IOException("another run is writing there");
            }
            keepEarlier();
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write to " + folder + ": " + IoCause.of(e), e);
        }
    }

    /** Findings are copied, not moved, so that paths which people have noted stay good. */
    private void keepEarlier() throws IOException {
        int number = 1;
        while (Files.exists(folder.resolve(EARLIER).resolve(Integer.toString(number)))) {
            number++;
        }
        Path kept = folder.resolve(EARLIER).resolve(Integer.toString(number));
        if (Files.isDirectory(folder.resolve(FINDINGS))) {
            try (Stream<Path> files = Files.walk(folder.resolve(FINDINGS))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    AtomicFiles.write(kept.resolve(folder.relativize(file)), Files.readAllBytes(file));
                }
            }
        }
        for (String report : REPORTS) {
            if (Files.isRegularFile(folder.resolve(report))) {
                Files.move(folder.resolve(report), Files.createDirectories(kept).resolve(report));
            }
        }
    }

    static String casePath(String name) {
        return FINDINGS + "/" + name + "/" + CASE;
    }

    /** Whether {@code name} can be a file's name that leads nowhere else. */
    public static boolean isSafeName(String name) {
        return SAFE_NAME.matcher(name).matches();
    }

    public Path path() {
        return folder;
    }

    public Path folderOf(Finding finding) {
        return folder.resolve(FINDINGS).resolve(finding.name());
    }

    public void write(Finding finding) {
        CaseFiles.write(folderOf(finding).resolve(CASE), finding.minimal());
        AtomicFiles.write(folderOf(finding).resolve(FINDING), Versioned.pretty(finding, VERSION));
    }

    /** Writes the summary last, so that it stands for a complete folder. */
    public void write(Run run) {
        run.findings().forEach(this::write);
        List<Result> results = run.summary().results();
        AtomicFiles.write(folder.resolve("results.csv"), ResultsCsv.results(results));
        AtomicFiles.write(folder.resolve("failures.csv"), ResultsCsv.baseline(nextBaseline(run.summary())));
        AtomicFiles.write(folder.resolve(COVERAGE), Versioned.pretty(run.coverage(), VERSION));
        AtomicFiles.write(folder.resolve(SUMMARY), Versioned.pretty(run.summary(), VERSION));
    }

    /** The failures, and every known one that was not seen to pass, or the file could not serve as the next baseline. */
    private static List<Result> nextBaseline(Summary summary) {
        Map<String, Result> lines = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        summary.baseline().forEach(name -> lines.put(name, new Result(name, Status.EXPECTED_FAIL, 0)));
        for (Result result : summary.results()) {
            if (!result.status().succeeds() || result.status() == Status.EXPECTED_FAIL) {
                lines.put(result.name(), result);
            } else if (result.status() == Status.PASS) {
                lines.remove(result.name());
            }
        }
        return List.copyOf(lines.values());
    }

    /** Reads a finished run; throws {@link BadInputException} if {@code folder} holds none. */
    public static Run read(Path folder) {
        if (!Files.exists(folder.resolve(SUMMARY))) {
            throw new BadInputException(folder.toString(), "not the folder of a finished run: it has no " + SUMMARY);
        }
        Summary summary = Versioned.read(Summary.class, folder.resolve(SUMMARY), VERSION);
        List<Finding> findings = new ArrayList<>();
        for (Summary.Entry entry : summary.findings()) {
            if (!isSafeName(entry.name())
                    || summary.results().stream()
                            .noneMatch(result -> result.name().equals(entry.name()))) {
                throw new BadInputException(
                        folder.resolve(SUMMARY).toString(),
                        Suggestions.quote(entry.name()) + " is not the name of a finding among the results");
            }
            findings.add(
                    readFinding(folder.resolve(FINDINGS).resolve(entry.name())).withName(entry.name()));
        }
        return Run.of(summary, findings, Versioned.read(Coverage.class, folder.resolve(COVERAGE), VERSION));
    }

    /** Reads the finding in one folder under {@code findings}. */
    public static Finding readFinding(Path folder) {
        return Versioned.read(Finding.class, folder.resolve(FINDING), VERSION);
    }

    @Override
    public void close() {
        try {
            lock.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
