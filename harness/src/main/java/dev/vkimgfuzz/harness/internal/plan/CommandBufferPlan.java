package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.oracles.model.CommandBuffer;
import dev.vkimgfuzz.oracles.model.Layout;

/** The start of a command buffer. */
record CommandBufferPlan(CommandBuffer step) implements StepPlan {
    @Override
    public boolean touchesTexels() {
        return false;
    }

    @Override
    public void charge(Cost cost) {}

    @Override
    public void add(Script script, int index) {
        script.add(step);
    }

    @Override
    public Command alone(DryPlanner planner, Layout layout) {
        return Command.next(step);
    }
}
