package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.harness.internal.calls.Struct;
import dev.vkimgfuzz.oracles.internal.texels.ImageState;
import dev.vkimgfuzz.oracles.internal.traits.NamedLayouts;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.Usage;
import java.util.List;

/** What copies, resolves and blits between two images have in common. */
interface TwoImagePlan extends StepPlan {
    /** Applies the step to the model. */
    void apply(ImageState state);

    /** Sets the operands beside the images and their layouts. */
    void fill(Struct operands);

    @Override
    default void add(Script script, int index) {
        apply(script.state);
        int source = step().images().get(0);
        int target = step().images().get(1);
        Usage read = isOnHost() ? Usage.HOST_TRANSFER : Usage.TRANSFER_SRC;
        Usage written = isOnHost() ? Usage.HOST_TRANSFER : Usage.TRANSFER_DST;
        Layout from = source == target ? script.prepare(source, read, Layout.GENERAL) : script.prepare(source, read);
        Layout to =
                source == target ? script.prepare(target, written, Layout.GENERAL) : script.prepare(target, written);
        script.add(step(), -1, command(from, to));
    }

    @Override
    default Command alone(DryPlanner planner, Layout layout) {
        return command(
                layout, isOnHost() ? layout : NamedLayouts.of(step()).target().orElse(Layout.GENERAL));
    }

    private Command command(Layout from, Layout to) {
        List<Integer> images = step().images();
        return scene -> scene.machine.call(Structs.transfer(
                step().op(),
                operands -> fill(operands.set("srcImage", scene.image(images.get(0)))
                        .set("srcImageLayout", from)
                        .set("dstImage", scene.image(images.get(1)))
                        .set("dstImageLayout", to))));
    }
}
