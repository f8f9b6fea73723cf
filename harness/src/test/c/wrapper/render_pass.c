// Render passes of one subpass, and framebuffers.
#include "hooks.h"

#include <stdlib.h>
#include <string.h>

static void note_target(Pass *pass, uint32_t position, bool is_color, uint32_t color_index, uint32_t resolve) {
    pass->at[position].use = ATTACHMENT;
    pass->at[position].is_color = is_color;
    pass->at[position].render.color_index = color_index;
    if (resolve == VK_ATTACHMENT_UNUSED) return;
    pass->at[resolve].use = RESOLVE_TARGET;
    pass->at[resolve].owner = position;
}

// Notes the operations that the application asks for, and returns those that the fault wants.
static Ops note_ops(Pass *pass, uint32_t position, VkFormat format, Ops ops) {
    Render *render = &pass->at[position].render;
    render->ops = ops;
    render->clears = ops.load == VK_ATTACHMENT_LOAD_OP_CLEAR || ops.stencil_load == VK_ATTACHMENT_LOAD_OP_CLEAR;
    attachment_ops_call call = {format, render->color_index, ops};
    if (pass->at[position].use == ATTACHMENT) RUN_HOOK(attachment_ops, &call);
    return call.ops;
}

// A pass whose attachments are all input attachments until they are noted as others.
static Pass new_pass(uint32_t count, uint32_t view_mask) {
    if (count > MOST_ATTACHMENTS) abort();
    Pass pass = {.count = count};
    for (uint32_t i = 0; i < count; i++) {
        pass.at[i].use = INPUT;
        pass.at[i].owner = i;
        pass.at[i].render.view_mask = view_mask;
    }
    return pass;
}

// Both forms of the structs have these members. `modes` points to the depth/stencil resolve, or to zeros.
#define NOTE_SUBPASS(pass, subpass, descriptions, modes)                                                            \
    do {                                                                                                            \
        for (uint32_t i = 0; i < (subpass).colorAttachmentCount; i++)                                               \
            note_target(&(pass), (subpass).pColorAttachments[i].attachment, true, i,                                \
                        (subpass).pResolveAttachments ? (subpass).pResolveAttachments[i].attachment                 \
                                                      : VK_ATTACHMENT_UNUSED);                                      \
        if ((subpass).pDepthStencilAttachment)                                                                      \
            note_target(&(pass), (subpass).pDepthStencilAttachment->attachment, false, 0,                           \
                        (modes)->pDepthStencilResolveAttachment ? (modes)->pDepthStencilResolveAttachment->attachment \
                                                                : VK_ATTACHMENT_UNUSED);                            \
        for (uint32_t i = 0; i < (pass).count; i++) {                                                               \
            bool has_modes = (pass).at[i].use == ATTACHMENT && !(pass).at[i].is_color;                              \
            Ops ops = note_ops(&(pass), i, (descriptions)[i].format,                                                \
                               (Ops){(descriptions)[i].loadOp, (descriptions)[i].stencilLoadOp,                     \
                                     (descriptions)[i].storeOp, (descriptions)[i].stencilStoreOp,                   \
                                     has_modes ? (modes)->depthResolveMode : 0,                                     \
                                     has_modes ? (modes)->stencilResolveMode : 0});                                 \
            (descriptions)[i].loadOp = ops.load;                                                                    \
            (descriptions)[i].stencilLoadOp = ops.stencil_load;                                                     \
            (descriptions)[i].storeOp = ops.store;                                                                  \
            (descriptions)[i].stencilStoreOp = ops.stencil_store;                                                   \
            if (!has_modes) continue;                                                                               \
            (modes)->depthResolveMode = ops.resolve;                                                                \
            (modes)->stencilResolveMode = ops.stencil_resolve;                                                      \
        }                                                                                                           \
    } while (0)

static VkResult CreateRenderPass(VkDevice device, const VkRenderPassCreateInfo *info,
                                 const VkAllocationCallbacks *allocator, VkRenderPass *handle) {
    const VkRenderPassMultiviewCreateInfo *multiview =
        chained(info->pNext, VK_STRUCTURE_TYPE_RENDER_PASS_MULTIVIEW_CREATE_INFO);
    Pass pass = new_pass(info->attachmentCount, multiview && multiview->subpassCount ? multiview->pViewMasks[0] : 0);
    VkAttachmentDescription descriptions[MOST_ATTACHMENTS];
    for (uint32_t i = 0; i < pass.count; i++) descriptions[i] = info->pAttachments[i];
    VkSubpassDescriptionDepthStencilResolve modes = {0};
    NOTE_SUBPASS(pass, info->pSubpasses[0], descriptions, &modes);
    VkRenderPassCreateInfo bent = *info;
    bent.pAttachments = descriptions;
    VkResult result = real.CreateRenderPass(device, &bent, allocator, handle);
    if (result == VK_SUCCESS) *(Pass *)remember(RENDER_PASS_RECORD, *handle, sizeof pass) = pass;
    return result;
}

static VkResult CreateRenderPass2(VkDevice device, const VkRenderPassCreateInfo2 *info,
                                  const VkAllocationCallbacks *allocator, VkRenderPass *handle) {
    VkSubpassDescription2 subpass = info->pSubpasses[0];
    Pass pass = new_pass(info->attachmentCount, subpass.viewMask);
    VkAttachmentDescription2 descriptions[MOST_ATTACHMENTS];
    for (uint32_t i = 0; i < pass.count; i++) descriptions[i] = info->pAttachments[i];
    const VkSubpassDescriptionDepthStencilResolve *stated =
        chained(subpass.pNext, VK_STRUCTURE_TYPE_SUBPASS_DESCRIPTION_DEPTH_STENCIL_RESOLVE);
    VkSubpassDescriptionDepthStencilResolve modes = stated ? *stated : (VkSubpassDescriptionDepthStencilResolve){0};
    NOTE_SUBPASS(pass, subpass, descriptions, &modes);
    if (stated) subpass.pNext = &modes;
    VkRenderPassCreateInfo2 bent = *info;
    bent.pAttachments = descriptions;
    if (info->subpassCount == 1) bent.pSubpasses = &subpass;
    VkResult result = real.CreateRenderPass2(device, &bent, allocator, handle);
    if (result == VK_SUCCESS) *(Pass *)remember(RENDER_PASS_RECORD, *handle, sizeof pass) = pass;
    return result;
}

static void DestroyRenderPass(VkDevice device, VkRenderPass handle, const VkAllocationCallbacks *allocator) {
    forget(RENDER_PASS_RECORD, handle);
    real.DestroyRenderPass(device, handle, allocator);
}

void attach_views(Pass *pass, VkImageView *views) {
    for (uint32_t i = 0; i < pass->count; i++) pass->at[i].render.view = recall(VIEW_RECORD, views[i]);
    for (uint32_t i = 0; i < pass->count; i++) {
        // An input attachment is read through its descriptor.
        if (pass->at[i].use != INPUT) views[i] = view_for(views[i], pass->at[i].use, &pass->at[pass->at[i].owner].render);
    }
}

static VkResult CreateFramebuffer(VkDevice device, const VkFramebufferCreateInfo *info,
                                  const VkAllocationCallbacks *allocator, VkFramebuffer *framebuffer) {
    Pass pass = *(const Pass *)recall(RENDER_PASS_RECORD, info->renderPass);
    bool imageless = info->flags & VK_FRAMEBUFFER_CREATE_IMAGELESS_BIT;
    for (uint32_t i = 0; i < pass.count; i++) {
        pass.at[i].render.layers = info->layers;
        pass.at[i].render.imageless = imageless;
    }
    VkFramebufferCreateInfo bent = *info;
    VkImageView views[MOST_ATTACHMENTS];
    if (!imageless && pass.count) {
        bent.pAttachments = memcpy(views, info->pAttachments, pass.count * sizeof *views);
        attach_views(&pass, views);
    }
    VkResult result = real.CreateFramebuffer(device, &bent, allocator, framebuffer);
    if (result == VK_SUCCESS) *(Pass *)remember(FRAMEBUFFER_RECORD, *framebuffer, sizeof pass) = pass;
    return result;
}

static void DestroyFramebuffer(VkDevice device, VkFramebuffer framebuffer, const VkAllocationCallbacks *allocator) {
    forget(FRAMEBUFFER_RECORD, framebuffer);
    real.DestroyFramebuffer(device, framebuffer, allocator);
}

const Entry render_pass_entries[] = {
    ENTRY(CreateRenderPass),  ENTRY(CreateRenderPass2),  ENTRY(DestroyRenderPass),
    ENTRY(CreateFramebuffer), ENTRY(DestroyFramebuffer), {0},
};
