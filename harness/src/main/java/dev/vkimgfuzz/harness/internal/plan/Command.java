package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.oracles.model.CommandBuffer;

/** Something to record, or to do on the host, once the objects of a plan exist. */
@FunctionalInterface
interface Command {
    void issue(Scene scene);

    static Command next(CommandBuffer buffer) {
        return scene -> scene.machine.nextCommandBuffer(buffer);
    }

    static Command heading(Machine.Part part, int index) {
        return scene -> scene.machine.begin(part, index);
    }
}
