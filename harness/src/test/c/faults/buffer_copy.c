// Faults in copies between images and buffers or host memory. All but the last two spare a tight copy of a whole mip.
#include "fault.h"

static bool uploads(const buffer_copy_call *c) { return c->uploads && c->command.form != HOST; }
static bool downloads(const buffer_copy_call *c) { return !c->uploads && c->command.form != HOST; }
static bool pads_rows(const buffer_copy_call *c) { return c->region.bufferRowLength > c->region.imageExtent.width; }

// The buffer's pitches, for a plain colour format.
static VkDeviceSize row_pitch(const buffer_copy_call *c) {
    VkDeviceSize texels = c->region.bufferRowLength ? c->region.bufferRowLength : c->region.imageExtent.width;
    return texels * texel_size(c->image->format);
}

static VkDeviceSize slice_rows(const buffer_copy_call *c) {
    return c->region.bufferImageHeight ? c->region.bufferImageHeight : c->region.imageExtent.height;
}

FAULT(upload_first_layer_only, ordinary, transfer, buffer_copy,
      "upload of several layers from layer > 0 into mip > 0: only the first layer is written") {
    VkImageSubresourceLayers *target = &c->region.imageSubresource;
    if (uploads(c) && target->layerCount > 1 && target->baseArrayLayer > 0 && target->mipLevel > 0)
        target->layerCount = 1;
}

FAULT(upload_row_length_across_layers, ordinary, transfer, buffer_copy,
      "upload of several layers of 4-byte texels with padded rows: layers are spaced as if the rows were tight") {
    uint32_t layers = c->region.imageSubresource.layerCount;
    if (!(uploads(c) && layers > 1 && pads_rows(c) && texel_size(c->image->format) == 4)) return;
    c->region.imageSubresource.layerCount = 1;
    for (; layers > 1; layers--) {
        issue_buffer_copy(c);
        c->region.imageSubresource.baseArrayLayer++;
        c->region.bufferOffset += slice_rows(c) * c->region.imageExtent.width * 4;
    }
}

FAULT(upload_sub_box_misplaced, ordinary, transfer, buffer_copy,
      "upload into a 3D image at y > 0 and z > 0: the box lands at z = 0") {
    if (uploads(c) && c->region.imageOffset.y > 0 && c->region.imageOffset.z > 0) c->region.imageOffset.z = 0;
}

FAULT(download_first_slice_only, ordinary, transfer, buffer_copy,
      "download of several slices of a 3D image from z > 0: only the first slice is read") {
    if (downloads(c) && c->region.imageExtent.depth > 1 && c->region.imageOffset.z > 0) c->region.imageExtent.depth = 1;
}

FAULT(download_overruns_last_row, ordinary, transfer, buffer_copy,
      "download of several padded rows of 8-byte texels: one more texel is written after the last row") {
    VkExtent3D extent = c->region.imageExtent;
    if (!(downloads(c) && c->is_last && pads_rows(c) && extent.height > 1 && texel_size(c->image->format) == 8)) return;
    issue_buffer_copy(c);
    VkDeviceSize slices = (VkDeviceSize)extent.depth * c->region.imageSubresource.layerCount;
    c->region.bufferOffset += ((slices - 1) * slice_rows(c) + extent.height - 1) * row_pitch(c) + extent.width * 8;
    c->region.imageExtent = (VkExtent3D){1, 1, 1};
    c->region.imageSubresource.layerCount = 1;
}

FAULT(download_block_offset_ignored, ordinary, transfer, buffer_copy,
      "download from a compressed image at x > 0 and layer > 0: blocks are read from x = 0") {
    if (downloads(c) && is_compressed(c->image->format) && c->region.imageOffset.x > 0 &&
        c->region.imageSubresource.baseArrayLayer > 0)
        c->region.imageOffset.x = 0;
}

FAULT(download2_image_height_ignored, ordinary, transfer, buffer_copy,
      "vkCmdCopyImageToBuffer2 of several plain colour layers with a larger bufferImageHeight: the layers are packed") {
    if (downloads(c) && c->command.form == VERSION_2 && c->region.imageSubresource.layerCount > 1 &&
        c->region.bufferImageHeight > c->region.imageExtent.height && texel_size(c->image->format))
        c->region.bufferImageHeight = 0;
}

FAULT(host_upload_row_length_ignored, ordinary, transfer, buffer_copy,
      "vkCopyMemoryToImage of several padded rows of a plain colour format: the rows are read as if tight") {
    if (c->command.form == HOST && c->uploads && pads_rows(c) && c->region.imageExtent.height > 1 &&
        texel_size(c->image->format))
        c->region.bufferRowLength = 0;
}

FAULT(host_download_base_layer_ignored, ordinary, transfer, buffer_copy,
      "vkCopyImageToMemory from mip > 0 and layer > 0: reading starts at layer 0") {
    VkImageSubresourceLayers *source = &c->region.imageSubresource;
    if (c->command.form == HOST && !c->uploads && source->mipLevel > 0 && source->baseArrayLayer > 0)
        source->baseArrayLayer = 0;
}

FAULT(deep_upload, deep, transfer, buffer_copy,
      "vkCmdCopyBufferToImage2 into mip > 0 of a 3D image at y > 0, with padded rows and several slices: "
      "the last slice is not written") {
    if (uploads(c) && c->command.form == VERSION_2 && c->region.imageSubresource.mipLevel > 0 &&
        c->region.imageOffset.y > 0 && pads_rows(c) && c->region.imageExtent.depth > 1)
        c->region.imageExtent.depth--;
}

FAULT(planes_share_memory, ordinary, transfer, buffer_copy,
      "optimal three-plane image, wider than high: uploads and downloads of plane 2 go to plane 1") {
    if (c->region.imageSubresource.aspectMask == PLANE_2 && !is_linear(c->image) &&
        c->image->extent.width > c->image->extent.height)
        c->region.imageSubresource.aspectMask = PLANE_1;
}

FAULT(round_trip_rows_flipped, ordinary, layout, buffer_copy,
      "linear image with 1-byte texels and 3 or more rows: uploads and downloads alike are upside down") {
    if (!(is_linear(c->image) && texel_size(c->image->format) == 1 && c->image->extent.height >= 3)) return;
    buffer_copy_call row = *c;
    row.region.imageExtent.height = 1;
    for (uint32_t y = 0; y < c->region.imageExtent.height; y++) {
        row.region.imageOffset.y = (int32_t)(c->image->extent.height - 1 - y) - c->region.imageOffset.y;
        row.region.bufferOffset = c->region.bufferOffset + y * row_pitch(c);
        issue_buffer_copy(&row);
    }
    c->dropped = true;
}

FAULT(narrow_upload, narrow, transfer, buffer_copy,
      "upload to x > 0 of a sampled 256x256 RGBA8 image of one mip and layer, from rows and slices of 256: it lands at x = 0") {
    const VkImageCreateInfo *image = c->image;
    if (uploads(c) && image->format == VK_FORMAT_R8G8B8A8_UNORM && (image->usage & VK_IMAGE_USAGE_SAMPLED_BIT) &&
        image->extent.width == 256 && image->extent.height == 256 && image->mipLevels == 1 && image->arrayLayers == 1 &&
        c->region.bufferRowLength == 256 && c->region.bufferImageHeight == 256)
        c->region.imageOffset.x = 0;
}

FAULT(late_offset_wraps_at_256, ordinary, transfer, buffer_copy,
      "upload or download of plain colour from x >= 256: the offset is kept in 8 bits") {
    if (texel_size(c->image->format)) c->region.imageOffset.x %= 256;
}
