package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.harness.internal.calls.Registry;
import dev.vkimgfuzz.harness.internal.calls.Struct;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.internal.sync.Access;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Makes all earlier writes visible to all later commands and to the host, and changes layouts. */
record Barrier(List<Transition> transitions) implements Command {
    static final Barrier PLAIN = new Barrier(List.of());

    /** A transition's image, aspects, old layout and new layout. */
    private static final int OPERANDS = 4;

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
        List<Num> operands = new ArrayList<>(OPERANDS * transitions.size());
        for (Transition one : transitions) {
            if (!one.isWhole(scene.images.get(one.image()).image)) {
                new Dependency(false, Dependency.ANY, Set.of(Access.ANY, Access.HOST), true, transitions, List.of())
                        .issue(scene);
                return;
            }
            operands.addAll(List.of(
                    scene.image(one.image()), Num.of(one.range().aspectMask()), Num.of(one.from()), Num.of(one.to())));
        }
        scene.machine.call(transitions.isEmpty() ? "barrier" : "transition", operands, Barrier::call);
    }

    private static Struct call(List<Num> operands) {
        List<Struct> images = new ArrayList<>(operands.size() / OPERANDS);
        for (int i = 0; i < operands.size(); i += OPERANDS) {
            images.add(Struct.of("VkImageMemoryBarrier")
                    .set("srcAccessMask", WRITES)
                    .set("dstAccessMask", ANY_ACCESS)
                    .set("oldLayout", operands.get(i + 2))
                    .set("newLayout", operands.get(i + 3))
                    .set("srcQueueFamilyIndex", "VK_QUEUE_FAMILY_IGNORED")
                    .set("dstQueueFamilyIndex", "VK_QUEUE_FAMILY_IGNORED")
                    .set("image", operands.get(i))
                    .set(
                            "subresourceRange",
                            Struct.of("VkImageSubresourceRange")
                                    .set("aspectMask", operands.get(i + 1))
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
