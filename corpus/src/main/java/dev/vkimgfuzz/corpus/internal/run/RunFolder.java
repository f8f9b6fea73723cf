package dev.vkimgfuzz.corpus.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.corpus.internal.baseline.Result;
import dev.vkimgfuzz.corpus.internal.baseline.ResultsCsv;
import dev.vkimgfuzz.corpus.internal.baseline.Status;
import dev.vkimgfuzz.corpus.internal.fault.FaultFiles;
import dev.vkimgfuzz.corpus.internal.io.AtomicFiles;
import dev.vkimgfuzz.corpus.internal.io.ConfinedFolder;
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
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** The folder of a run, locked for writing. Every file is written whole or not at all, and never through a link. */
public final class RunFolder implements AutoCloseable {
    public static final String SUMMARY = "summary.json";
    public static final String FINDINGS = "findings";
    public static final String EARLIER = "earlier";
    public static final String CASE = "case.json";
    public static final String FINDING = "finding.json";
    public static final String COVERAGE = "coverage.json";
    public static final String FAILURES = "failures.csv";
    public static final String FAULTS = "failures" + FaultFiles.ENDING;

    private static final int VERSION = 1;
    private static final String LOCK = ".lock";
    /** The lock's content, by which a folder is known as ours when its run was killed before the summary. */
    private static final String MARK = "vkimgfuzz\n";

    public static final String JAZZER_INPUTS = "jazzer";
    private static final List<String> REPORTS =
            List.of(SUMMARY, COVERAGE, "results.csv", FAILURES, FAULTS, "junit.xml", "report.html", "report.md");
    private static final Pattern SAFE_NAME = Pattern.compile("[\\w][\\w.-]*");

    private final Path folder;
    private final ConfinedFolder inside;
    private final FileChannel lock;

    public RunFolder(Path folder) {
        this(folder, List.of());
    }

    /**
     * Creates the folder, and keeps all that an earlier run left there under {@code earlier/N}. Files among {@code inUse},
     * and the faults beside a baseline among them, also stay in place until this run writes its own. Throws
     * {@link BadInputException}, with nothing changed, if the run would displace someone else's file or follow a link.
     */
    public RunFolder(Path folder, Collection<Path> inUse) {
        this.folder = folder;
        inside = new ConfinedFolder(folder);
        try {
            AtomicFiles.createFolder(folder);
            refuseLinks();
            Set<String> staying = reportsAmong(inUse);
            refuseForeignReports(staying);
            lock = FileChannel.open(
                    folder.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE, NOFOLLOW_LINKS);
            try {
                if (lock.tryLock() == null) {
                    throw new IOException("another run is writing there");
                }
                if (lock.size() == 0) {
                    lock.write(UTF_8.encode(MARK));
                }
                keepEarlier(staying);
            } catch (IOException | RuntimeException e) {
                lock.close();
                throw e;
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write to " + folder + ": " + IoCause.of(e), e);
        }
    }

    /** Refuses now what would otherwise end the run at its first finding.  */
    private void refuseLinks() throws IOException {
        inside.resolve(Path.of(LOCK));
        inside.resolve(Path.of(EARLIER));
        inside.links(Path.of(JAZZER_INPUTS)).forEach(inside::resolve);
        inside.links(Path.of(FINDINGS)).stream()
                .filter(link -> link.getNameCount() == 2)
                .forEach(inside::resolve);
    }

    private Set<String> reportsAmong(Collection<Path> inUse) throws IOException {
        Set<String> names = new HashSet<>();
        for (String report : REPORTS) {
            Path file = folder.resolve(report);
            for (Path used : inUse) {
                if (Files.exists(file) && Files.exists(used) && Files.isSameFile(file, used)) {
                    names.add(report);
                }
            }
        }
        if (names.contains(FAILURES)) {
            names.add(FAULTS);
        }
        return names;
    }

    /** A baseline that was put there alone, as a CI cache does, is meant to be replaced by the next one. */
    private void refuseForeignReports(Set<String> staying) throws IOException {
        Optional<Path> taken = REPORTS.stream()
                .filter(report -> !(staying.contains(FAILURES) && (report.equals(FAILURES) || report.equals(FAULTS))))
                .map(folder::resolve)
                .filter(file -> Files.exists(file, NOFOLLOW_LINKS))
                .findFirst();
        if (taken.isPresent() && !holdsRun()) {
            throw new BadInputException(
                    taken.get().toString(),
                    "a run would replace this file, and no run of vkimgfuzz wrote it; move it or choose another --out");
        }
    }

    private boolean holdsRun() throws IOException {
        Path mark = folder.resolve(LOCK);
        if (Files.isRegularFile(mark)
                && Files.size(mark) == MARK.length()
                && MARK.equals(new String(Files.readAllBytes(mark), UTF_8))) {
            return true;
        }
        if (!Files.isRegularFile(folder.resolve(SUMMARY), NOFOLLOW_LINKS)) {
            return false;
        }
        try {
            Versioned.read(Summary.class, folder.resolve(SUMMARY), VERSION);
            return true;
        } catch (BadInputException someoneElses) {
            return false;
        }
    }

    /** Findings are copied, not moved, so that paths which people have noted stay good. */
    private void keepEarlier(Set<String> staying) throws IOException {
        int number = 1;
        while (Files.exists(folder.resolve(EARLIER).resolve(Integer.toString(number)), NOFOLLOW_LINKS)) {
            number++;
        }
        Path kept = Path.of(EARLIER, Integer.toString(number));
        for (Path file : inside.files(Path.of(FINDINGS))) {
            write(kept.resolve(file), Files.readAllBytes(folder.resolve(file)));
        }
        for (String report : REPORTS) {
            Path file = folder.resolve(report);
            if (Files.isRegularFile(file, NOFOLLOW_LINKS) || Files.isSymbolicLink(file)) {
                Path target = Files.createDirectories(inside.resolve(kept)).resolve(report);
                if (staying.contains(report)) {
                    Files.copy(file, target, NOFOLLOW_LINKS);
                } else {
                    Files.move(file, target);
                }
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

    /** The path of one of a finding's files, relative to the run's folder. */
    public static Path fileOf(Finding finding, String name) {
        return Path.of(FINDINGS, finding.name(), name);
    }

    /** Writes a file inside the folder. A link of that name is replaced, and a linked folder on the way is refused. */
    public void write(Path relative, String text) {
        write(relative, text.getBytes(UTF_8));
    }

    public void write(Path relative, byte[] bytes) {
        inside.write(relative, bytes);
    }

    public void write(Finding finding) {
        write(fileOf(finding, CASE), CaseFiles.toJson(finding.minimal()));
        write(fileOf(finding, FINDING), Versioned.pretty(finding, VERSION));
    }

    /** Writes the summary last, so that it stands for a complete folder. */
    public void write(Run run) {
        run.findings().forEach(this::write);
        List<Result> results = run.summary().results();
        write(Path.of("results.csv"), ResultsCsv.results(results));
        write(Path.of(FAULTS), FaultFiles.toJson(run.faults()));
        write(Path.of(FAILURES), ResultsCsv.baseline(nextBaseline(run.summary())));
        write(Path.of(COVERAGE), Versioned.pretty(run.coverage(), VERSION));
        write(Path.of(SUMMARY), Versioned.pretty(run.summary(), VERSION));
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

    /** Reads a finished run; throws {@link BadInputException} if {@code folder} holds none, or holds it behind links. */
    public static Run read(Path folder) {
        if (!Files.exists(folder.resolve(SUMMARY))) {
            throw new BadInputException(folder.toString(), "not the folder of a finished run: it has no " + SUMMARY);
        }
        ConfinedFolder inside = new ConfinedFolder(folder);
        Summary summary = Versioned.read(Summary.class, inside.resolve(Path.of(SUMMARY)), VERSION);
        List<Finding> findings = new ArrayList<>();
        for (Summary.Entry entry : summary.findings()) {
            if (!isSafeName(entry.name())
                    || summary.results().stream()
                            .noneMatch(result -> result.name().equals(entry.name()))) {
                throw new BadInputException(
                        folder.resolve(SUMMARY).toString(),
                        Suggestions.quote(entry.name()) + " is not the name of a finding among the results");
            }
            Path file = inside.resolve(Path.of(FINDINGS, entry.name(), FINDING));
            findings.add(Versioned.read(Finding.class, file, VERSION).withName(entry.name()));
        }
        return Run.of(
                summary,
                findings,
                FaultFiles.read(inside.resolve(Path.of(FAULTS))),
                Versioned.read(Coverage.class, inside.resolve(Path.of(COVERAGE)), VERSION));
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
