package dev.vkimgfuzz.harness.internal.plan;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Follows a plan as it is written, to tell which buffers must be right whether or not the device executes anything. */
final class HostKnowledge {
    /** The images of the next command. */
    private final BitSet next = new BitSet();

    /** The images whose content may hang on a command of the device. */
    private final BitSet unsure = new BitSet();

    private final BitSet sureBuffers = new BitSet();

    void willUse(int image) {
        next.set(image);
    }

    void onDevice() {
        unsure.or(next);
        next.clear();
    }

    /** {@code buffer} is the one that the command reads or writes, or -1. */
    void onHost(int buffer) {
        if (next.intersects(unsure)) {
            unsure.or(next);
        } else if (buffer >= 0) {
            sureBuffers.set(buffer);
        }
        next.clear();
    }

    void refilled(int image) {
        unsure.clear(image);
    }

    /** {@code buffers}, with nothing expected of those that hang on the device. */
    List<HostBuffer> judgeable(List<HostBuffer> buffers) {
        return IntStream.range(0, buffers.size())
                .mapToObj(i ->
                        sureBuffers.get(i) ? buffers.get(i) : buffers.get(i).unjudged())
                .toList();
    }
}
