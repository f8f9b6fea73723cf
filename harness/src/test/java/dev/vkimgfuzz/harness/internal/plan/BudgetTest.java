package dev.vkimgfuzz.harness.internal.plan;

import static java.util.Collections.nCopies;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.corpus.internal.store.CaseFolders;
import dev.vkimgfuzz.generators.internal.build.CaseGenerator;
import dev.vkimgfuzz.generators.internal.build.Focus;
import dev.vkimgfuzz.generators.internal.choice.SeededChoices;
import dev.vkimgfuzz.harness.testing.Cli;
import dev.vkimgfuzz.harness.testing.Drivers;
import dev.vkimgfuzz.harness.testing.MadeUp;
import dev.vkimgfuzz.oracles.internal.rules.ReferenceProfiles;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.validity.Validity;
import dev.vkimgfuzz.oracles.validity.Verdict;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class BudgetTest {
    private static final String RANGE = """
            {"aspectMask": ["COLOR"], "baseMipLevel": 0, "levelCount": 1, "baseArrayLayer": 0, "layerCount": "REMAINING"}""";
    private static final String LAYER = """
            {"aspectMask": ["COLOR"], "mipLevel": 0, "baseArrayLayer": 0, "layerCount": 1}""";

    /** Two square images, a view of the first, and {@code step}. */
    private static Case square(int side, int layers, int samples, String step) {
        String image = """
                {"imageType": "2D", "format": "R8G8B8A8_UNORM", "extent": [%d, %d, 1], "mipLevels": 1, "arrayLayers": %d,
                 "samples": %d, "tiling": "OPTIMAL", "flags": [],
                 "usage": ["TRANSFER_SRC", "TRANSFER_DST", "SAMPLED", "COLOR_ATTACHMENT"]}""".formatted(side, side, layers, samples);
        return CaseFiles.parse("""
                {"version": 1, "images": [%s, %s], "steps": [%s],
                 "views": [{"image": 0, "viewType": "2D_ARRAY", "format": "R8G8B8A8_UNORM", "subresourceRange": %s}]}""".formatted(image, image, step, RANGE));
    }

    private static Case clears(int side, int layers, int ranges) {
        return square(side, layers, 1, """
                {"op": "vkCmdClearColorImage", "image": 0, "ranges": [%s]}""".formatted(String.join(",", nCopies(ranges, RANGE))));
    }

    private static Optional<String> whyNot(Case subject) {
        return Budget.whyNot(subject, Budget.TEXELS);
    }

    private static Case repeated(Case subject, int times) {
        return subject.withSteps(nCopies(times, subject.steps().get(0)));
    }

    static Stream<Arguments> steps() {
        return Stream.of(
                Arguments.of("its steps work on 17,825,792 texels", 16, clears(1024, 1, 1)),
                Arguments.of("subresources", 4, clears(1, 256, 128)),
                Arguments.of("work on", 64, square(512, 1, 1, """
                        {"op": "vkCmdCopyImage", "srcImage": 0, "dstImage": 1,
                         "regions": [{"srcSubresource": %s, "dstSubresource": %s, "extent": [512, 512, 1]}]}""".formatted(LAYER, LAYER))),
                Arguments.of("work on", 16, square(512, 1, 1, """
                        {"op": "vkCmdBlitImage", "srcImage": 0, "dstImage": 1, "regions": [{
                         "srcSubresource": %s, "srcOffsets": [[0, 0, 0], [1, 1, 1]],
                         "dstSubresource": %s, "dstOffsets": [[512, 0, 0], [0, 512, 1]]}]}""".formatted(LAYER, LAYER))),
                Arguments.of("draws write", 2, square(1024, 1, 1, """
                        {"op": "vkCmdBeginRenderPass", "view": 0, "renderArea": {"width": 1024, "height": 1024},
                         "layerCount": 1, "loadOp": "CLEAR", "draw": "FIRST_LAYER"}""")),
                Arguments.of("hold", 4, square(512, 1, 1, "{\"op\": \"texelFetch\", \"view\": 0}")));
    }

    @ParameterizedTest(name = "{index}: {0}")
    @MethodSource("steps")
    void oneStepMoreIsTooMuch(String reason, int most, Case subject) {
        assertThat(whyNot(repeated(subject, most))).isEmpty();
        assertThat(whyNot(repeated(subject, most + 1)).orElseThrow()).contains(reason);
    }

    @Test
    void multisampledImagesCostWithoutAnyStep() {
        Case two = square(1, 2048, 4, "");
        assertThat(whyNot(two)).isEmpty();
        assertThat(whyNot(two.withImages(nCopies(64, two.images().get(0)))).orElseThrow())
                .contains("layers to fill");
    }

    @Test
    void aHistoryCountsCaseByCaseAndAsAWhole() {
        Case last = MadeUp.image(1);
        assertThat(whyNot(last.withBefore(List.of(last, clears(1024, 1, 17)))).orElseThrow())
                .startsWith("before[1]: its steps");
        assertThat(whyNot(last.withBefore(nCopies(4096, clears(8, 1, 1))))).isEmpty();
        for (Case heavy : List.of(clears(1024, 1, 1), clears(1, 256, 256))) {
            Case half = last.withBefore(nCopies(256, heavy));
            assertThat(whyNot(last.withBefore(List.of(half))).orElseThrow()).contains("the cases before it");
        }
    }

    @Test
    void storedCasesAndGeneratedOnesWithTheirHistoryFit() {
        CaseGenerator generator = new CaseGenerator(
                ReferenceProfiles.everything(), Focus.everything().withInvalidPercent(0));
        List<Case> generated = IntStream.range(0, 20_000)
                .mapToObj(i -> generator.generate(new SeededChoices(i, 0)))
                .toList();
        assertThat(generated).allMatch(Budget::fits);
        assertThat(Budget.whyNot(MadeUp.image(1).withBefore(generated.subList(0, 4096)), Budget.GENERATED_TEXELS))
                .isEmpty();
        assertThat(CaseFolders.list(Path.of("../corpus/cases")).stream()
                        .map(CaseFiles::read)
                        .filter(subject -> Validity.judge(subject, ReferenceProfiles.everything())
                                        .verdict()
                                == Verdict.VALID))
                .isNotEmpty()
                .allMatch(Budget::fits);
    }

    @Test
    void aCaseThatWouldExhaustAWorkerIsSkippedAndTheNextRuns(@TempDir Path corpus) {
        CaseFiles.write(corpus.resolve("a.json"), repeated(clears(1024, 1, 256), 16));
        CaseFiles.write(corpus.resolve("b.json"), MadeUp.image(1));
        assertThat(Cli.run("replay", corpus, "--driver", Drivers.swiftShader(), "--layer", "none")
                        .expect(0)
                        .out())
                .contains("1 Pass", "1 Skip");
    }

    @Test
    void aWrittenCaseRunsUnderALimitThatItsRefusalNames(@TempDir Path folder) {
        Path file = folder.resolve("large.json");
        // More texels than one dispatch has invocations.
        CaseFiles.write(file, square(1100, 1, 1, "{\"op\": \"texelFetch\", \"view\": 0}"));

        assertThat(replay(file, "--max-texels", 1_200_000).expect(3).out())
                .contains("hold 1,210,000 texels", "--max-texels 1210000 allows that");
        assertThat(replay(file).expect(0).out()).contains("1 Pass");
        assertThat(replay(file, "--max-texels", "many").expect(2).err()).contains("is not a number from");
    }

    @Test
    void noLimitLetsAShaderPassTheLeastStorageBuffer() {
        assertThat(Budget.whyNot(clears(4096, 1, 1), Budget.WRITTEN_TEXELS)).isEmpty();
        assertThat(Budget.whyNot(square(4096, 1, 1, "{\"op\": \"texelFetch\", \"view\": 0}"), Budget.MOST_TEXELS)
                        .orElseThrow())
                .contains("16,777,216 texels through a shader");
    }

    private static Cli.Ended replay(Path file, Object... options) {
        return Cli.run("replay", file, "--driver", Drivers.swiftShader(), "--layer", "none", List.of(options));
    }
}
