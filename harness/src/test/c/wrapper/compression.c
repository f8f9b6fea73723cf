// Tracks what a GPU with lossless compression keeps beside the first mip of each layer, as commands are recorded.
// It takes the hooks of those commands, so it runs only in the drivers whose name begins with "compression-".
#include "hooks.h"

#include <string.h>

static Image *image_of(const VkImageCreateInfo *info) { return (Image *)((char *)info - offsetof(Image, info)); }

static bool covers(const VkImageCreateInfo *image, VkExtent3D extent) {
    return extent.width == image->extent.width && extent.height == image->extent.height;
}

static Compression after(const metadata_call *c) {
    switch (c->access) {
    case CLEARING: return c->whole ? FAST_CLEARED : COMPRESSED;
    case DRAWING: return COMPRESSED;
    case STORING:
    case COPYING_TO: return PLAIN;
    default: return c->before.state;
    }
}

// Gives the fault its turn for each layer, and then moves the state on. Returns whether the fault drops the command.
static bool visit(metadata_call call, uint32_t mip, uint32_t layer, uint32_t layers) {
    const VkImageCreateInfo *info = call.image;
    if (mip > 0 || info->imageType != VK_IMAGE_TYPE_2D || info->tiling != VK_IMAGE_TILING_OPTIMAL ||
        info->samples != VK_SAMPLE_COUNT_1_BIT)
        return false;
    bool dropped = false;
    uint32_t end = layers == VK_REMAINING_ARRAY_LAYERS ? info->arrayLayers : layer + layers;
    for (; layer < end && layer < METADATA_LAYERS; layer++) {
        Metadata *kept = &image_of(info)->metadata[layer];
        metadata_call one = call;
        one.layer = layer;
        one.before = *kept;
        RUN_HOOK(metadata, &one);
        dropped |= one.dropped;
        Compression state = after(&one);
        if (state != kept->state) kept->earlier = kept->state;
        kept->state = state;
        if (call.access == STORING || call.access == COPYING_TO) kept->stored = call.access == STORING;
        if (call.access == CLEARING) kept->clear_value = *call.value;
    }
    return dropped;
}

void wipe_layer(const metadata_call *c) {
    VkImageSubresourceRange range = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, c->layer, 1};
    real.CmdClearColorImage(c->commands, image_of(c->image)->handle, VK_IMAGE_LAYOUT_GENERAL, &(VkClearColorValue){0}, 1,
                            &range);
}

static bool transfer(Access access, VkCommandBuffer commands, const VkImageCreateInfo *image,
                     VkImageSubresourceLayers at, bool whole) {
    metadata_call call = {access, commands, image, image->format, .whole = whole};
    return commands && visit(call, at.mipLevel, at.baseArrayLayer, at.layerCount);
}

static void on_clear(clear_call *c) {
    metadata_call call = {CLEARING, c->commands, c->image, c->image->format, .whole = true, .value = &c->value};
    c->dropped = visit(call, c->range.baseMipLevel, c->range.baseArrayLayer, c->range.layerCount);
}

static void on_buffer_copy(buffer_copy_call *c) {
    c->dropped = transfer(c->uploads ? COPYING_TO : DOWNLOADING, c->command.commands, c->image,
                          c->region.imageSubresource, covers(c->image, c->region.imageExtent));
}

static void on_image_copy(image_copy_call *c) {
    VkImageCopy r = c->region;
    c->dropped = transfer(COPYING_FROM, c->command.commands, c->src.info, r.srcSubresource, covers(c->src.info, r.extent));
    c->dropped |= transfer(COPYING_TO, c->command.commands, c->dst.info, r.dstSubresource, covers(c->dst.info, r.extent));
}

static void on_blit(blit_call *c) {
    transfer(COPYING_FROM, c->command.commands, c->src.info, c->region.srcSubresource, false);
    transfer(COPYING_TO, c->command.commands, c->dst.info, c->region.dstSubresource, false);
}

static bool in_pass(Access access, render_call *c) {
    VkExtent3D area = {c->area.extent.width, c->area.extent.height, 1};
    metadata_call call = {access, c->commands, c->image, c->view->format, .whole = covers(c->image, area),
                          .value = &c->value};
    return visit(call, c->view->subresourceRange.baseMipLevel, c->view->subresourceRange.baseArrayLayer,
                 access == DRAWING ? 1 : c->render.layers);
}

static void on_render(render_call *c) { in_pass(c->render.clears ? CLEARING : LOADING, c); }

static void on_draw(draw_call *c) { c->dropped = in_pass(DRAWING, c); }

// A descriptor does not say whether its storage image is written, so a GPU takes it that it is.
static void on_use(use_view_call *c) {
    if (c->use != SAMPLED && c->use != STORAGE) return;
    VkImageSubresourceRange range = c->view.subresourceRange;
    metadata_call call = {c->use == SAMPLED ? SAMPLING : STORING, NULL, c->image, c->view.format, .whole = true,
                          .components = &c->view.components};
    visit(call, range.baseMipLevel, range.baseArrayLayer, range.layerCount);
}

__attribute__((constructor)) static void plant_tracking(void) {
    if (strncmp(fault_name(), "compression-", strlen("compression-"))) return;
    hooks.clear = on_clear;
    hooks.buffer_copy = on_buffer_copy;
    hooks.image_copy = on_image_copy;
    hooks.blit = on_blit;
    hooks.render = on_render;
    hooks.draw = on_draw;
    hooks.use_view = on_use;
}
