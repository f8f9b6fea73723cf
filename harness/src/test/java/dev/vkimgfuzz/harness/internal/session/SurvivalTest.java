package dev.vkimgfuzz.harness.internal.session;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.harness.internal.driver.DriverSpec;
import dev.vkimgfuzz.harness.internal.triage.Scope;
import dev.vkimgfuzz.harness.testing.Drivers;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Usage;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** A worker outlives the assertions of a driver that is known to have some. */
class SurvivalTest {
    private static Case image(ImageType type, Format format) {
        return Case.of(Image.of(type, format, Extent.ONE, Flags.of(Usage.SAMPLED)));
    }

    private static Set<Long> workers() {
        return ProcessHandle.current().children().map(ProcessHandle::pid).collect(Collectors.toSet());
    }

    @Test
    void laterAssertionsCostNoProcessAndKeepTheirOwnSignatures() {
        Case volume = image(ImageType.TYPE_3D, Format.R16G16B16A16_SFLOAT);
        Case line = image(ImageType.TYPE_1D, Format.R16G16B16A16_SFLOAT);
        Case sound = image(ImageType.TYPE_3D, Format.R8G8B8A8_UNORM);
        try (Session session =
                new Session(Setup.of(DriverSpec.of(Drivers.faulty("two-assertions")), Optional.empty()), new Stop())) {
            Function<Case, String> detail = subject -> session.glance(subject, Scope.DRIVER, false)
                    .failures()
                    .get(0)
                    .signature()
                    .detail();
            String first = detail.apply(volume);
            assertThat(session.glance(sound, Scope.DRIVER, false).passed()).isTrue();
            Set<Long> before = workers();
            assertThat(detail.apply(line)).contains("lay_out_line");
            assertThat(detail.apply(volume)).isEqualTo(first).contains("lay_out_volume");
            assertThat(session.glance(sound, Scope.DRIVER, false).passed()).isTrue();
            assertThat(workers()).isSubsetOf(before);
            assertThat(session.examine(line, Scope.DRIVER)
                            .failures()
                            .get(0)
                            .evidence()
                            .text())
                    .as("a finding still gets its frames")
                    .contains("at [two-assertions.so+");
        }
    }
}
