package dev.vkimgfuzz.harness;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.corpus.internal.store.CaseFolders;
import dev.vkimgfuzz.harness.internal.triage.Expectations;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/** A corpus as JUnit Jupiter tests. Only this class needs JUnit on the class path. */
public final class CorpusTests {
    private CorpusTests() {}

    /**
     * A test for each case under {@code corpus}, but for those named {@code validity.*}, which are for the validation
     * layer. A case that the device does not support is skipped. One that the driver's baseline lists has to fail.
     *
     * @throws BadInputException if {@code corpus} holds no such case
     */
    public static Stream<DynamicTest> of(Driver driver, Path corpus) {
        List<Path> files = CaseFolders.list(corpus).stream()
                .filter(file -> Files.exists(file) && !Expectations.isAboutLayer(CaseFolders.nameOf(file)))
                .toList();
        if (files.isEmpty()) {
            throw new BadInputException(
                    corpus.toString(), Files.exists(corpus) ? "holds no case for a driver" : "no such file or folder");
        }
        return files.stream()
                .map(file -> DynamicTest.dynamicTest(
                        CaseFolders.nameOf(file),
                        file.toUri(),
                        () -> driver.assertPasses(CaseFolders.nameOf(file), CaseFiles.read(file))));
    }
}
