package dev.vkimgfuzz.harness.internal.corpora;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.harness.Driver;
import dev.vkimgfuzz.harness.internal.triage.Expectations;
import dev.vkimgfuzz.harness.testing.Cli;
import dev.vkimgfuzz.harness.testing.Drivers;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The checked-in seed corpus, on the driver that it was made for. */
class SeedCorpusTest {
    private static final Path CASES = Path.of("..", "corpus", "cases");
    /** Some goals are reached only by cases that fail. */
    private static final int LEAST_PERCENT = 97;

    private static List<Corpus.Entry> seed() {
        return new Corpus(CASES)
                .entries().stream()
                        .filter(entry -> entry.shelf() == Corpus.Shelf.SEED)
                        .toList();
    }

    @Test
    void everyValidCasePassesAndTheLayerAgreesWithTheRest() {
        String out = Cli.run("replay", CASES.resolve("seed"), "--driver", Drivers.swiftShader())
                .expect(0)
                .out();
        assertThat(seed())
                .filteredOn(entry -> !Expectations.isAboutLayer(entry.name()))
                .isNotEmpty()
                .allSatisfy(entry ->
                        assertThat(out).containsPattern("(?m)^(Pass|ExpectedFail) +" + Pattern.quote(entry.name())));
    }

    @Test
    void itStillCoversWhatTheDeviceReaches() {
        try (Driver driver = Driver.open(Drivers.swiftShader())) {
            DeviceProfile device = driver.profile();
            BitSet reachable = Reach.ofAll(Seeder.candidates(device, 2000).toList(), device);
            BitSet covered =
                    Reach.ofAll(seed().stream().map(Corpus.Entry::subject).toList(), device);
            assertThat(Reach.names(SetCover.without(reachable, covered)))
                    .as("not covered; docs/corpora.md says how to renew the seed")
                    .hasSizeLessThan(reachable.cardinality() * (100 - LEAST_PERCENT) / 100);
        }
    }
}
