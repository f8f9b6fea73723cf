// Faults in what a render pass instance does beyond loading, clearing or drawing all of one attachment.
#include "fault.h"

static bool is_color(VkFormat format) { return !is_depth_or_stencil(format); }
static VkFormat format_of(const Render *render) { return render->view->info.format; }

// Writes the attachment's clear value to a rectangle of every layer.
static void clear_color(const end_render_call *c, VkRect2D rect) {
    real.CmdClearAttachments(c->commands, 1, &(VkClearAttachment){COLOR, c->render->color_index, c->value}, 1,
                             &(VkClearRect){rect, 0, c->render->view_mask ? 1 : c->render->layers});
}

static bool discards_left(const Render *render, VkRect2D area) {
    return is_color(format_of(render)) && render->ops.load == VK_ATTACHMENT_LOAD_OP_DONT_CARE && area.offset.x > 0;
}

FAULT(stencil_load_op_follows_depth, ordinary, attachment, attachment_ops,
      "load-op clear of depth whose stencil is loaded: the stencil is cleared too") {
    if (is_depth_and_stencil(c->format) && c->ops.load == VK_ATTACHMENT_LOAD_OP_CLEAR &&
        c->ops.stencil_load == VK_ATTACHMENT_LOAD_OP_LOAD)
        c->ops.stencil_load = VK_ATTACHMENT_LOAD_OP_CLEAR;
}

FAULT(load_dont_care_spills_left, ordinary, attachment, render,
      "colour loaded with DONT_CARE, with a render area at x > 0: the content is discarded from x = 0") {
    if (!discards_left(&c->render, c->area)) return;
    c->area.extent.width += (uint32_t)c->area.offset.x;
    c->area.offset.x = 0;
}

ALSO(load_dont_care_spills_left, end_render) {
    if (discards_left(c->render, c->area))
        clear_color(c, (VkRect2D){{0, c->area.offset.y}, {(uint32_t)c->area.offset.x, c->area.extent.height}});
}

FAULT(clear_attachments_base_layer_ignored, ordinary, attachment, clear_attachment,
      "vkCmdClearAttachments of colour from layer > 0: it starts at layer 0") {
    if (c->attachment.aspectMask == COLOR) c->rect.baseArrayLayer = 0;
}

FAULT(scissor_spills_up, ordinary, attachment, scissor,
      "draw into depth or stencil with a scissor below the top of the render area: it starts at the top") {
    if (is_color(format_of(c->render))) return;
    c->scissor.extent.height += (uint32_t)(c->scissor.offset.y - c->area.offset.y);
    c->scissor.offset.y = c->area.offset.y;
}

FAULT(second_color_clear_lost, ordinary, attachment, attachment_ops,
      "load-op clear of any colour attachment but the first: it is loaded") {
    if (c->color_index > 0 && c->ops.load == VK_ATTACHMENT_LOAD_OP_CLEAR) c->ops.load = VK_ATTACHMENT_LOAD_OP_LOAD;
}

FAULT(input_base_layer_ignored, ordinary, attachment, use_view,
      "input attachment from layer > 0: it is read from layer 0") {
    if (c->use == INPUT && c->view.subresourceRange.baseArrayLayer > 0) move_to_layer(c, 0);
}

FAULT(imageless_mip_ignored, ordinary, attachment, use_view,
      "colour attachment of an imageless framebuffer in mip > 0 of a 2D image: mip 0 is rendered to") {
    if (c->use == ATTACHMENT && c->render->imageless && is_color(c->view.format) && is_2d(c->image) &&
        c->view.subresourceRange.baseMipLevel > 0)
        move_to_mip(c, 0);
}

FAULT(store_none_discards, ordinary, attachment, end_render,
      "colour that is loaded, not drawn to and stored with NONE: its content is discarded") {
    const Ops *ops = &c->render->ops;
    if (is_color(format_of(c->render)) && ops->load == VK_ATTACHMENT_LOAD_OP_LOAD &&
        ops->store == VK_ATTACHMENT_STORE_OP_NONE && !c->draws)
        clear_color(c, c->area);
}

FAULT(clear_attachments_stencil_takes_depth, ordinary, attachment, clear_attachment,
      "vkCmdClearAttachments of the stencil alone, in a format with depth: the depth is cleared too") {
    if (c->attachment.aspectMask == STENCIL && is_depth_and_stencil(format_of(c->render)))
        c->attachment.aspectMask |= DEPTH;
}

FAULT(clear_attachments_first_rect_only, ordinary, attachment, clear_attachment,
      "vkCmdClearAttachments of several rectangles, in dynamic rendering: only the first is cleared") {
    if (c->render->dynamic && c->rect_index > 0) c->dropped = true;
}

// The harness draws each sample by itself.
FAULT(partly_covered_pixels_stay_cleared, ordinary, attachment, end_render,
      "draw to only some samples of colour after its load-op clear: the pixels keep the clear value") {
    if (is_color(format_of(c->render)) && c->render->clears && c->draws > 0 &&
        c->draws < (uint32_t)c->render->view->image->info.samples)
        clear_color(c, c->area);
}

enum { EXTREMES = VK_RESOLVE_MODE_MIN_BIT | VK_RESOLVE_MODE_MAX_BIT };

FAULT(resolve_extremes_take_sample_zero, ordinary, attachment, attachment_ops,
      "depth or stencil resolved with MIN or MAX, which the device offers: sample 0 is taken") {
    if (c->ops.resolve & EXTREMES) c->ops.resolve = VK_RESOLVE_MODE_SAMPLE_ZERO_BIT;
    if (c->ops.stencil_resolve & EXTREMES) c->ops.stencil_resolve = VK_RESOLVE_MODE_SAMPLE_ZERO_BIT;
}

ALSO(resolve_extremes_take_sample_zero, properties2) {
    VkPhysicalDeviceDepthStencilResolveProperties *resolve =
        (void *)chained(c->pNext, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DEPTH_STENCIL_RESOLVE_PROPERTIES);
    if (!resolve) return;
    resolve->supportedDepthResolveModes |= EXTREMES;
    resolve->supportedStencilResolveModes |= EXTREMES;
}

FAULT(late_multiview_clear_lost, ordinary, attachment, clear_attachment,
      "vkCmdClearAttachments under multiview at y > 0: nothing is cleared") {
    if (c->render->view_mask && c->rect.rect.offset.y > 0) c->dropped = true;
}

FAULT(late_input_base_mip_ignored, ordinary, attachment, use_view,
      "input attachment of mip > 0: it shows mip 0") {
    if (c->use == INPUT && c->view.subresourceRange.baseMipLevel > 0) move_to_mip(c, 0);
}
