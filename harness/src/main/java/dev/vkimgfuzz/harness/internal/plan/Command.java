package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.oracles.model.CommandBuffer;
import dev.vkimgfuzz.oracles.model.ImageBarrier;
import java.util.stream.Stream;

/** Something to record, or to do on the host, once the objects of a plan exist. */
@FunctionalInterface
interface Command {
    void issue(Scene scene);

    /** The image barriers that it records, as steps. */
    default Stream<ImageBarrier> barriers() {
        return Stream.empty();
    }

    static Command next(CommandBuffer buffer) {
        return scene -> scene.machine.nextCommandBuffer(buffer);
    }

    static Command heading(Machine.Part part, int index) {
        return scene -> scene.machine.begin(part, index);
    }
}
