package dev.vkimgfuzz.corpus;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.corpus.internal.baseline.Baseline;
import dev.vkimgfuzz.corpus.internal.run.Run;
import dev.vkimgfuzz.corpus.internal.run.RunFolder;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Files as release 0.1.0 stored them. They are never edited: every later release must open them. */
class ReleasedFilesTest {
    private static final Path RELEASED = Path.of("src/test/resources/release-0.1.0");
    private static final String NAME = "layout.size-exceeds-memory.2d.array";

    @Test
    void aRunFolderOpensWhole() {
        Run run = RunFolder.read(RELEASED);
        assertThat(run.summary().cases()).isEqualTo(64);
        assertThat(run.coverage().rules()).hasSize(866);
        assertThat(run.findings()).singleElement().satisfies(finding -> {
            assertThat(finding.name()).isEqualTo(NAME);
            assertThat(finding.evidence().text()).contains("offset 256, size 512");
            assertThat(finding.minimal())
                    .isEqualTo(CaseFiles.read(RELEASED.resolve("findings/" + NAME + "/case.json")));
        });
    }

    @Test
    void aBaselineAndAProfileOpen() {
        assertThat(Baseline.read(RELEASED.resolve("failures.csv")).names()).containsExactly(NAME);
        DeviceProfile profile = ProfileFiles.read(RELEASED.resolve("profile.json"));
        assertThat(profile.safetyCritical()).isTrue();
        assertThat(profile.limitsOf(
                        Image.of(ImageType.TYPE_2D, Format.R8G8B8A8_UNORM, Extent.ONE, Flags.of(Usage.SAMPLED))))
                .isPresent();
    }
}
