// Faults in the layout of linear images.
#include "fault.h"

FAULT(layout_row_pitch_short, ordinary, layout, layout,
      "2-byte texels, an odd width above 1 and several rows: rowPitch is a texel less than a row") {
    VkExtent3D extent = c->image->extent;
    if (texel_size(c->image->format) == 2 && extent.width % 2 && extent.width > 1 && extent.height > 1)
        c->layout->rowPitch = (extent.width - 1) * 2;
}

FAULT(layout_row_pitch_unpadded, ordinary, layout, layout,
      "8-byte texels, an odd width and several rows: rowPitch omits the padding, which only mapped bytes show") {
    VkExtent3D extent = c->image->extent;
    if (texel_size(c->image->format) == 8 && extent.width % 2 && extent.height > 1)
        c->layout->rowPitch = extent.width * 8;
}

FAULT(layout_bind_offset_added, ordinary, layout, layout,
      "bound image with 1-byte texels, higher than wide: offset includes the bind offset") {
    if (texel_size(c->image->format) == 1 && c->image->extent.height > c->image->extent.width)
        c->layout->offset += c->record->bind_offset;
}

FAULT(layout_plane_offset_doubled, ordinary, layout, layout,
      "plane 1 of an 8-bit two-plane image: the earlier plane is added to offset twice") {
    if (c->image->format == VK_FORMAT_G8_B8R8_2PLANE_420_UNORM && c->aspect == PLANE_1) c->layout->offset *= 2;
}

FAULT(layout_planes_overlap, ordinary, layout, layout, "plane 2 of a three-plane image: offset is that of plane 1") {
    if (c->aspect != PLANE_2) return;
    real.GetImageSubresourceLayout(c->record->device, c->record->handle, &(VkImageSubresource){PLANE_1, 0, 0},
                                   c->layout);
}
