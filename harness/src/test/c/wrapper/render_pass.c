// Render passes and framebuffers. The record of either is as much of a Render as is known by then.
#include "hooks.h"

#define FIRST_ATTACHMENT_CLEARS(info)                                                       \
    (info->attachmentCount && (info->pAttachments[0].loadOp == VK_ATTACHMENT_LOAD_OP_CLEAR || \
                               info->pAttachments[0].stencilLoadOp == VK_ATTACHMENT_LOAD_OP_CLEAR))

static void note_render_pass(VkRenderPass pass, bool clears, uint32_t view_mask) {
    *(Render *)remember(RENDER_PASS_RECORD, pass, sizeof(Render)) = (Render){.clears = clears, .view_mask = view_mask};
}

static VkResult CreateRenderPass(VkDevice device, const VkRenderPassCreateInfo *info,
                                 const VkAllocationCallbacks *allocator, VkRenderPass *pass) {
    const VkRenderPassMultiviewCreateInfo *multiview =
        chained(info->pNext, VK_STRUCTURE_TYPE_RENDER_PASS_MULTIVIEW_CREATE_INFO);
    uint32_t view_mask = multiview && multiview->subpassCount ? multiview->pViewMasks[0] : 0;
    VkResult result = real.CreateRenderPass(device, info, allocator, pass);
    if (result == VK_SUCCESS) note_render_pass(*pass, FIRST_ATTACHMENT_CLEARS(info), view_mask);
    return result;
}

static VkResult CreateRenderPass2(VkDevice device, const VkRenderPassCreateInfo2 *info,
                                  const VkAllocationCallbacks *allocator, VkRenderPass *pass) {
    VkResult result = real.CreateRenderPass2(device, info, allocator, pass);
    if (result == VK_SUCCESS) note_render_pass(*pass, FIRST_ATTACHMENT_CLEARS(info), info->pSubpasses[0].viewMask);
    return result;
}

static void DestroyRenderPass(VkDevice device, VkRenderPass pass, const VkAllocationCallbacks *allocator) {
    forget(RENDER_PASS_RECORD, pass);
    real.DestroyRenderPass(device, pass, allocator);
}

static VkResult CreateFramebuffer(VkDevice device, const VkFramebufferCreateInfo *info,
                                  const VkAllocationCallbacks *allocator, VkFramebuffer *framebuffer) {
    if (!info->attachmentCount || (info->flags & VK_FRAMEBUFFER_CREATE_IMAGELESS_BIT)) {
        return real.CreateFramebuffer(device, info, allocator, framebuffer);
    }
    Render render = *(const Render *)recall(RENDER_PASS_RECORD, info->renderPass);
    render.view = recall(VIEW_RECORD, info->pAttachments[0]);
    render.layers = info->layers;
    VkImageView views[info->attachmentCount];
    for (uint32_t i = 0; i < info->attachmentCount; i++) {
        const View *view = recall(VIEW_RECORD, info->pAttachments[i]);
        bool is_resolved_into = view->image->info.samples < render.view->image->info.samples;
        views[i] = view_for(info->pAttachments[i], is_resolved_into ? RESOLVE_TARGET : ATTACHMENT, &render);
    }
    VkFramebufferCreateInfo bent = *info;
    bent.pAttachments = views;
    VkResult result = real.CreateFramebuffer(device, &bent, allocator, framebuffer);
    if (result == VK_SUCCESS) *(Render *)remember(FRAMEBUFFER_RECORD, *framebuffer, sizeof render) = render;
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
