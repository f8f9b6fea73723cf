package dev.vkimgfuzz.harness.internal.session;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.harness.internal.checks.Stage;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class TimeoutsTest {
    @Test
    void shrinkingAHangDoesNotHurryTheFirstSupportCheckOfAProcess() {
        Duration limit = Duration.ofSeconds(5);
        assertThat(Timeouts.brief(limit).at(Stage.MEMORY, false)).isLessThan(limit);
        assertThat(Timeouts.brief(limit).at(Stage.SUPPORT, false)).isEqualTo(limit);
    }
}
