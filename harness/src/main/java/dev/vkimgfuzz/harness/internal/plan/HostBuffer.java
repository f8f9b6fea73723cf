package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.oracles.internal.texels.Expected;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * A host-visible buffer of exactly {@code size} bytes, between guards.
 *
 * @param unit the size of its texels
 * @param initial its content; empty for a buffer that starts as poison
 * @param expected what it must hold in the end
 * @param provesLayout whether its bytes went through mapped memory, so that a difference refutes the address formula
 */
public record HostBuffer(int size, int unit, ByteBuffer initial, List<Expected> expected, boolean provesLayout) {
    private static final ByteBuffer POISONED = ByteBuffer.allocate(0);

    static HostBuffer input(ByteBuffer content) {
        return new HostBuffer(content.capacity(), Integer.BYTES, content.clear(), List.of(), false);
    }

    static HostBuffer output(int size, List<Expected> expected) {
        return new HostBuffer(size, Integer.BYTES, POISONED, expected, false);
    }

    HostBuffer withUnit(int bytes) {
        return new HostBuffer(size, bytes, initial, expected, provesLayout);
    }

    HostBuffer unjudged() {
        return new HostBuffer(size, unit, initial, List.of(), provesLayout);
    }

    HostBuffer provingLayout() {
        return new HostBuffer(size, unit, initial, expected, true);
    }
}
