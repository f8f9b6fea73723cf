package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.harness.internal.calls.Registry;
import dev.vkimgfuzz.harness.internal.calls.Struct;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.internal.sync.Access;
import dev.vkimgfuzz.oracles.model.ImageBarrier;
import dev.vkimgfuzz.oracles.model.Op;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Makes all earlier writes visible to all later commands and to the host, and changes layouts. */
record Barrier(List<Transition> transitions) implements Command {
    static final Barrier PLAIN = new Barrier(List.of());

    private static final Num WRITES = Registry.constant("VK_ACCESS_MEMORY_WRITE_BIT");
    private static final Num ANY_ACCESS = Registry.mask(
            "VK_ACCESS_MEMORY_READ_BIT",
            "VK_ACCESS_MEMORY_WRITE_BIT",
            "VK_ACCESS_HOST_READ_BIT",
            "VK_ACCESS_HOST_WRITE_BIT");
    private static final Num ANY_STAGE =
            Registry.mask("VK_PIPELINE_STAGE_ALL_COMMANDS_BIT", "VK_PIPELINE_STAGE_HOST_BIT");
    private static final Struct MEMORY =
            Struct.of("VkMemoryBarrier").set("srcAccessMask", WRITES).set("dstAccessMask", ANY_ACCESS);

    @Override
    public void issue(Scene scene) {
        List<Machine.LayoutChange> changes = new ArrayList<>(transitions.size());
        for (Transition one : transitions) {
            if (!one.isWhole(scene.images.get(one.image()).image)) {
                new Dependency(false, Dependency.ANY, Set.of(Access.ANY, Access.HOST), true, transitions, List.of())
                        .issue(scene);
                return;
            }
            changes.add(new Machine.LayoutChange(
                    scene.image(one.image()), one.range().aspectMask(), one.from(), one.to()));
        }
        scene.machine.barrier(changes, () -> call(changes));
    }

    @Override
    public Stream<ImageBarrier> barriers() {
        return transitions.stream().map(one -> one.asStep(Op.PIPELINE_BARRIER));
    }

    private static Struct call(List<Machine.LayoutChange> changes) {
        List<Struct> images = new ArrayList<>(changes.size());
        for (Machine.LayoutChange change : changes) {
            images.add(Struct.of("VkImageMemoryBarrier")
                    .set("srcAccessMask", WRITES)
                    .set("dstAccessMask", ANY_ACCESS)
                    .set("oldLayout", change.from())
                    .set("newLayout", change.to())
                    .set("srcQueueFamilyIndex", "VK_QUEUE_FAMILY_IGNORED")
                    .set("dstQueueFamilyIndex", "VK_QUEUE_FAMILY_IGNORED")
                    .set("image", change.image())
                    .set(
                            "subresourceRange",
                            Struct.of("VkImageSubresourceRange")
                                    .set("aspectMask", change.aspects())
                                    .set("levelCount", "VK_REMAINING_MIP_LEVELS")
                                    .set("layerCount", "VK_REMAINING_ARRAY_LAYERS")));
        }
        return Struct.of("vkCmdPipelineBarrier")
                .set("srcStageMask", "VK_PIPELINE_STAGE_ALL_COMMANDS_BIT")
                .set("dstStageMask", ANY_STAGE)
                .set("pMemoryBarriers", MEMORY)
                .setAll("pImageMemoryBarriers", images);
    }
}
