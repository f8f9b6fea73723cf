package dev.vkimgfuzz.harness.internal.corpora;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.corpus.internal.run.Finding;
import dev.vkimgfuzz.corpus.internal.store.CaseFolders;
import dev.vkimgfuzz.generators.internal.build.CaseGenerator;
import dev.vkimgfuzz.generators.internal.build.Focus;
import dev.vkimgfuzz.generators.internal.choice.SeededChoices;
import dev.vkimgfuzz.harness.testing.Cli;
import dev.vkimgfuzz.harness.testing.MadeUp;
import dev.vkimgfuzz.oracles.internal.rules.ReferenceProfiles;
import dev.vkimgfuzz.oracles.internal.traits.Trait;
import dev.vkimgfuzz.oracles.internal.traits.Traits;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CorpusTest {
    private static final DeviceProfile DEVICE = ReferenceProfiles.everything();

    @TempDir
    Path dir;

    private static List<Case> generated(int count, int invalidPercent) {
        CaseGenerator generator = new CaseGenerator(DEVICE, Focus.everything().withInvalidPercent(invalidPercent));
        return IntStream.range(0, count)
                .mapToObj(i -> generator.generate(new SeededChoices(i, 0)))
                .toList();
    }

    private static List<Case> cases(Corpus corpus) {
        return corpus.entries().stream().map(Corpus.Entry::subject).toList();
    }

    @Test
    void writersAtOnceLoseNoCaseAndKeepNoneTwice() throws Exception {
        Corpus corpus = new Corpus(dir);
        CyclicBarrier start = new CyclicBarrier(8);
        ExecutorService writers = Executors.newFixedThreadPool(8);
        List<Callable<Boolean>> tasks = IntStream.range(0, 64)
                .<Callable<Boolean>>mapToObj(i -> () -> {
                    Case subject = MadeUp.image(1 + i % 4);
                    start.await();
                    return corpus.add(Corpus.Shelf.FINDINGS, "create.n" + i / 8, subject)
                            .isNew();
                })
                .toList();
        int added = 0;
        for (Future<Boolean> isNew : writers.invokeAll(tasks)) {
            added += isNew.get() ? 1 : 0;
        }
        writers.shutdown();

        assertThat(added).isEqualTo(32);
        assertThat(dir.resolve("findings").toFile().list()).hasSize(32);
        assertThat(corpus.entries())
                .extracting(entry -> Corpus.baseName(entry.name()) + " " + Corpus.fingerprint(entry.subject()))
                .hasSize(32)
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @ValueSource(strings = {"../up", ".hidden", "summary", "case", "a b,<c>", ""})
    void anyNameGivesAFileThatIsFoundAgain(String name) {
        Corpus corpus = new Corpus(dir);
        Path file = corpus.add(Corpus.Shelf.FINDINGS, name, MadeUp.image(1)).file();
        assertThat(file).hasParent(dir.resolve("findings"));
        assertThat(corpus.entries())
                .singleElement()
                .extracting(entry -> entry.name() + ".json")
                .isEqualTo(file.getFileName().toString());
    }

    @Test
    void addTakesTheSteadyFindingsOfARunAndNothingIfASourceIsBad() {
        Path corpus = dir.resolve("corpus");
        Finding flake = MadeUp.finding("create.x.flaky", MadeUp.ALPHA, 2).withFailures(1);
        Path run = MadeUp.write(
                dir.resolve("run"), MadeUp.run(MadeUp.ALPHA, 1, 1, MadeUp.finding("create.x", MadeUp.ALPHA, 1), flake));

        assertThat(Cli.run("corpus", "add", corpus, run, dir.resolve("typo.json"))
                        .expect(2)
                        .err())
                .contains("typo.json");
        assertThat(corpus).doesNotExist();
        assertThat(Cli.run("corpus", "add", corpus, run).expect(0).out())
                .contains("1 added", "left out create.x.flaky");
        assertThat(Cli.run("corpus", "add", corpus, run).expect(0).out()).contains("0 added, 1 already there");
        assertThat(Cli.run("corpus", "list", corpus).expect(0).out().lines())
                .containsExactly("findings  create.x  2D R8G8B8A8_UNORM", "1 findings, 0 seed cases");
        assertThat(CaseFolders.find(corpus, "create.x")).contains(MadeUp.image(1));
    }

    @Test
    void minimizeKeepsTheCoverageAndEveryFinding() {
        Corpus corpus = new Corpus(dir);
        generated(150, 0).forEach(subject -> corpus.add(Corpus.Shelf.SEED, "some", subject));
        Path first =
                corpus.add(Corpus.Shelf.FINDINGS, "create.a", MadeUp.image(1)).file();
        Path twin =
                corpus.add(Corpus.Shelf.FINDINGS, "create.b", MadeUp.image(1)).file();
        List<Path> unsupported = Stream.of(1 << 30, 1 << 29)
                .map(width -> corpus.add(Corpus.Shelf.SEED, "for-a-larger-device", MadeUp.image(width))
                        .file())
                .toList();
        BitSet before = Reach.ofAll(cases(corpus), DEVICE);

        assertThat(corpus.minimize(DEVICE)).hasSizeGreaterThan(50);

        assertThat(Reach.ofAll(cases(corpus), DEVICE)).isEqualTo(before);
        assertThat(corpus.entries())
                .extracting(Corpus.Entry::file)
                .contains(first, twin)
                .containsAll(unsupported);
        assertThat(corpus.minimize(DEVICE)).isEmpty();
    }

    @Test
    void theCoverLeavesOutTheWidestSetIfOthersMakeItNeedless() {
        Map<String, BitSet> sets = new LinkedHashMap<>();
        Stream.of("001111", "100011", "011100", "100000", "010000")
                .forEach(bits -> sets.put(bits, BitSet.valueOf(new long[] {Long.parseLong(bits, 2)})));
        assertThat(SetCover.of(sets, new BitSet())).containsExactlyInAnyOrder("100011", "011100");
    }

    @Test
    void aSeedIsRepeatableAndCoversAllButWhatOnlyFailingCasesReach() {
        List<Case> candidates = generated(40, 50);
        Predicate<Case> passes = subject -> !Traits.of(subject).has(Trait.THREE_D);

        Seeder.Seed seed = Seeder.choose(DEVICE, candidates.stream(), passes);

        assertThat(seed).isEqualTo(Seeder.choose(DEVICE, candidates.stream(), passes));
        assertThat(seed.cases().values()).allMatch(passes);
        assertThat(Reach.ofAll(seed.cases().values(), DEVICE)).isEqualTo(seed.covered());
        assertThat(Reach.names(SetCover.without(Reach.ofAll(candidates, DEVICE), seed.covered())))
                .isEqualTo(Reach.names(seed.leftOut()))
                .contains(Trait.THREE_D.label());
    }
}
