package dev.vkimgfuzz.harness.internal.vulkan;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class MemoryShareTest {
    private static final long MIB = 1 << 20;

    @Test
    void theWorkersTogetherTakeHalfOfEachHeap() {
        MemoryShare share = new MemoryShare(new int[] {0, 1, 0}, new long[] {1024 * MIB, 8192 * MIB}, 6);
        share.add(0, 60 * MIB);
        assertThat(share.isTight()).isTrue();
        assertThat(share.hasRoom(2, 4 * MIB)).isTrue();
        assertThat(share.hasRoom(2, 4 * MIB + 1)).isFalse();
        assertThat(share.hasRoom(1, 512 * MIB)).isTrue();
        share.add(0, -60 * MIB);
        assertThat(share.isTight()).isFalse();
        assertThat(share.hasRoom(2, 64 * MIB)).isTrue();
    }
}
