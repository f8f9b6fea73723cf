// Faults in what a render pass instance does beyond loading, clearing or drawing all of one attachment.
#include "fault.h"

static bool is_color(VkFormat format) { return !is_depth_or_stencil(format); }
static VkFormat format_of(const Render *render) { return render->view->info.format; }

FAULT(stencil_load_op_follows_depth, ordinary, attachment, attachment_ops,
      "load-op clear of depth whose stencil is loaded: the stencil is cleared too") {
    if (is_depth_and_stencil(c->format) && c->ops.load == VK_ATTACHMENT_LOAD_OP_CLEAR &&
        c->ops.stencil_load == VK_ATTACHMENT_LOAD_OP_LOAD)
        c->ops.stencil_load = VK_ATTACHMENT_LOAD_OP_CLEAR;
}

FAULT(load_dont_care_spills_left, ordinary, attachment, attachment_ops,
      "colour loaded with DONT_CARE, with a render area at x > 0: the content is discarded from x = 0") {
    if (is_color(c->format) && c->ops.load == VK_ATTACHMENT_LOAD_OP_DONT_CARE) c->ops.load = VK_ATTACHMENT_LOAD_OP_CLEAR;
}

ALSO(load_dont_care_spills_left, render) {
    if (!is_color(c->view->format) || c->render.ops.load != VK_ATTACHMENT_LOAD_OP_DONT_CARE) return;
    c->area.extent.width += (uint32_t)c->area.offset.x;
    c->area.offset.x = 0;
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
