package dev.vkimgfuzz.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.corpus.internal.store.Shipped;
import dev.vkimgfuzz.harness.testing.Drivers;
import dev.vkimgfuzz.harness.testing.MadeUp;
import dev.vkimgfuzz.oracles.model.Case;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.opentest4j.TestAbortedException;

class DriverTest {
    private static final String KNOWN = "view.read.wrong-texel.base-mip.several-levels";

    @TempDir
    Path dir;

    @Test
    void aKnownFaultPassesOnlyWhileABaselineListsIt() throws IOException {
        Case faulty = Shipped.find(KNOWN).orElseThrow();
        Case larger = faulty.withImages(List.of(faulty.images().get(0).withArrayLayers(3)));
        try (Driver tolerant = Driver.open(Drivers.swiftShader());
                Driver strict = Driver.open(Drivers.swiftShader(), Files.createFile(dir.resolve("empty.csv")))) {
            tolerant.assertPasses(larger);
            assertThatThrownBy(() -> strict.assertPasses(larger))
                    .isInstanceOf(AssertionError.class)
                    .hasMessageContainingAll(
                            "view.read.wrong-texel on SwiftShader", "texelFetch on views[0]", "expected");
        }
    }

    @Test
    void aCorpusTestSkipsWhatIsUnsupportedAndFailsWhatIsFixed() throws Throwable {
        CaseFiles.write(dir.resolve("a-right.json"), MadeUp.image(1));
        CaseFiles.write(dir.resolve("b-too-wide.json"), MadeUp.image(1 << 30));
        CaseFiles.write(dir.resolve("c-fixed.json"), MadeUp.image(2));
        CaseFiles.write(dir.resolve("validity.for-the-layer.json"), MadeUp.image(0));
        Driver driver = Driver.open(Drivers.swiftShader(), Files.writeString(dir.resolve("known.csv"), "c-fixed,Fail"));
        try (driver) {
            List<DynamicTest> tests = CorpusTests.of(driver, dir).toList();

            assertThat(tests)
                    .extracting(DynamicTest::getDisplayName)
                    .containsExactly("a-right", "b-too-wide", "c-fixed");
            tests.get(0).getExecutable().execute();
            assertThatThrownBy(tests.get(1).getExecutable()::execute)
                    .isInstanceOf(TestAbortedException.class)
                    .hasMessageContaining("invalid on this device");
            assertThatThrownBy(tests.get(2).getExecutable()::execute).hasMessageContaining("c-fixed passes now");
            assertThatThrownBy(() -> CorpusTests.of(driver, dir.resolve("typo")))
                    .hasMessageContaining("no such file");
        }
        assertThatThrownBy(() -> driver.assertPasses(MadeUp.image(1))).hasMessage("the driver is closed");
    }

    @Test
    void noInternalTypeShowsInTheApi() {
        assertThat(Stream.of(Driver.class, CorpusTests.class).flatMap(type -> Stream.of(type.getMethods())))
                .extracting(method -> method.toGenericString())
                .noneMatch(signature -> signature.contains(".internal."));
    }

    @Test
    void theManualShowsOnlyLinesThatTheTestsRun() throws IOException {
        Path tests = Path.of("src/test/java/dev/vkimgfuzz/harness");
        String compiled = Files.readString(tests.resolve("SwiftShaderPropertyTest.java"))
                + Files.readString(tests.resolve("CorpusFactoryTest.java"))
                + Files.readString(
                        Path.of("../generators/src/test/java/dev/vkimgfuzz/generators/CaseArbitrariesTest.java"));
        List<String> shown = Pattern.compile("(?s)```java\\R(.*?)```")
                .matcher(Files.readString(Path.of("../docs/java-tests.md")))
                .results()
                .flatMap(block -> block.group(1).lines().map(String::strip))
                .toList();
        assertThat(compiled.lines().map(String::strip)).containsSubsequence(shown);
    }
}
