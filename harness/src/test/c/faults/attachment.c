// Faults in render pass instances. None is triggered by a plain draw into a layer of a multisampled image.
#include "fault.h"

static bool is_color(ImageInfo image) { return !is_depth_or_stencil(image->format); }
static uint32_t mip_of(const render_call *c) { return c->view->subresourceRange.baseMipLevel; }
static uint32_t layer_of(const render_call *c) { return c->view->subresourceRange.baseArrayLayer; }
static bool is_cleared(const use_view_call *c) { return c->use == ATTACHMENT && c->render->clears; }

static void extend_to_left_edge(VkRect2D *area) {
    area->extent.width += (uint32_t)area->offset.x;
    area->offset.x = 0;
}

FAULT(load_clear_spills_left, ordinary, attachment, render,
      "load-op clear of colour in mip > 0, with a render area at x > 0: the clear starts at x = 0") {
    if (c->render.clears && is_color(c->image) && mip_of(c) > 0 && c->area.offset.x > 0) extend_to_left_edge(&c->area);
}

FAULT(load_clear_first_layer_only, ordinary, attachment, use_view,
      "load-op clear of several depth or stencil layers of a 2D image: only the first layer is cleared") {
    if (is_cleared(c) && !is_color(c->image) && is_2d(c->image) && !c->render->view_mask && c->render->layers > 1)
        c->view.subresourceRange.layerCount = 1;
}

FAULT(load_clear_slices_from_layers, ordinary, attachment, use_view,
      "load-op clear of several counted slices of a 3D image: the count is the image's layers, 1") {
    uint32_t *count = &c->view.subresourceRange.layerCount;
    // SwiftShader itself does this to REMAINING.
    if (is_cleared(c) && is_3d(c->image) && !c->render->view_mask && c->render->layers > 1 &&
        *count != VK_REMAINING_ARRAY_LAYERS)
        *count = c->image->arrayLayers;
}

FAULT(draw_lost, ordinary, attachment, draw, "draw into colour in mip > 0 and layer > 0: nothing is drawn") {
    if (is_color(c->image) && mip_of(c) > 0 && layer_of(c) > 0) c->dropped = true;
}

FAULT(multiview_base_layer_ignored, ordinary, attachment, use_view,
      "load-op clear under a view mask, of a view from layer > 0 of a 2D image: views count from layer 0") {
    if (is_cleared(c) && c->render->view_mask && is_2d(c->image) && c->view.subresourceRange.baseArrayLayer > 0)
        move_to_layer(c, 0);
}

FAULT(attachment_resolve_mip_ignored, ordinary, attachment, use_view,
      "colour attachment resolved into mip > 0 of a 2D image: mip 0 is written") {
    if (c->use == RESOLVE_TARGET && is_color(c->image) && is_2d(c->image) && c->view.subresourceRange.baseMipLevel > 0)
        move_to_mip(c, 0);
}

FAULT(attachment_resolve_depth_layer_ignored, ordinary, attachment, use_view,
      "depth or stencil attachment resolved into layer > 0: layer 0 is written") {
    if (c->use == RESOLVE_TARGET && !is_color(c->image) && c->view.subresourceRange.baseArrayLayer > 0)
        move_to_layer(c, 0);
}

FAULT(rendering_clear_spills_up, ordinary, attachment, render,
      "vkCmdBeginRendering, but no render pass, that clears layer > 0 with a render area at y > 0: "
      "the clear starts at y = 0") {
    if (!(c->render.dynamic && c->render.clears && layer_of(c) > 0 && c->area.offset.y > 0)) return;
    c->area.extent.height += (uint32_t)c->area.offset.y;
    c->area.offset.y = 0;
}

FAULT(deep_rendering, deep, attachment, render,
      "vkCmdBeginRendering that clears 4-byte colour in mip > 0 and layer > 0, with a render area at x > 0 and y > 0: "
      "the clear starts at x = 0") {
    if (c->render.dynamic && c->render.clears && texel_size(c->image->format) == 4 && mip_of(c) > 0 &&
        layer_of(c) > 0 && c->area.offset.x > 0 && c->area.offset.y > 0)
        extend_to_left_edge(&c->area);
}
