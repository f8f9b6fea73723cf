// Faults in copies and resolves between images.
#include "fault.h"

static bool copies(const image_copy_call *c) { return !c->resolves && c->command.form != HOST; }

static void set_layer_count(image_copy_call *c, uint32_t count) {
    c->region.srcSubresource.layerCount = c->region.dstSubresource.layerCount = count;
}

FAULT(copy_layer_pitch_for_slices, ordinary, transfer, image_copy,
      "copy of several slices of a 3D image into layers: the source advances by layers, not slices, "
      "so each gets the first slice") {
    uint32_t slices = c->region.extent.depth;
    if (!(copies(c) && is_3d(c->src.info) && is_2d(c->dst.info) && slices > 1)) return;
    c->region.extent.depth = 1;
    set_layer_count(c, 1);
    for (; slices > 1; slices--) {
        issue_image_copy(c);
        c->region.dstSubresource.baseArrayLayer++;
    }
}

FAULT(copy_stencil_takes_depth, ordinary, transfer, image_copy,
      "copy of STENCIL alone between depth-stencil images: depth is copied too") {
    if (copies(c) && is_depth_and_stencil(c->src.info->format) && c->region.srcSubresource.aspectMask == STENCIL)
        c->region.srcSubresource.aspectMask = c->region.dstSubresource.aspectMask = DEPTH | STENCIL;
}

FAULT(copy_multisample_resolves, ordinary, transfer, image_copy,
      "copy between multisampled colour images of one format, to x > 0: every sample gets the resolved value") {
    if (copies(c) && is_multisampled(c->src.info) && texel_size(c->src.info->format) &&
        c->src.info->format == c->dst.info->format && c->region.dstOffset.x > 0)
        c->resolves = true;
}

FAULT(copy_first_block_row_only, ordinary, transfer, image_copy,
      "copy of several rows of 4x4 blocks into an uncompressed image: only the first row is copied") {
    if (copies(c) && is_among(c->src.info->format, VK_FORMAT_BC1_RGB_UNORM_BLOCK, VK_FORMAT_ASTC_4x4_SRGB_BLOCK) &&
        !is_compressed(c->dst.info->format) && c->region.extent.height > 4)
        c->region.extent.height = 4;
}

FAULT(copy2_source_offset_ignored, ordinary, transfer, image_copy,
      "vkCmdCopyImage2 from x > 0 of mip > 0 of a plain colour image: texels are read from x = 0") {
    if (copies(c) && c->command.form == VERSION_2 && c->region.srcOffset.x > 0 &&
        c->region.srcSubresource.mipLevel > 0 && texel_size(c->src.info->format))
        c->region.srcOffset.x = 0;
}

FAULT(host_copy_last_layer_lost, ordinary, transfer, image_copy,
      "vkCopyImageToImage of several layers between 2D images: the last layer is not copied") {
    uint32_t layers = c->region.srcSubresource.layerCount;
    if (c->command.form == HOST && is_2d(c->src.info) && is_2d(c->dst.info) && layers > 1)
        set_layer_count(c, layers - 1);
}

FAULT(resolve_base_layer_ignored, ordinary, transfer, image_copy,
      "resolve from layer > 0 into layer > 0: writing starts at layer 0") {
    if (c->resolves && c->region.srcSubresource.baseArrayLayer > 0 && c->region.dstSubresource.baseArrayLayer > 0)
        c->region.dstSubresource.baseArrayLayer = 0;
}

FAULT(resolve_original_offset_ignored, ordinary, transfer, image_copy,
      "vkCmdResolveImage, but not its 2 form, from y > 0: texels are read from y = 0") {
    if (c->resolves && c->command.form == ORIGINAL && c->region.srcOffset.y > 0) c->region.srcOffset.y = 0;
}

FAULT(deep_copy, deep, transfer, image_copy,
      "copy of several layers between 2D images of different formats, from mip > 0 to layer > 0 and x > 0: "
      "only the first layer is copied") {
    const VkImageCopy *region = &c->region;
    if (copies(c) && is_2d(c->src.info) && is_2d(c->dst.info) && c->src.info->format != c->dst.info->format &&
        region->srcSubresource.layerCount > 1 && region->srcSubresource.mipLevel > 0 &&
        region->dstSubresource.baseArrayLayer > 0 && region->dstOffset.x > 0)
        set_layer_count(c, 1);
}
