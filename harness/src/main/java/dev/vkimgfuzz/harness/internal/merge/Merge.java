package dev.vkimgfuzz.harness.internal.merge;

import static java.util.stream.Collectors.joining;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.internal.baseline.Result;
import dev.vkimgfuzz.corpus.internal.baseline.Status;
import dev.vkimgfuzz.corpus.internal.io.ConfinedFolder;
import dev.vkimgfuzz.corpus.internal.io.IoCause;
import dev.vkimgfuzz.corpus.internal.run.Finding;
import dev.vkimgfuzz.corpus.internal.run.Run;
import dev.vkimgfuzz.corpus.internal.run.RunFolder;
import dev.vkimgfuzz.corpus.internal.run.Summary;
import dev.vkimgfuzz.corpus.internal.run.Target;
import dev.vkimgfuzz.harness.internal.triage.Expectations;
import dev.vkimgfuzz.harness.internal.triage.RunJoiner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;

/** Several runs as one. Everything is read first, so the result may be written over one of them. */
public final class Merge {
    private final List<Part> parts;
    private final ShardList shards;
    private final Run run;
    /** By path in a run's folder. */
    private final Map<Path, byte[]> files = new TreeMap<>();

    private Merge(List<Part> read, List<Path> unfinished, Expectations expectations) {
        shards = new ShardList(read);
        List<Run> aligned = RunJoiner.align(
                read.stream()
                        .map(part -> part.run().withSummary(ShardList.withoutMissing(part.summary())))
                        .toList(),
                expectations);
        parts = IntStream.range(0, read.size())
                .mapToObj(i -> new Part(read.get(i).folder(), aligned.get(i)))
                .toList();
        Run sum = RunJoiner.sum(aligned);
        sum.findings().forEach(finding -> readFiles(finding, read));
        run = sum.withSummary(withGaps(sum.summary().withDrivers(shards.drivers()), unfinished))
                .withFindings(
                        sum.findings().stream().map(this::withEverySighting).toList());
    }

    /** Throws {@link BadInputException} if the folders do not belong together. A shard that died leaves a gap. */
    public static Merge read(List<Path> folders, Expectations expectations) {
        List<Part> parts = new ArrayList<>();
        List<Path> unfinished = new ArrayList<>();
        for (Path folder : folders) {
            if (Files.exists(folder.resolve(RunFolder.SUMMARY))) {
                parts.add(new Part(folder, RunFolder.read(folder)));
            } else {
                unfinished.add(folder);
            }
        }
        if (parts.isEmpty()) {
            throw new BadInputException(folders.get(0).toString(), whyUnfinished(folders.get(0)));
        }
        return new Merge(parts, unfinished, expectations);
    }

    private static String whyUnfinished(Path folder) {
        return Files.isDirectory(folder)
                ? "no finished run is there: it has no " + RunFolder.SUMMARY
                : "no such folder";
    }

    public Run run() {
        return run;
    }

    private Summary withGaps(Summary summary, List<Path> unfinished) {
        Map<Result, String> missing = shards.missing();
        List<Result> results = new ArrayList<>(summary.results());
        results.addAll(missing.keySet());
        List<String> notes = new ArrayList<>(summary.notes());
        notes.addAll(missing.values());
        // Release 0.1.0 left no note of its own.
        parts.stream()
                .filter(part -> part.summary().cases() == 0
                        && part.summary().notes().stream().noneMatch(note -> note.startsWith(Summary.IDLE)))
                .forEach(part -> notes.add(Summary.IDLE + "no case was executed in " + part.folder()));
        for (Path folder : unfinished) {
            if (missing.isEmpty() && !Files.isDirectory(folder)) {
                throw new BadInputException(folder.toString(), whyUnfinished(folder));
            }
            notes.add(folder + ": " + whyUnfinished(folder));
        }
        if (unfinished.size() > missing.size()) {
            results.add(new Result("unfinished-run", Status.MISSING, 0));
        }
        if (parts.stream().anyMatch(part -> part.summary().seed() != summary.seed())) {
            notes.add("the seeds differ, so these are not slices of one run, and the first seed stands for all: "
                    + parts.stream()
                            .map(part -> part.folder() + " has "
                                    + Long.toUnsignedString(part.summary().seed()))
                            .collect(joining(", ")));
        }
        return summary.withResults(results).withNotes(notes);
    }

    /** Adds what each part knows of the finding on other drivers. A driver that failed anywhere fails. */
    private Finding withEverySighting(Finding finding) {
        Map<Target, Finding.Fate> fates = new LinkedHashMap<>();
        for (Part part : parts) {
            for (Finding sighting : part.run().findings()) {
                if (sighting.name().equals(finding.name())) {
                    fates.put(shards.driverOf(sighting.target()), Finding.Fate.FAILS);
                    sighting.others()
                            .forEach(other -> fates.merge(
                                    shards.driverOf(other.target()),
                                    other.fate(),
                                    BinaryOperator.minBy(Comparator.naturalOrder())));
                }
            }
        }
        Target own = shards.driverOf(finding.target());
        fates.remove(own);
        return finding.withTarget(own)
                .withOthers(fates.entrySet().stream()
                        .map(fate -> new Finding.Elsewhere(fate.getKey(), fate.getValue()))
                        .toList());
    }

    /** A reproducer fits only its own case, so the files come from the part whose case was kept. */
    private void readFiles(Finding kept, List<Part> read) {
        for (Part part : read) {
            for (Finding finding : part.run().findings()) {
                if (finding.withHits(kept.hits()).withName(kept.name()).equals(kept)) {
                    readFiles(part.folder(), Path.of(RunFolder.FINDINGS, finding.name()), kept);
                    return;
                }
            }
        }
    }

    private void readFiles(Path folder, Path own, Finding kept) {
        try {
            for (Path file : new ConfinedFolder(folder).files(own)) {
                files.put(
                        RunFolder.fileOf(kept, own.relativize(file).toString()),
                        Files.readAllBytes(folder.resolve(file)));
            }
        } catch (IOException e) {
            throw new BadInputException(folder.resolve(own).toString(), "cannot read it: " + IoCause.of(e));
        }
    }

    /** Copies every file of each finding. Those that describe the merged finding are to be written afterwards. */
    public void carryFiles(RunFolder out) {
        files.forEach(out::write);
    }
}
