package dev.vkimgfuzz.harness.internal.vulkan;

import static org.lwjgl.vulkan.VK10.VK_ATTACHMENT_STORE_OP_STORE;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_BIND_POINT_GRAPHICS;
import static org.lwjgl.vulkan.VK10.VK_STENCIL_FACE_FRONT_AND_BACK;
import static org.lwjgl.vulkan.VK10.VK_SUBPASS_CONTENTS_INLINE;
import static org.lwjgl.vulkan.VK10.vkCmdBeginRenderPass;
import static org.lwjgl.vulkan.VK10.vkCmdBindDescriptorSets;
import static org.lwjgl.vulkan.VK10.vkCmdBindPipeline;
import static org.lwjgl.vulkan.VK10.vkCmdDraw;
import static org.lwjgl.vulkan.VK10.vkCmdEndRenderPass;
import static org.lwjgl.vulkan.VK10.vkCmdPushConstants;
import static org.lwjgl.vulkan.VK10.vkCmdSetScissor;
import static org.lwjgl.vulkan.VK10.vkCmdSetStencilReference;
import static org.lwjgl.vulkan.VK10.vkCmdSetViewport;
import static org.lwjgl.vulkan.VK10.vkCreateFramebuffer;
import static org.lwjgl.vulkan.VK12.VK_RESOLVE_MODE_AVERAGE_BIT;
import static org.lwjgl.vulkan.VK12.VK_RESOLVE_MODE_SAMPLE_ZERO_BIT;

import dev.vkimgfuzz.harness.internal.plan.Command;
import dev.vkimgfuzz.oracles.internal.texels.Rendering;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.RenderArea;
import dev.vkimgfuzz.oracles.model.Uint32;
import org.lwjgl.system.JNI;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkClearValue;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkFramebufferCreateInfo;
import org.lwjgl.vulkan.VkRect2D;
import org.lwjgl.vulkan.VkRenderPassBeginInfo;
import org.lwjgl.vulkan.VkRenderingAttachmentInfo;
import org.lwjgl.vulkan.VkRenderingInfo;
import org.lwjgl.vulkan.VkViewport;

/** Records render pass instances, with a render pass object or with dynamic rendering. */
final class Passes {
    private Passes() {}

    static void record(MemoryStack stack, Resources resources, Command.Pass pass) {
        Device device = resources.device;
        boolean dynamic = pass.setup().dynamic();
        if (dynamic) {
            beginRendering(stack, resources, pass);
        } else {
            beginRenderPass(stack, resources, pass);
        }
        device.heed(pass.step().op().command());
        if (!pass.draws().isEmpty()) {
            draw(stack, resources, pass);
        }
        if (dynamic) {
            JNI.callPV(
                    device.commands().address(),
                    Device.either(
                            device.functions.vkCmdEndRendering,
                            device.functions.vkCmdEndRenderingKHR,
                            "vkCmdEndRendering"));
        } else {
            vkCmdEndRenderPass(device.commands());
        }
    }

    private static void beginRenderPass(MemoryStack stack, Resources resources, Command.Pass pass) {
        Device device = resources.device;
        Render step = pass.step();
        RenderArea area = step.renderArea();
        long renderPass = device.pipelines.renderPass(pass.setup());
        VkFramebufferCreateInfo info = VkFramebufferCreateInfo.calloc(stack)
                .sType$Default()
                .renderPass(renderPass)
                .pAttachments(stack.longs(
                        step.views().stream().mapToLong(resources::view).toArray()))
                .width(Uint32.bits(area.x() + area.width()))
                .height(Uint32.bits(area.y() + area.height()))
                .layers(Uint32.bits(step.layerCount()));
        long framebuffer = Structs.created(
                stack, "vkCreateFramebuffer", out -> vkCreateFramebuffer(device.handle, info, null, out));
        resources.keepFramebuffer(framebuffer);
        VkRenderPassBeginInfo begin = VkRenderPassBeginInfo.calloc(stack)
                .sType$Default()
                .renderPass(renderPass)
                .framebuffer(framebuffer)
                .pClearValues(VkClearValue.create(
                        Structs.clearValue(stack, pass.clear()).address(), 1));
        Structs.set(begin.renderArea(), area);
        vkCmdBeginRenderPass(device.commands(), begin, VK_SUBPASS_CONTENTS_INLINE);
    }

    private static void beginRendering(MemoryStack stack, Resources resources, Command.Pass pass) {
        Device device = resources.device;
        Render step = pass.step();
        Format format = pass.setup().format();
        VkRenderingAttachmentInfo.Buffer attachment = VkRenderingAttachmentInfo.calloc(1, stack)
                .sType$Default()
                .imageView(resources.view(step.view()))
                .imageLayout(pass.setup().layout().value())
                .loadOp(step.loadOp().value())
                .storeOp(VK_ATTACHMENT_STORE_OP_STORE)
                .clearValue(Structs.clearValue(stack, pass.clear()));
        step.resolveView()
                .ifPresent(view -> attachment
                        .resolveImageView(resources.view(view))
                        .resolveImageLayout(pass.setup().resolveLayout().value())
                        .resolveMode(
                                Rendering.resolvesSampleZero(format)
                                        ? VK_RESOLVE_MODE_SAMPLE_ZERO_BIT
                                        : VK_RESOLVE_MODE_AVERAGE_BIT));
        VkRenderingInfo info = VkRenderingInfo.calloc(stack)
                .sType$Default()
                .layerCount(Uint32.bits(step.layerCount()))
                .viewMask(pass.setup().viewMask())
                .pColorAttachments(format.isDepthOrStencil() ? null : attachment)
                .pDepthAttachment(format.hasDepth() ? attachment.get(0) : null)
                .pStencilAttachment(format.hasStencil() ? attachment.get(0) : null);
        Structs.set(info.renderArea(), step.renderArea());
        JNI.callPPV(
                device.commands().address(),
                info.address(),
                Device.either(
                        device.functions.vkCmdBeginRendering,
                        device.functions.vkCmdBeginRenderingKHR,
                        step.op().command()));
    }

    private static void draw(MemoryStack stack, Resources resources, Command.Pass pass) {
        Device device = resources.device;
        VkCommandBuffer commands = device.commands();
        RenderArea area = pass.step().renderArea();
        Descriptors.Signature signature = device.descriptors.forDraw();
        long set = device.descriptors.write(
                stack,
                signature,
                0,
                Layout.UNDEFINED,
                resources.buffer(pass.buffer()).handle());
        vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, device.pipelines.graphics(pass.setup()));
        vkCmdBindDescriptorSets(
                commands, VK_PIPELINE_BIND_POINT_GRAPHICS, signature.pipelineLayout(), 0, stack.longs(set), null);
        vkCmdSetViewport(
                commands,
                0,
                VkViewport.calloc(1, stack)
                        .x((float) area.x())
                        .y((float) area.y())
                        .width((float) area.width())
                        .height((float) area.height())
                        .maxDepth(1));
        VkRect2D.Buffer scissor = VkRect2D.malloc(1, stack);
        Structs.set(scissor.get(0), area);
        vkCmdSetScissor(commands, 0, scissor);
        for (Command.Draw draw : pass.draws()) {
            vkCmdSetStencilReference(commands, VK_STENCIL_FACE_FRONT_AND_BACK, draw.stencilReference());
            vkCmdPushConstants(
                    commands,
                    signature.pipelineLayout(),
                    signature.stages(),
                    0,
                    stack.ints(
                            area.x(),
                            area.y(),
                            (int) area.width(),
                            (int) area.height(),
                            pass.setup().samples().value(),
                            draw.layer(),
                            draw.sample()));
            vkCmdDraw(commands, 3, 1, 0, 0);
        }
    }
}
