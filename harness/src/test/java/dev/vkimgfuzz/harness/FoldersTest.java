package dev.vkimgfuzz.harness;

import static dev.vkimgfuzz.harness.testing.MadeUp.ALPHA;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.corpus.internal.run.Run;
import dev.vkimgfuzz.corpus.internal.run.RunFolder;
import dev.vkimgfuzz.corpus.internal.store.CaseFolders;
import dev.vkimgfuzz.harness.internal.corpora.Corpus;
import dev.vkimgfuzz.harness.internal.jazzer.KeptCases;
import dev.vkimgfuzz.harness.testing.Cli;
import dev.vkimgfuzz.harness.testing.MadeUp;
import dev.vkimgfuzz.oracles.internal.rules.ReferenceProfiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Commands leave alone what lies outside a run's folder or a corpus, and what is the user's inside. */
class FoldersTest {
    private static final Run RUN = MadeUp.run(ALPHA, 1, 1, MadeUp.finding("create.x", ALPHA, 1));

    @TempDir
    Path dir;

    private Path shard;
    private Path out;
    private Path outside;
    private Path secret;

    @BeforeEach
    void makeFolders() throws IOException {
        shard = MadeUp.write(dir.resolve("shard"), RUN);
        out = Files.createDirectory(dir.resolve("out"));
        outside = Files.createDirectory(dir.resolve("outside"));
        secret = Files.writeString(outside.resolve("secret"), "private");
    }

    private Cli.Ended merge() {
        return Cli.run("merge", shard, "--out", out);
    }

    private static void link(Path link, Path target) throws IOException {
        Files.createDirectories(link.resolveSibling(""));
        Files.deleteIfExists(link);
        Files.createSymbolicLink(link, target);
    }

    private void assertSecretIsUntouchedAndNotCopied() throws IOException {
        assertThat(outside.toFile().list()).containsExactly("secret");
        try (Stream<Path> all = Files.walk(dir)) {
            assertThat(all.filter(file -> Files.isRegularFile(file, NOFOLLOW_LINKS)))
                    .filteredOn(file -> file.toFile().length() == "private".length())
                    .containsExactly(secret);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"report.md", "failures.csv", "findings/create.x/case.json", "findings/create.x/report.md"})
    void aLinkedFileIsReplaced(String name) throws IOException {
        MadeUp.write(out, RUN);
        link(out.resolve(name), secret);
        merge().expect(1);
        assertThat(out.resolve(name)).hasSameTextualContentAs(shard.resolve(name));
        assertSecretIsUntouchedAndNotCopied();
    }

    @ParameterizedTest
    @ValueSource(strings = {"findings", "findings/create.x", "earlier", "jazzer", "jazzer/input", ".lock"})
    void aLinkThatWouldBeFollowedIsRefused(String name) throws IOException {
        link(out.resolve(name), name.equals(".lock") ? outside.resolve("new") : outside);
        assertThat(merge().expect(2).err()).contains(out.resolve(name) + ": is a link");
        assertSecretIsUntouchedAndNotCopied();
    }

    @Test
    void aLinkedFolderDeepInAFindingIsRefused() throws IOException {
        Files.writeString(
                Files.createDirectory(shard.resolve("findings/create.x/more")).resolve("a"), "");
        link(out.resolve("findings/create.x/more"), outside);
        merge().expect(2);
        assertSecretIsUntouchedAndNotCopied();
    }

    @Test
    void mergeCopiesNothingFromBehindALink() throws IOException {
        link(shard.resolve("findings/create.x/notes.txt"), secret);
        merge().expect(1);
        assertSecretIsUntouchedAndNotCopied();
        link(shard.resolve("findings"), Files.move(shard.resolve("findings"), dir.resolve("moved")));
        assertThat(merge().expect(2).err()).contains("findings: is a link");
    }

    @Test
    void theFoldersThatTheUserNamesMayBeLinks() throws IOException {
        link(dir.resolve("to-shard"), shard);
        link(dir.resolve("to-out"), out);
        link(dir.resolve("to-corpus"), outside);
        for (int i = 0; i < 2; i++) {
            Cli.run("merge", dir.resolve("to-shard"), "--out", dir.resolve("to-out"))
                    .expect(1);
        }
        assertThat(RunFolder.read(out.resolve("earlier/1"))).isEqualTo(RunFolder.read(out));
        Cli.run("corpus", "add", dir.resolve("to-corpus"), dir.resolve("to-out"))
                .expect(0);
        assertThat(outside.resolve("findings/create.x.json")).isRegularFile();
    }

    @ParameterizedTest
    @ValueSource(strings = {"report.md", "results.csv", "summary.json", "failures.csv", "failures.faults.json"})
    void aUsersOwnFileIsNeitherMovedNorLost(String name) throws IOException {
        Path own = Files.writeString(out.resolve(name), "{}");
        assertThat(merge().expect(2).err()).contains(own.toString(), "another --out");
        assertThat(out.toFile().list()).containsExactly(name);
        assertThat(own).hasContent("{}");
    }

    @ParameterizedTest
    @ValueSource(strings = {".lock", "summary.json"})
    void aRunIsKnownWithoutItsHiddenFilesOrItsSummary(String lost) throws IOException {
        Files.delete(MadeUp.write(out, RUN).resolve(lost));
        Files.writeString(out.resolve(RunFolder.FAULTS), "{}");
        merge().expect(1);
        assertThat(out.resolve("earlier/1/report.md")).isRegularFile();
        assertThat(out.resolve("earlier/1").resolve(RunFolder.FAULTS)).hasContent("{}");
    }

    @Test
    void theBaselineInUseStaysUntilTheNextIsWritten() throws IOException {
        Path baseline = Files.writeString(out.resolve("failures.csv"), "create.old,Fail");
        Path faults = Files.writeString(out.resolve(RunFolder.FAULTS), "{}");
        try (RunFolder folder = new RunFolder(out, List.of(out.resolve("../out/failures.csv")))) {
            assertThat(baseline).hasContent("create.old,Fail");
            assertThat(faults).hasContent("{}");
            folder.write(RUN);
        }
        assertThat(baseline).hasContent("create.x,Fail");
        assertThat(out.resolve("earlier/1/failures.csv")).hasContent("create.old,Fail");
        assertThat(out.resolve("earlier/1").resolve(RunFolder.FAULTS)).hasContent("{}");
    }

    @Test
    void storedFaultsAreNoCases() throws IOException {
        Files.writeString(out.resolve("lavapipe.faults.json"), "{}");
        Path added = new Corpus(out)
                .add(Corpus.Shelf.FINDINGS, "my.faults", MadeUp.image(1))
                .file();
        assertThat(CaseFolders.list(out)).containsExactly(added);
        assertThat(CaseFolders.find(out, "lavapipe.faults")).isEmpty();
    }

    @Test
    void corpusAddNeitherWritesNorCopiesThroughALink() throws IOException {
        link(out.resolve("findings"), outside);
        assertThat(Cli.run("corpus", "add", out, shard).expect(2).err()).contains("findings: is a link");
        assertSecretIsUntouchedAndNotCopied();

        Path source = dir.resolve("source");
        CaseFiles.write(source.resolve("own.json"), MadeUp.image(2));
        link(source.resolve("linked.json"), shard.resolve("findings/create.x/case.json"));
        link(source.resolve("seed"), shard.resolve("findings"));
        assertThat(Cli.run("corpus", "add", dir.resolve("new"), source)
                        .expect(0)
                        .out())
                .contains("left out " + source.resolve("linked.json"), "1 added, 0 already there");
    }

    @Test
    void minimizeDeletesNothingThatALinkLeadsTo() throws IOException {
        Corpus corpus = new Corpus(out);
        corpus.add(Corpus.Shelf.FINDINGS, "covering", MadeUp.image(1));
        Path spare = corpus.add(Corpus.Shelf.SEED, "spare", MadeUp.image(1)).file();
        link(
                out.resolve("findings/alias.json"),
                corpus.add(Corpus.Shelf.SEED, "target", MadeUp.image(1)).file());
        CaseFiles.write(outside.resolve("theirs.json"), MadeUp.image(1));
        link(out.resolve("seed/more"), outside);
        assertThat(corpus.minimize(ReferenceProfiles.everything()))
                .map(Corpus.Entry::file)
                .containsExactly(spare);
    }

    @Test
    void jazzersInputsAreNotCopiedThroughALink() throws IOException {
        link(shard.resolve("jazzer/input"), secret);
        link(dir.resolve("linked"), outside);
        new KeptCases(out).addAll(new KeptCases(shard.resolve("jazzer")));
        new KeptCases(out).addAll(new KeptCases(dir.resolve("linked")));
        assertThatThrownBy(() -> new KeptCases(dir.resolve("linked")).addAll(new KeptCases(shard)))
                .isInstanceOf(BadInputException.class);
        assertSecretIsUntouchedAndNotCopied();
    }
}
