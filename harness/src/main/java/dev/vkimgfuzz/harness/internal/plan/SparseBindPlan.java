package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.SparseBind;

/** A bind of sparse blocks. The host waits before and after it, since no command buffer is ordered against it. */
record SparseBindPlan(SparseBind step) implements StepPlan {
    @Override
    public boolean isOnHost() {
        return true;
    }

    @Override
    public void charge(Cost cost) {
        step.regions()
                .forEach(region ->
                        cost.work(cost.image(step.image()), region.extent().volume(), 1));
    }

    @Override
    public void add(Script script, int index) {
        script.touch(step.image());
        if (script.images.get(step.image()).has(ImageFlag.SPARSE_ALIASED)) {
            // A later transition from UNDEFINED would discard what the aliases hold.
            script.prepare(step.image(), Layout.GENERAL);
        }
        script.add(step, -1, command(false));
    }

    @Override
    public Command alone(DryPlanner planner, Layout layout) {
        return command(layout == Layout.UNDEFINED);
    }

    private Command command(boolean spoilt) {
        return scene -> new SparseBinder(scene, step.image()).bind(step, spoilt);
    }
}
