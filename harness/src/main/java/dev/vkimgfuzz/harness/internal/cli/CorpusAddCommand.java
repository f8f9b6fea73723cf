package dev.vkimgfuzz.harness.internal.cli;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.corpus.internal.run.Finding;
import dev.vkimgfuzz.corpus.internal.run.RunFolder;
import dev.vkimgfuzz.corpus.internal.store.CaseFolders;
import dev.vkimgfuzz.harness.internal.corpora.Corpus;
import dev.vkimgfuzz.harness.internal.report.FindingText;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "add",
        description = "Adds cases, or the findings of runs. It never replaces or deletes a case.",
        exitCodeList = {"0:the cases are in the corpus", "2:bad arguments or input", "3:a file could not be written"})
final class CorpusAddCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "DIR", description = "The corpus; it is created if need be.")
    private Path folder;

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "FILE|RUNDIR",
            description = "Case files, run folders or other corpora.")
    private List<Path> sources;

    @Option(names = "--as-seed", description = "Add them as seed cases, which minimize may delete.")
    private boolean asSeed;

    @Override
    public Integer call() {
        if (Files.isRegularFile(folder)) {
            throw new BadInputException(folder.toString(), "is a file; the corpus's folder comes first");
        }
        // Everything is read first, so that bad input adds nothing.
        List<Corpus.Entry> entries =
                sources.stream().flatMap(source -> read(source).stream()).toList();
        int added = 0;
        for (Corpus.Entry entry : entries) {
            Corpus.Added result =
                    new Corpus(folder).add(asSeed ? Corpus.Shelf.SEED : entry.shelf(), entry.name(), entry.subject());
            if (result.isNew()) {
                added++;
                out().println(FindingText.printable("added " + result.file()));
            }
        }
        out().println(added + " added, " + (entries.size() - added) + " already there");
        return Exit.NOTHING_NEW;
    }

    private List<Corpus.Entry> read(Path source) {
        if (!Files.isDirectory(source)) {
            return List.of(new Corpus.Entry(
                    source, Corpus.Shelf.FINDINGS, CaseFolders.nameOf(source), CaseFiles.read(source)));
        }
        if (!Files.exists(source.resolve(RunFolder.SUMMARY))) {
            Corpus corpus = new Corpus(source);
            corpus.linkedFiles()
                    .forEach(file ->
                            out().println(FindingText.printable("left out " + file + ": links are not followed")));
            List<Corpus.Entry> entries = corpus.ownEntries();
            if (entries.isEmpty()) {
                throw new BadInputException(source.toString(), "holds no case file and no finished run");
            }
            return entries;
        }
        List<Corpus.Entry> entries = new ArrayList<>();
        for (Finding finding : RunFolder.read(source).findings()) {
            if (finding.isFlake() || finding.isIntermittent()) {
                out().println("left out " + finding.name() + ": it would fail runs at random");
            } else {
                entries.add(new Corpus.Entry(source, Corpus.Shelf.FINDINGS, finding.name(), finding.minimal()));
            }
        }
        return entries;
    }
}
