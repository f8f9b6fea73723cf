// Faults that the generator's weights were never tuned for. Tune nothing for them, or they no longer show what it finds.
#include "fault.h"

FAULT(fresh_copy_1d_layer_ignored, ordinary, transfer, image_copy,
      "copy into layer > 0 of a 1D image at x > 0: layer 0 is written") {
    if (!c->resolves && is_1d(c->dst.info) && c->region.dstOffset.x > 0 && c->src.handle != c->dst.handle)
        c->region.dstSubresource.baseArrayLayer = 0;
}

FAULT(fresh_upload_odd_column_rounded, ordinary, transfer, buffer_copy,
      "upload of 2-byte texels at an odd x and y > 0: the box lands a column to the left") {
    if (c->uploads && texel_size(c->image->format) == 2 && c->region.imageOffset.y > 0) c->region.imageOffset.x &= ~1;
}

FAULT(fresh_download_stencil_rows_tight, ordinary, transfer, buffer_copy,
      "download of several padded rows of stencil: the rows are packed") {
    if (!c->uploads && c->region.imageSubresource.aspectMask == STENCIL && c->region.imageExtent.height > 1)
        c->region.bufferRowLength = 0;
}

FAULT(fresh_clear_stencil_first_mip_only, ordinary, transfer, clear,
      "clear of STENCIL alone in several mips: only the first is cleared") {
    if (c->range.aspectMask == STENCIL) c->range.levelCount = 1;
}

FAULT(fresh_clear_integer_truncated, ordinary, transfer, clear,
      "clear of 16-byte integer texels from mip > 0: red keeps only its low 16 bits") {
    if (is_integer(c->image->format) && texel_size(c->image->format) == 16 && c->range.baseMipLevel > 0)
        c->value.color.uint32[0] &= 0xffff;
}

FAULT(fresh_blit_depth_mirror_ignored, ordinary, transfer, blit,
      "blit between 3D images whose target is mirrored in z: it is not mirrored") {
    VkOffset3D *to = c->region.dstOffsets;
    if (!(is_3d(c->src.info) && is_3d(c->dst.info) && to[0].z > to[1].z)) return;
    int32_t first = to[0].z;
    to[0].z = to[1].z;
    to[1].z = first;
}

FAULT(fresh_storage_cube_base_layer_ignored, ordinary, view, use_view,
      "storage CUBE view from layer > 0: it reads and writes from layer 0") {
    if (c->use == STORAGE && c->view.viewType == VK_IMAGE_VIEW_TYPE_CUBE && c->view.subresourceRange.baseArrayLayer > 0)
        move_to_layer(c, 0);
}

FAULT(fresh_sampled_3d_green_unswizzled, ordinary, view, use_view,
      "sampled 3D view whose green is swizzled to red: it stays green") {
    if (c->use == SAMPLED && c->view.viewType == VK_IMAGE_VIEW_TYPE_3D && c->view.components.g == VK_COMPONENT_SWIZZLE_R)
        c->view.components.g = VK_COMPONENT_SWIZZLE_G;
}

FAULT(fresh_draw_into_slice_lost, ordinary, attachment, draw,
      "draw into a view from slice > 0 of a 3D image: nothing is drawn") {
    if (is_3d(c->image) && c->view->subresourceRange.baseArrayLayer > 0) c->dropped = true;
}

FAULT(fresh_plane_view_refused, ordinary, create, create_view,
      "view of plane 1 of an image that is higher than wide: VK_ERROR_INITIALIZATION_FAILED") {
    if (c->view->subresourceRange.aspectMask == PLANE_1 && c->image->extent.height > c->image->extent.width)
        c->result = VK_ERROR_INITIALIZATION_FAILED;
}
