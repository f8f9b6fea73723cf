package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.harness.internal.calls.Struct;
import dev.vkimgfuzz.oracles.internal.layout.SubresourceLayout;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.LayoutQuery;

/** vkGetImageSubresourceLayout as a step. Its answer is not judged here. */
record LayoutQueryPlan(LayoutQuery step) implements StepPlan, Command {
    @Override
    public boolean touchesTexels() {
        return false;
    }

    @Override
    public boolean isOnHost() {
        return true;
    }

    @Override
    public void charge(Cost cost) {}

    @Override
    public void add(Script script, int index) {
        script.add(step, -1, this);
    }

    @Override
    public Command alone(DryPlanner planner, Layout layout) {
        return this;
    }

    @Override
    public void issue(Scene scene) {
        scene.machine.call(scene.images
                .get(step.image())
                .queries
                .layoutQuery(SubresourceLayout.Which.of(step.subresource()))
                .set("pLayout", Struct.of("VkSubresourceLayout")));
    }
}
