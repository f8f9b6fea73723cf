package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.harness.internal.calls.Struct;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.model.RenderArea;
import dev.vkimgfuzz.oracles.model.SampleCount;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;

/** A render pass without attachments, in which a fragment shader runs for its stores alone. */
final class FragmentPass {
    /** The sides of the square framebuffers that cases share. The last is the least maxFramebufferWidth. */
    private static final List<Integer> SIDES = List.of(32, 256, 4096);

    private FragmentPass() {}

    /** The call that creates a pipeline with this fragment shader. */
    static Struct pipeline(Machine machine, String source, Num layout) {
        Struct info = Pipelines.triangles(
                        machine, Glsl.render("access.vert", Map.of()), source, SampleCount.X1, List.of())
                .set("layout", layout)
                .set("renderPass", renderPass(machine));
        return Struct.of("vkCreateGraphicsPipelines").set("pCreateInfos", info);
    }

    /** Draws at least so many {@code fragments}, in rows. {@code bind} is told how long a row is. */
    static void draw(Machine machine, int fragments, IntConsumer bind) {
        int side =
                SIDES.stream().filter(one -> one * one >= fragments).findFirst().orElseThrow();
        RenderArea area = new RenderArea(0, 0, side, (fragments + side - 1) / side);
        Num renderPass = renderPass(machine);
        Num framebuffer = machine.share(
                "empty_framebuffer",
                side,
                () -> Struct.of("vkCreateFramebuffer")
                        .set(
                                "pCreateInfo",
                                Struct.of("VkFramebufferCreateInfo")
                                        .set("renderPass", renderPass)
                                        .set("width", side)
                                        .set("height", side)
                                        .set("layers", 1)));
        machine.call(Struct.of("vkCmdBeginRenderPass")
                .set(
                        "pRenderPassBegin",
                        Struct.of("VkRenderPassBeginInfo")
                                .set("renderPass", renderPass)
                                .set("framebuffer", framebuffer)
                                .set("renderArea", Structs.of(area)))
                .set("contents", "VK_SUBPASS_CONTENTS_INLINE"));
        bind.accept(side);
        machine.call(Struct.of("vkCmdSetViewport")
                .set(
                        "pViewports",
                        Struct.of("VkViewport")
                                .setFloat("width", (float) area.width())
                                .setFloat("height", (float) area.height())
                                .setFloat("maxDepth", 1)));
        machine.call(Struct.of("vkCmdSetScissor").set("pScissors", Structs.of(area)));
        machine.call(Struct.of("vkCmdDraw").set("vertexCount", 3).set("instanceCount", 1));
        machine.call(Struct.of("vkCmdEndRenderPass"));
    }

    private static Num renderPass(Machine machine) {
        return machine.share(
                "empty_pass",
                FragmentPass.class,
                () -> Struct.of("vkCreateRenderPass")
                        .set(
                                "pCreateInfo",
                                Struct.of("VkRenderPassCreateInfo")
                                        .set("pSubpasses", Struct.of("VkSubpassDescription"))));
    }
}
