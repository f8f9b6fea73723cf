package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.harness.internal.calls.Struct;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.internal.texels.ClearWords;
import dev.vkimgfuzz.oracles.internal.texels.Rendering;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.RenderArea;
import dev.vkimgfuzz.oracles.model.Uint32;
import java.util.List;

/**
 * Records one render pass instance.
 *
 * @param buffer the fragment shader's values; -1 without triangles
 */
record Pass(Render step, PassSetup setup, ClearWords clear, int buffer, List<Triangle> triangles) implements Command {
    /** It covers the render area, and writes one sample of one layer. */
    record Triangle(int layer, int sample, int stencilReference) {}

    @Override
    public void issue(Scene scene) {
        scene.machine.call(setup.dynamic() ? beginRendering(scene) : beginRenderPass(scene));
        if (!triangles.isEmpty()) {
            draw(scene);
        }
        scene.machine.call(Struct.of(setup.dynamic() ? "vkCmdEndRendering" : "vkCmdEndRenderPass"));
    }

    private Struct beginRenderPass(Scene scene) {
        RenderArea area = step.renderArea();
        Num renderPass = RenderPasses.of(scene.machine, setup);
        Num framebuffer = scene.machine.create(
                "framebuffer",
                Struct.of("vkCreateFramebuffer")
                        .set(
                                "pCreateInfo",
                                Struct.of("VkFramebufferCreateInfo")
                                        .set("renderPass", renderPass)
                                        .setNumbers(
                                                "pAttachments",
                                                step.views().stream()
                                                        .map(scene::view)
                                                        .toList())
                                        .set("width", (area.x() + area.width()) & Uint32.MAX)
                                        .set("height", (area.y() + area.height()) & Uint32.MAX)
                                        .set("layers", step.layerCount())));
        return Struct.of("vkCmdBeginRenderPass")
                .set(
                        "pRenderPassBegin",
                        Struct.of("VkRenderPassBeginInfo")
                                .set("renderPass", renderPass)
                                .set("framebuffer", framebuffer)
                                .set("renderArea", Structs.of(area))
                                .set("pClearValues", clearValue()))
                .set("contents", "VK_SUBPASS_CONTENTS_INLINE");
    }

    private Struct beginRendering(Scene scene) {
        Format format = setup.format();
        Struct attachment = Struct.of("VkRenderingAttachmentInfo")
                .set("imageView", scene.view(step.view()))
                .set("imageLayout", setup.layout())
                .set("loadOp", step.loadOp())
                .set("storeOp", "VK_ATTACHMENT_STORE_OP_STORE")
                .set("clearValue", clearValue());
        step.resolveView()
                .ifPresent(view -> attachment
                        .set("resolveImageView", scene.view(view))
                        .set("resolveImageLayout", setup.resolveLayout())
                        .set(
                                "resolveMode",
                                Rendering.resolvesSampleZero(format)
                                        ? "VK_RESOLVE_MODE_SAMPLE_ZERO_BIT"
                                        : "VK_RESOLVE_MODE_AVERAGE_BIT"));
        Struct info = Struct.of("VkRenderingInfo")
                .set("renderArea", Structs.of(step.renderArea()))
                .set("layerCount", step.layerCount())
                .set("viewMask", Uint32.of(setup.viewMask()));
        if (!format.isDepthOrStencil()) {
            info.set("pColorAttachments", attachment);
        }
        if (format.hasDepth()) {
            info.set("pDepthAttachment", attachment);
        }
        if (format.hasStencil()) {
            info.set("pStencilAttachment", attachment);
        }
        return Struct.of("vkCmdBeginRendering").set("pRenderingInfo", info);
    }

    private Struct clearValue() {
        return setup.format().isDepthOrStencil()
                ? Struct.of("VkClearValue").set("depthStencil", Structs.depthStencil(clear))
                : Struct.of("VkClearValue").set("color", Structs.color(clear, setup.format()));
    }

    private void draw(Scene scene) {
        Machine machine = scene.machine;
        RenderArea area = step.renderArea();
        Descriptors descriptors = Descriptors.of(machine, Descriptors.Kind.DRAW);
        Num set = descriptors.write(machine, scene.buffer(buffer), Num.ZERO, Layout.UNDEFINED);
        descriptors.bind(machine, Pipelines.graphics(machine, setup, descriptors.layout()), set);
        machine.call(Struct.of("vkCmdSetViewport")
                .set(
                        "pViewports",
                        Struct.of("VkViewport")
                                .setFloat("x", (float) area.x())
                                .setFloat("y", (float) area.y())
                                .setFloat("width", (float) area.width())
                                .setFloat("height", (float) area.height())
                                .setFloat("maxDepth", 1)));
        machine.call(Struct.of("vkCmdSetScissor").set("pScissors", Structs.of(area)));
        for (Triangle one : triangles) {
            machine.call(Struct.of("vkCmdSetStencilReference")
                    .set("faceMask", "VK_STENCIL_FACE_FRONT_AND_BACK")
                    .set("reference", Uint32.of(one.stencilReference)));
            descriptors.push(
                    machine,
                    area.x(),
                    area.y(),
                    (int) area.width(),
                    (int) area.height(),
                    setup.samples().value(),
                    one.layer,
                    one.sample);
            machine.call(Struct.of("vkCmdDraw").set("vertexCount", 3).set("instanceCount", 1));
        }
    }
}
