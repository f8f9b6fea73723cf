package dev.vkimgfuzz.generators.internal.shrink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SelectorTest {
    @Test
    void aNameThatNoRecordHasIsRefused() {
        assertThatThrownBy(() -> Selector.named("layerCount", "ipLevel")).hasMessage("a case has no field ipLevel");
    }

    @Test
    void namesMatchWholeComponents() {
        Selector heights = Selector.named("height").in("steps");

        assertThat(Stream.of("steps.regions.extent.height", "steps.regions.bufferImageHeight", "images.extent.height")
                        .filter(heights::matches))
                .containsExactly("steps.regions.extent.height");
    }
}
