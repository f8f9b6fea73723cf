package dev.vkimgfuzz.oracles.internal.texels;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.oracles.internal.claims.Effect;
import org.junit.jupiter.api.Test;

class OriginTest {
    private static final Origin DRAWN = new Origin(1, Place.ofStep(0), 0, 0, 0);

    @Test
    void whatOneStepDrewToAnotherLayerHasMovedAlongTheLayers() {
        assertThat(new Origin(2, Place.ofStep(0), 0, 0, 0).insteadOf(DRAWN)).contains(Effect.FROM_OTHER_LAYER);
    }

    @Test
    void anotherColumnOrStepIsNoOtherLayer() {
        assertThat(new Origin(1, Place.ofStep(0), 1, 0, 0).insteadOf(DRAWN)).containsExactly(Effect.FROM_OTHER_COLUMN);
        assertThat(new Origin(2, Place.ofStep(1), 0, 0, 0).insteadOf(DRAWN)).containsExactly(Effect.FROM_ELSEWHERE);
    }
}
