// One known fault of each signature, all in one driver, and two regressions beside each: the same fault with a wider
// trigger, and another fault that looks like it. No command meets the triggers of two known faults.
#include "regression.h"

#undef NDEBUG
#include <assert.h>

static void plant_all(void);

#define SET(id, description) DRIVER(id, id, plant_all, regression-set, -, description)
#define WIDER(signature, check, description) \
    DRIVER(regress_##signature##_wider, regress_all_wider, plant_all, regression, check, description)
#define OTHER(signature, check, description) \
    DRIVER(regress_##signature##_other, regress_all_other, plant_all, regression, check, description)

SET(known, "one narrow fault of each of 13 signatures")
SET(regress_all_wider, "the 13 known faults, each with a wider trigger")
SET(regress_all_other, "the 13 known faults, and another fault beside each")

// Known: a 3D image with 8-byte texels and 4 or more mips, deeper than wide, gives SIGSEGV.
WIDER(segv, create, "the known SIGSEGV, also with 16-byte texels")
OTHER(segv, create, "3D image with 8-byte texels and 4 or more mips, higher than deep: SIGSEGV in another function")

EFFECT(segv, create_image) { crash(); }

// Its body differs, or a linker could fold the two functions into one.
EFFECT(segv_other, create_image) {
    c->result = VK_ERROR_UNKNOWN;
    crash();
}

static void segv(create_image_call *c) {
    if (!is_3d(c->image) || c->image->mipLevels < 4) return;
    uint32_t size = texel_size(c->image->format);
    VkExtent3D extent = c->image->extent;
    if ((size == 8 || (regress_segv_wider && size == 16)) && extent.depth > extent.width) effect_segv(c);
    if (regress_segv_other && size == 8 && extent.height > extent.depth) effect_segv_other(c);
}

// Known: a 1D_ARRAY view from mip > 0 and layer > 2 fails an assertion.
WIDER(assertion, create, "the known assertion, also in 1D views")
OTHER(assertion, create,
      "1D_ARRAY view from mip > 0 and layer > 0, of several layers: another assertion fails, before the known one")

EFFECT(assertion, create_view) { assert(c->view->subresourceRange.baseMipLevel == 0); }
EFFECT(assertion_other, create_view) { assert(c->view->subresourceRange.layerCount == 1); }

static void assertion(create_view_call *c) {
    const VkImageSubresourceRange *range = &c->view->subresourceRange;
    bool array = c->view->viewType == VK_IMAGE_VIEW_TYPE_1D_ARRAY;
    if (!is_1d(c->image) || range->baseMipLevel == 0 || range->baseArrayLayer == 0) return;
    if (regress_assertion_other && array && layers_in(c->image, range) > 1) effect_assertion_other(c);
    if (range->baseArrayLayer > 2 && (array || regress_assertion_wider)) effect_assertion(c);
}

// Known: a blit from mip > 1 of a 3D image loses the device.
WIDER(device_lost, transfer, "the known loss of the device, from images of any type")
OTHER(device_lost, transfer, "blit from mip 1 of a 3D image: the device is lost")

EFFECT(device_lost, blit) { lose_device_on_submit(c->command.commands); }
EFFECT(device_lost_other, blit) { lose_device_on_submit(c->command.commands); }

static void device_lost(blit_call *c) {
    uint32_t mip = c->region.srcSubresource.mipLevel;
    if (mip > 1 && (is_3d(c->src.info) || regress_device_lost_wider)) effect_device_lost(c);
    else if (regress_device_lost_other && mip == 1 && is_3d(c->src.info)) effect_device_lost_other(c);
}

// Known: a 1D image with 16-byte texels and 5 or more layers is refused.
WIDER(refused, create, "the known refusal, from 3 layers on")
OTHER(refused, create, "1D image with 16-byte texels, layers and 3 or more mips: VK_ERROR_INITIALIZATION_FAILED")

EFFECT(refused, create_image) { c->result = VK_ERROR_INITIALIZATION_FAILED; }
EFFECT(refused_other, create_image) { c->result = VK_ERROR_INITIALIZATION_FAILED; }

static void refused(create_image_call *c) {
    if (!is_1d(c->image) || texel_size(c->image->format) != 16) return;
    if (c->image->arrayLayers >= (regress_refused_wider ? 3 : 5)) effect_refused(c);
    else if (regress_refused_other && c->image->arrayLayers > 1 && c->image->mipLevels >= 3) effect_refused_other(c);
}

// Known: a mutable 3D image with 2-byte texels, at least 4 deep, has an alignment that is no power of two.
WIDER(memory, memory, "the known alignment, also in images that are not mutable")
OTHER(memory, memory,
      "mutable 3D image with 2-byte texels, at least 3 wide: the alignment is five times a power of two")

EFFECT(memory, requirements) { c->requirements->alignment *= 3; }
EFFECT(memory_other, requirements) { c->requirements->alignment *= 5; }

static void memory(requirements_call *c) {
    if (!is_3d(c->image) || texel_size(c->image->format) != 2) return;
    if (c->image->extent.depth >= 4 && (is_mutable(c->image) || regress_memory_wider)) effect_memory(c);
    else if (regress_memory_other && is_mutable(c->image) && c->image->extent.width >= 3) effect_memory_other(c);
}

// Known: with 2-byte texels, an odd width above 1 and several rows, rowPitch is a texel less than a row.
WIDER(layout, layout, "the known short rowPitch, also with 8-byte texels")
OTHER(layout, layout, "2-byte texels, a width above 1 and 5 or more rows: rowPitch is one texel")

EFFECT(layout, layout) { c->layout->rowPitch = (c->image->extent.width - 1) * texel_size(c->image->format); }
EFFECT(layout_other, layout) { c->layout->rowPitch = 2; }

static void layout(layout_call *c) {
    uint32_t size = texel_size(c->image->format);
    VkExtent3D extent = c->image->extent;
    if (extent.width == 1 || extent.height == 1) return;
    if (extent.width % 2 && (size == 2 || (regress_layout_wider && size == 8))) effect_layout(c);
    else if (regress_layout_other && size == 2 && extent.height >= 5) effect_layout_other(c);
}

// Known: colour clears at least 30 wide are lost.
WIDER(unwritten, transfer, "the known loss of colour clears, at any width")
OTHER(unwritten, transfer, "colour clear at least 12 wide of an image with layers: it writes garbage, even from 30 on")

EFFECT(unwritten, clear) { c->dropped = true; }

// As floats these lie between 0 and 1, so that no format clamps them to a value that a case asks for.
EFFECT(unwritten_other, clear) {
    c->value.color = (VkClearColorValue){.uint32 = {0x3F2D5A17, 0x3E9B3C65, 0x3F51E7B3, 0x3EE4912D}};
}

static void unwritten(clear_call *c) {
    if (c->range.aspectMask != COLOR) return;
    uint32_t width = cleared_width(c);
    if (regress_unwritten_other && width >= 12 && c->image->arrayLayers > 1) effect_unwritten_other(c);
    else if (width >= 30 || regress_unwritten_wider) effect_unwritten(c);
}

// Known: vkCmdCopyImage between two plain colour images, from x > 0, reads from x = 0.
WIDER(misplaced, transfer, "the known ignored offset, also in vkCmdCopyImage2")
OTHER(misplaced, transfer, "vkCmdCopyImage between two plain colour images, from x > 0 to x > 0: nothing is copied")

EFFECT(misplaced, image_copy) { c->region.srcOffset.x = 0; }
EFFECT(misplaced_other, image_copy) { c->dropped = true; }

static bool is_plain(ImageInfo image) { return texel_size(image->format) && !is_multisampled(image); }

static void misplaced(image_copy_call *c) {
    if (!is_plain(c->src.info) || !is_plain(c->dst.info) || c->src.handle == c->dst.handle) return;
    if (c->region.srcOffset.x == 0) return;
    Form form = c->command.form;
    if (regress_misplaced_other && form == ORIGINAL && c->region.dstOffset.x > 0) effect_misplaced_other(c);
    else if (form == ORIGINAL || (regress_misplaced_wider && form == VERSION_2)) effect_misplaced(c);
}

// Known: a sampled 2D view from mip 0, in an RGBA8 or BGRA8 format, has red and blue exchanged.
WIDER(channels, view, "the known exchange of red and blue, also in 1D, 3D and CUBE views")
OTHER(channels, view,
      "sampled RGBA8 or BGRA8 2D view from mip 0 of layer > 0: it shows layer 0, with the right channels")

static VkComponentSwizzle exchanged(VkComponentSwizzle swizzle, VkComponentSwizzle identity) {
    if (swizzle == VK_COMPONENT_SWIZZLE_IDENTITY) swizzle = identity;
    if (swizzle == VK_COMPONENT_SWIZZLE_R) return VK_COMPONENT_SWIZZLE_B;
    return swizzle == VK_COMPONENT_SWIZZLE_B ? VK_COMPONENT_SWIZZLE_R : swizzle;
}

EFFECT(channels, use_view) {
    VkComponentMapping *map = &c->view.components;
    *map = (VkComponentMapping){exchanged(map->r, VK_COMPONENT_SWIZZLE_R), exchanged(map->g, VK_COMPONENT_SWIZZLE_G),
                                exchanged(map->b, VK_COMPONENT_SWIZZLE_B), exchanged(map->a, VK_COMPONENT_SWIZZLE_A)};
}

EFFECT(channels_other, use_view) { move_to_layer(c, 0); }

static void channels(use_view_call *c) {
    const VkImageSubresourceRange *range = &c->view.subresourceRange;
    // SwiftShader itself misreads views from later mips.
    if (c->use != SAMPLED || !is_plain(c->image) || range->baseMipLevel > 0) return;
    if (!is_among(c->view.format, VK_FORMAT_R8G8B8A8_UNORM, VK_FORMAT_B8G8R8A8_SRGB)) return;
    VkImageViewType type = c->view.viewType;
    bool flat = type == VK_IMAGE_VIEW_TYPE_2D;
    bool other_type = type == VK_IMAGE_VIEW_TYPE_1D || type == VK_IMAGE_VIEW_TYPE_3D || type == VK_IMAGE_VIEW_TYPE_CUBE;
    if (regress_channels_other && flat && range->baseArrayLayer > 0) effect_channels_other(c);
    else if (flat || (regress_channels_wider && other_type)) effect_channels(c);
}

// Known: after a load-op clear of a packed format with 5 bits of red, red is two steps off.
WIDER(rounding, attachment, "the known error of two steps, also in packed UNORM formats with 4 or 10 bits of red")
OTHER(rounding, attachment,
      "load-op clear of an A8B8G8R8, A2R10G10B10 or A2B10G10R10 format: red and blue are exchanged")

// 0 unless the format is packed and UNORM, and red has 4, 5 or 10 bits.
static uint32_t red_bits(VkFormat format) {
    if (is_among(format, VK_FORMAT_R5G6B5_UNORM_PACK16, VK_FORMAT_A1R5G5B5_UNORM_PACK16)) return 5;
    if (is_among(format, VK_FORMAT_R4G4B4A4_UNORM_PACK16, VK_FORMAT_B4G4R4A4_UNORM_PACK16)) return 4;
    if (is_among(format, VK_FORMAT_A4R4G4B4_UNORM_PACK16, VK_FORMAT_A4B4G4R4_UNORM_PACK16)) return 4;
    return format == VK_FORMAT_A2R10G10B10_UNORM_PACK32 || format == VK_FORMAT_A2B10G10R10_UNORM_PACK32 ? 10 : 0;
}

EFFECT(rounding, render) {
    float *red = &c->value.color.float32[0];
    *red += (*red > 0.5f ? -2.0f : 2.0f) / (float)((1u << red_bits(c->view->format)) - 1);
}

EFFECT(rounding_other, render) {
    float *rgba = c->value.color.float32, red = rgba[0];
    rgba[0] = rgba[2];
    rgba[2] = red;
}

static void rounding(render_call *c) {
    if (!c->render.clears) return;
    VkFormat format = c->view->format;
    if (red_bits(format) == 5 || (regress_rounding_wider && red_bits(format))) effect_rounding(c);
    else if (regress_rounding_other &&
             is_among(format, VK_FORMAT_A8B8G8R8_UNORM_PACK32, VK_FORMAT_A2B10G10R10_SINT_PACK32))
        effect_rounding_other(c);
}

// Known: in a download of 4-byte colour texels from y > 0, the first texel is garbage.
WIDER(garbage, transfer, "the known garbage, also in downloads from x > 0")
OTHER(garbage, transfer, "download of 2-byte colour texels from y > 0: rows are read from y = 0")

EFFECT(garbage, buffer_copy) {
    issue_buffer_copy(c);
    real.CmdFillBuffer(c->command.commands, c->buffer, c->region.bufferOffset, 4, 0x4D3B96E1);
    c->dropped = true;
}

EFFECT(garbage_other, buffer_copy) { c->region.imageOffset.y = 0; }

static void garbage(buffer_copy_call *c) {
    if (c->uploads || c->command.form == HOST) return;
    uint32_t size = texel_size(c->image->format);
    VkOffset3D from = c->region.imageOffset;
    if (size == 4 && (from.y > 0 || (regress_garbage_wider && from.x > 0))) effect_garbage(c);
    else if (regress_garbage_other && size == 2 && from.y > 0) effect_garbage_other(c);
}

// Known: a clear of depth from layer > 0 also clears the layer before.
WIDER(spill, transfer, "the known clear of the layer before, also for stencil alone")
OTHER(spill, transfer, "clear of depth from layer 0 that ends before the last: the next layer is cleared too")

EFFECT(spill, clear) {
    c->range.layerCount = layers_in(c->image, &c->range) + 1;
    c->range.baseArrayLayer--;
}

EFFECT(spill_other, clear) { c->range.layerCount++; }

static bool ends_early(ImageInfo image, const VkImageSubresourceRange *range) {
    return range->baseArrayLayer + layers_in(image, range) < image->arrayLayers;
}

static void spill(clear_call *c) {
    bool depth = c->range.aspectMask & DEPTH, stencil = c->range.aspectMask & STENCIL;
    if (c->range.baseArrayLayer > 0 && (depth || (regress_spill_wider && stencil))) effect_spill(c);
    else if (regress_spill_other && depth && ends_early(c->image, &c->range)) effect_spill_other(c);
}

// Known: a sampled 2D_ARRAY view from layer > 0 that ends before the last layer counts one layer too many.
WIDER(size, view, "the known extra layer, also in views from layer 0")
OTHER(size, view, "sampled 2D_ARRAY view from mip 0 that ends before the last mip: it counts one level too many")

EFFECT(size, use_view) { c->view.subresourceRange.layerCount++; }
EFFECT(size_other, use_view) { c->view.subresourceRange.levelCount++; }

static void size(use_view_call *c) {
    const VkImageSubresourceRange *range = &c->view.subresourceRange;
    // SwiftShader itself measures some views of compressed images wrongly.
    if (c->use != SAMPLED || c->view.viewType != VK_IMAGE_VIEW_TYPE_2D_ARRAY || is_compressed(c->image->format)) return;
    if (ends_early(c->image, range) && (range->baseArrayLayer > 0 || regress_size_wider)) effect_size(c);
    else if (regress_size_other && range->baseMipLevel == 0 && levels_in(c->image, range) < c->image->mipLevels)
        effect_size_other(c);
}

static void at_create_image(create_image_call *c) {
    segv(c);
    refused(c);
}

static void at_clear(clear_call *c) {
    unwritten(c);
    spill(c);
}

static void at_use_view(use_view_call *c) {
    channels(c);
    size(c);
}

static void plant_all(void) {
    hooks = (Hooks){.create_image = at_create_image, .create_view = assertion, .blit = device_lost,
                    .requirements = memory, .layout = layout, .clear = at_clear, .image_copy = misplaced,
                    .use_view = at_use_view, .render = rounding, .buffer_copy = garbage};
}
