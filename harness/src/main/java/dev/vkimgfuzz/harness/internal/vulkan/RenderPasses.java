package dev.vkimgfuzz.harness.internal.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.system.MemoryUtil.memAddress;
import static org.lwjgl.vulkan.VK10.VK_ATTACHMENT_STORE_OP_STORE;
import static org.lwjgl.vulkan.VK10.vkCreateRenderPass;
import static org.lwjgl.vulkan.VK12.VK_RESOLVE_MODE_SAMPLE_ZERO_BIT;

import dev.vkimgfuzz.harness.internal.plan.PassSetup;
import dev.vkimgfuzz.oracles.model.LoadOp;
import org.lwjgl.system.JNI;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkAttachmentDescription;
import org.lwjgl.vulkan.VkAttachmentDescription2;
import org.lwjgl.vulkan.VkAttachmentReference;
import org.lwjgl.vulkan.VkAttachmentReference2;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkRenderPassCreateInfo;
import org.lwjgl.vulkan.VkRenderPassCreateInfo2;
import org.lwjgl.vulkan.VkRenderPassMultiviewCreateInfo;
import org.lwjgl.vulkan.VkSubpassDescription;
import org.lwjgl.vulkan.VkSubpassDescription2;
import org.lwjgl.vulkan.VkSubpassDescriptionDepthStencilResolve;

/** Creates render pass objects of one subpass. Only a depth/stencil resolve needs the {@code 2} form. */
final class RenderPasses {
    private RenderPasses() {}

    static long create(VkDevice device, PassSetup setup) {
        try (MemoryStack stack = stackPush()) {
            return setup.resolves() && setup.format().isDepthOrStencil()
                    ? withDepthStencilResolve(stack, device, setup)
                    : original(stack, device, setup);
        }
    }

    private static long original(MemoryStack stack, VkDevice device, PassSetup setup) {
        VkAttachmentDescription.Buffer attachments = VkAttachmentDescription.calloc(setup.resolves() ? 2 : 1, stack);
        describe(attachments.get(0), setup, false);
        VkAttachmentReference.Buffer target =
                VkAttachmentReference.calloc(1, stack).layout(setup.layout().value());
        VkSubpassDescription.Buffer subpass = VkSubpassDescription.calloc(1, stack);
        if (setup.format().isDepthOrStencil()) {
            subpass.pDepthStencilAttachment(target.get(0));
        } else {
            subpass.colorAttachmentCount(1).pColorAttachments(target);
        }
        if (setup.resolves()) {
            describe(attachments.get(1), setup, true);
            subpass.pResolveAttachments(VkAttachmentReference.calloc(1, stack)
                    .attachment(1)
                    .layout(setup.resolveLayout().value()));
        }
        VkRenderPassCreateInfo info = VkRenderPassCreateInfo.calloc(stack)
                .sType$Default()
                .pAttachments(attachments)
                .pSubpasses(subpass);
        if (setup.viewMask() != 0) {
            info.pNext(VkRenderPassMultiviewCreateInfo.calloc(stack)
                    .sType$Default()
                    .pViewMasks(stack.ints(setup.viewMask())));
        }
        return Structs.created(stack, "vkCreateRenderPass", out -> vkCreateRenderPass(device, info, null, out));
    }

    private static long withDepthStencilResolve(MemoryStack stack, VkDevice device, PassSetup setup) {
        VkAttachmentDescription2.Buffer attachments = VkAttachmentDescription2.calloc(2, stack);
        for (int i = 0; i < 2; i++) {
            describe(
                    VkAttachmentDescription.create(
                            attachments.get(i).sType$Default().address() + VkAttachmentDescription2.FLAGS),
                    setup,
                    i == 1);
        }
        VkSubpassDescriptionDepthStencilResolve resolve = VkSubpassDescriptionDepthStencilResolve.calloc(stack)
                .sType$Default()
                .depthResolveMode(VK_RESOLVE_MODE_SAMPLE_ZERO_BIT)
                .stencilResolveMode(VK_RESOLVE_MODE_SAMPLE_ZERO_BIT)
                .pDepthStencilResolveAttachment(VkAttachmentReference2.calloc(stack)
                        .sType$Default()
                        .attachment(1)
                        .layout(setup.resolveLayout().value()));
        VkSubpassDescription2.Buffer subpass = VkSubpassDescription2.calloc(1, stack)
                .sType$Default()
                .pNext(resolve)
                .viewMask(setup.viewMask())
                .pDepthStencilAttachment(VkAttachmentReference2.calloc(stack)
                        .sType$Default()
                        .layout(setup.layout().value()));
        VkRenderPassCreateInfo2 info = VkRenderPassCreateInfo2.calloc(stack)
                .sType$Default()
                .pAttachments(attachments)
                .pSubpasses(subpass);
        long function = Device.either(
                device.getCapabilities().vkCreateRenderPass2,
                device.getCapabilities().vkCreateRenderPass2KHR,
                "vkCreateRenderPass2");
        return Structs.created(
                stack,
                "vkCreateRenderPass2",
                out -> JNI.callPPPPI(device.address(), info.address(), 0L, memAddress(out), function));
    }

    private static void describe(VkAttachmentDescription out, PassSetup setup, boolean resolve) {
        int load = (resolve ? LoadOp.LOAD : setup.loadOp()).value();
        int layout = (resolve ? setup.resolveLayout() : setup.layout()).value();
        out.format((resolve ? setup.resolveFormat() : setup.format()).value())
                .samples((resolve ? setup.resolveSamples() : setup.samples()).value())
                .loadOp(load)
                .storeOp(VK_ATTACHMENT_STORE_OP_STORE)
                .stencilLoadOp(load)
                .stencilStoreOp(VK_ATTACHMENT_STORE_OP_STORE)
                .initialLayout(layout)
                .finalLayout(layout);
    }
}
