// Render pass instances, of render pass objects and of dynamic rendering, and the draws and clears in them.
#include "hooks.h"

#include <stdlib.h>
#include <string.h>

static render_call call_for(VkCommandBuffer commands, const Pass *pass, uint32_t position) {
    const Render *render = &pass->at[position].render;
    return (render_call){
        commands, &render->view->image->info, &render->view->info, *render, pass->area, pass->at[position].value, false};
}

// Opens the instance as the application gave it, and leaves in `pass` the area and the values that the fault wants.
static void begin(VkCommandBuffer commands, Pass *pass) {
    *(Pass *)remember(OPEN_RENDER_RECORD, commands, sizeof *pass) = *pass;
    for (uint32_t i = 0; i < pass->count; i++) {
        if (pass->at[i].use != ATTACHMENT) continue;
        render_call call = call_for(commands, pass, i);
        RUN_HOOK(render, &call);
        pass->area = call.area;
        pass->at[i].value = call.value;
    }
}

// What a bent VkRenderPassBeginInfo points to.
typedef struct {
    VkRenderPassBeginInfo info;
    VkRenderPassAttachmentBeginInfo attachments;
    VkImageView views[MOST_ATTACHMENTS];
    VkClearValue values[MOST_ATTACHMENTS];
} Beginning;

static void begin_pass(VkCommandBuffer commands, Beginning *bent) {
    VkRenderPassBeginInfo *info = &bent->info;
    Pass pass = *(const Pass *)recall(FRAMEBUFFER_RECORD, info->framebuffer);
    const VkRenderPassAttachmentBeginInfo *late = chained(info->pNext, VK_STRUCTURE_TYPE_RENDER_PASS_ATTACHMENT_BEGIN_INFO);
    if (late && late->attachmentCount) {
        bent->attachments = *late;
        bent->attachments.pAttachments = memcpy(bent->views, late->pAttachments, pass.count * sizeof *bent->views);
        attach_views(&pass, bent->views);
        info->pNext = &bent->attachments;
    }
    pass.area = info->renderArea;
    for (uint32_t i = 0; i < pass.count && i < info->clearValueCount; i++) pass.at[i].value = info->pClearValues[i];
    begin(commands, &pass);
    for (uint32_t i = 0; i < pass.count; i++) bent->values[i] = pass.at[i].value;
    info->renderArea = pass.area;
    info->clearValueCount = pass.count;
    info->pClearValues = bent->values;
}

static void CmdBeginRenderPass(VkCommandBuffer commands, const VkRenderPassBeginInfo *info,
                               VkSubpassContents contents) {
    Beginning bent = {.info = *info};
    begin_pass(commands, &bent);
    real.CmdBeginRenderPass(commands, &bent.info, contents);
}

static void CmdBeginRenderPass2(VkCommandBuffer commands, const VkRenderPassBeginInfo *info,
                                const VkSubpassBeginInfo *subpass) {
    Beginning bent = {.info = *info};
    begin_pass(commands, &bent);
    real.CmdBeginRenderPass2(commands, &bent.info, subpass);
}

// Adds one attachment of dynamic rendering to `pass`, and bends its operations and views. Unless it has both depth and
// stencil, `main` and `stencil` are the same.
static void add_attachment(Pass *pass, Render render, bool is_color, VkRenderingAttachmentInfo *main,
                           VkRenderingAttachmentInfo *stencil) {
    render.view = recall(VIEW_RECORD, main->imageView);
    render.clears = main->loadOp == VK_ATTACHMENT_LOAD_OP_CLEAR || stencil->loadOp == VK_ATTACHMENT_LOAD_OP_CLEAR;
    render.ops = (Ops){main->loadOp, stencil->loadOp, main->storeOp, stencil->storeOp, main->resolveMode, stencil->resolveMode};
    pass->at[pass->count].use = ATTACHMENT;
    pass->at[pass->count].is_color = is_color;
    pass->at[pass->count].render = render;
    pass->at[pass->count].value = main->clearValue;
    if (!is_color) pass->at[pass->count].value.depthStencil.stencil = stencil->clearValue.depthStencil.stencil;
    pass->count++;

    attachment_ops_call call = {render.view->info.format, render.color_index, render.ops};
    RUN_HOOK(attachment_ops, &call);
    VkImageView resolve = main->resolveMode ? main->resolveImageView : stencil->resolveImageView;
    if (main->resolveMode || stencil->resolveMode) resolve = view_for(resolve, RESOLVE_TARGET, &render);
    main->resolveImageView = stencil->resolveImageView = resolve;
    main->imageView = stencil->imageView = view_for(main->imageView, ATTACHMENT, &render);
    stencil->loadOp = call.ops.stencil_load;
    stencil->storeOp = call.ops.stencil_store;
    stencil->resolveMode = call.ops.stencil_resolve;
    if (render.view->info.format == VK_FORMAT_S8_UINT) return;
    main->loadOp = call.ops.load;
    main->storeOp = call.ops.store;
    main->resolveMode = call.ops.resolve;
}

static void CmdBeginRendering(VkCommandBuffer commands, const VkRenderingInfo *info) {
    if (info->colorAttachmentCount >= MOST_ATTACHMENTS) abort();
    VkRenderingInfo bent = *info;
    VkRenderingAttachmentInfo colors[MOST_ATTACHMENTS], depth, stencil;
    Render render = {.dynamic = true, .layers = info->layerCount, .view_mask = info->viewMask};
    Pass pass = {.area = info->renderArea};
    for (; render.color_index < info->colorAttachmentCount; render.color_index++) {
        VkRenderingAttachmentInfo *color = &colors[render.color_index];
        *color = info->pColorAttachments[render.color_index];
        add_attachment(&pass, render, true, color, color);
    }
    bent.pColorAttachments = colors;
    if (info->pDepthAttachment) depth = *info->pDepthAttachment, bent.pDepthAttachment = &depth;
    if (info->pStencilAttachment) stencil = *info->pStencilAttachment, bent.pStencilAttachment = &stencil;
    render.color_index = 0;
    if (info->pDepthAttachment || info->pStencilAttachment)
        add_attachment(&pass, render, false, info->pDepthAttachment ? &depth : &stencil,
                       info->pStencilAttachment ? &stencil : &depth);
    begin(commands, &pass);
    for (uint32_t i = 0; i < pass.count; i++) {
        if (pass.at[i].is_color) colors[i].clearValue = pass.at[i].value;
        else depth.clearValue = stencil.clearValue = pass.at[i].value;
    }
    bent.renderArea = pass.area;
    real.CmdBeginRendering(commands, &bent);
}

static void CmdSetScissor(VkCommandBuffer commands, uint32_t first, uint32_t count, const VkRect2D *scissors) {
    const Pass *open = recall(OPEN_RENDER_RECORD, commands);
    if (!open || !open->count || count != 1) {
        real.CmdSetScissor(commands, first, count, scissors);
        return;
    }
    scissor_call call = {&open->at[0].render, open->area, *scissors};
    RUN_HOOK(scissor, &call);
    real.CmdSetScissor(commands, first, 1, &call.scissor);
}

static void CmdDraw(VkCommandBuffer commands, uint32_t vertices, uint32_t instances, uint32_t first_vertex,
                    uint32_t first_instance) {
    Pass *open = recall(OPEN_RENDER_RECORD, commands);
    if (open) open->draws++;
    for (uint32_t i = 0; open && hooks.draw && i < open->count; i++) {
        if (open->at[i].use != ATTACHMENT) continue;
        draw_call call = call_for(commands, open, i);
        hooks.draw(&call);
        if (call.dropped) return;
    }
    real.CmdDraw(commands, vertices, instances, first_vertex, first_instance);
}

// NULL if the pass has no such attachment.
static const Render *cleared_by(const Pass *pass, const VkClearAttachment *clear) {
    bool is_color = clear->aspectMask & VK_IMAGE_ASPECT_COLOR_BIT;
    for (uint32_t i = 0; pass && i < pass->count; i++) {
        if (pass->at[i].use == ATTACHMENT && pass->at[i].is_color == is_color &&
            (!is_color || pass->at[i].render.color_index == clear->colorAttachment))
            return &pass->at[i].render;
    }
    return NULL;
}

static void CmdClearAttachments(VkCommandBuffer commands, uint32_t count, const VkClearAttachment *attachments,
                                uint32_t rect_count, const VkClearRect *rects) {
    const Pass *open = recall(OPEN_RENDER_RECORD, commands);
    for (uint32_t i = 0; i < count; i++) {
        for (uint32_t rect = 0; rect < rect_count; rect++) {
            clear_attachment_call call = {cleared_by(open, &attachments[i]), attachments[i], rects[rect], rect, false};
            if (call.render) RUN_HOOK(clear_attachment, &call);
            if (!call.dropped) real.CmdClearAttachments(commands, 1, &call.attachment, 1, &call.rect);
        }
    }
}

static void end(VkCommandBuffer commands) {
    const Pass *open = recall(OPEN_RENDER_RECORD, commands);
    for (uint32_t i = 0; open && i < open->count; i++) {
        end_render_call call = {commands, &open->at[i].render, open->area, open->at[i].value, open->draws};
        if (open->at[i].use == ATTACHMENT) RUN_HOOK(end_render, &call);
    }
    forget(OPEN_RENDER_RECORD, commands);
}

static void CmdEndRenderPass(VkCommandBuffer commands) {
    end(commands);
    real.CmdEndRenderPass(commands);
}

static void CmdEndRenderPass2(VkCommandBuffer commands, const VkSubpassEndInfo *info) {
    end(commands);
    real.CmdEndRenderPass2(commands, info);
}

static void CmdEndRendering(VkCommandBuffer commands) {
    end(commands);
    real.CmdEndRendering(commands);
}

const Entry render_entries[] = {
    ENTRY(CmdBeginRenderPass), ENTRY(CmdBeginRenderPass2), ENTRY(CmdBeginRendering),
    ENTRY(CmdSetScissor),      ENTRY(CmdDraw),             ENTRY(CmdClearAttachments),
    ENTRY(CmdEndRenderPass),   ENTRY(CmdEndRenderPass2),   ENTRY(CmdEndRendering),     {0},
};
