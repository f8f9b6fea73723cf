// Render pass instances, of render pass objects and of dynamic rendering, and the draws in them.
#include "hooks.h"

#include <string.h>

static void begin(VkCommandBuffer commands, Render render, VkRect2D *area, VkClearValue *value) {
    render_call call = {commands, &render.view->image->info, &render.view->info, render, *area, *value, false};
    if (hooks.draw) *(draw_call *)remember(OPEN_RENDER_RECORD, commands, sizeof call) = call;
    RUN_HOOK(render, &call);
    *area = call.area;
    *value = call.value;
}

// `values` has room for the clear values, and for at least one.
static VkRenderPassBeginInfo begin_pass(VkCommandBuffer commands, VkRenderPassBeginInfo info, VkClearValue *values) {
    const Render *of_framebuffer = recall(FRAMEBUFFER_RECORD, info.framebuffer);
    if (!of_framebuffer) return info;
    values[0] = (VkClearValue){0};
    if (info.clearValueCount) memcpy(values, info.pClearValues, info.clearValueCount * sizeof *values);
    info.pClearValues = values;
    Render render = *of_framebuffer;
    render.clears = ((const Render *)recall(RENDER_PASS_RECORD, info.renderPass))->clears;
    begin(commands, render, &info.renderArea, values);
    return info;
}

static void CmdBeginRenderPass(VkCommandBuffer commands, const VkRenderPassBeginInfo *info,
                               VkSubpassContents contents) {
    VkClearValue values[info->clearValueCount + 1];
    VkRenderPassBeginInfo bent = begin_pass(commands, *info, values);
    real.CmdBeginRenderPass(commands, &bent, contents);
}

static void CmdBeginRenderPass2(VkCommandBuffer commands, const VkRenderPassBeginInfo *info,
                                const VkSubpassBeginInfo *subpass) {
    VkClearValue values[info->clearValueCount + 1];
    VkRenderPassBeginInfo bent = begin_pass(commands, *info, values);
    real.CmdBeginRenderPass2(commands, &bent, subpass);
}

static void CmdBeginRendering(VkCommandBuffer commands, const VkRenderingInfo *info) {
    VkRenderingInfo bent = *info;
    const VkRenderingAttachmentInfo **slots[] = {&bent.pColorAttachments, &bent.pDepthAttachment,
                                                 &bent.pStencilAttachment};
    enum { SLOTS = sizeof slots / sizeof *slots };
    VkRenderingAttachmentInfo copies[SLOTS];
    Render render = {.dynamic = true, .layers = info->layerCount, .view_mask = info->viewMask};
    // Of several colour attachments none is bent.
    for (size_t i = info->colorAttachmentCount == 1 ? 0 : 1; i < SLOTS; i++) {
        if (!*slots[i] || !(*slots[i])->imageView) continue;
        VkRenderingAttachmentInfo *attachment = &copies[i];
        *attachment = **slots[i];
        *slots[i] = attachment;
        render.view = recall(VIEW_RECORD, attachment->imageView);
        render.clears = attachment->loadOp == VK_ATTACHMENT_LOAD_OP_CLEAR;
        bent.renderArea = info->renderArea; // depth and stencil must not bend it twice
        begin(commands, render, &bent.renderArea, &attachment->clearValue);
        attachment->imageView = view_for(attachment->imageView, ATTACHMENT, &render);
        if (attachment->resolveMode != VK_RESOLVE_MODE_NONE) {
            attachment->resolveImageView = view_for(attachment->resolveImageView, RESOLVE_TARGET, &render);
        }
    }
    real.CmdBeginRendering(commands, &bent);
}

static void CmdDraw(VkCommandBuffer commands, uint32_t vertices, uint32_t instances, uint32_t first_vertex,
                    uint32_t first_instance) {
    const draw_call *open = hooks.draw ? recall(OPEN_RENDER_RECORD, commands) : NULL;
    if (open) {
        draw_call call = *open;
        hooks.draw(&call);
        if (call.dropped) return;
    }
    real.CmdDraw(commands, vertices, instances, first_vertex, first_instance);
}

static void CmdEndRenderPass(VkCommandBuffer commands) {
    forget(OPEN_RENDER_RECORD, commands);
    real.CmdEndRenderPass(commands);
}

static void CmdEndRenderPass2(VkCommandBuffer commands, const VkSubpassEndInfo *info) {
    forget(OPEN_RENDER_RECORD, commands);
    real.CmdEndRenderPass2(commands, info);
}

static void CmdEndRendering(VkCommandBuffer commands) {
    forget(OPEN_RENDER_RECORD, commands);
    real.CmdEndRendering(commands);
}

const Entry render_entries[] = {
    ENTRY(CmdBeginRenderPass), ENTRY(CmdBeginRenderPass2), ENTRY(CmdBeginRendering), ENTRY(CmdDraw),
    ENTRY(CmdEndRenderPass),   ENTRY(CmdEndRenderPass2),   ENTRY(CmdEndRendering),   {0},
};
