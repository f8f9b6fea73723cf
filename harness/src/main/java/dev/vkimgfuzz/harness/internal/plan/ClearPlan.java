package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.harness.internal.calls.Struct;
import dev.vkimgfuzz.oracles.internal.texels.ClearWords;
import dev.vkimgfuzz.oracles.internal.texels.Clears;
import dev.vkimgfuzz.oracles.model.Clear;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Usage;

/** vkCmdClearColorImage or vkCmdClearDepthStencilImage. */
record ClearPlan(Clear step) implements StepPlan {
    @Override
    public void charge(Cost cost) {
        step.ranges().forEach(range -> cost.work(cost.image(step.image()), range));
    }

    @Override
    public void add(Script script, int index) {
        Layout layout = script.prepare(step.image(), Usage.TRANSFER_DST);
        script.add(step, -1, command(layout, Clears.apply(script.state, index, step)));
    }

    @Override
    public Command alone(DryPlanner planner, Layout layout) {
        return command(layout, ClearWords.ZERO);
    }

    private Command command(Layout layout, ClearWords value) {
        return scene -> {
            Struct call = Struct.of(step.op().command())
                    .set("image", scene.image(step.image()))
                    .set("imageLayout", layout)
                    .setAll("pRanges", step.ranges().stream().map(Structs::of).toList());
            scene.machine.call(
                    step.op() == Op.CLEAR_COLOR_IMAGE
                            ? call.set(
                                    "pColor",
                                    Structs.color(
                                            value,
                                            scene.images.get(step.image()).image.format()))
                            : call.set("pDepthStencil", Structs.depthStencil(value)));
        };
    }
}
