// Faults in blits.
#include "fault.h"

// Negative for a mirrored box.
static int32_t width_of(const VkOffset3D corners[2]) { return corners[1].x - corners[0].x; }

FAULT(blit_mirror_ignored, ordinary, transfer, blit,
      "unscaled NEAREST blit into mip > 0, mirrored in x and wider than 1: it is not mirrored") {
    VkOffset3D *to = c->region.dstOffsets;
    if (!(c->filter == VK_FILTER_NEAREST && c->region.dstSubresource.mipLevel > 0 &&
          width_of(to) == -width_of(c->region.srcOffsets) && abs(width_of(to)) > 1))
        return;
    int32_t first = to[0].x;
    to[0].x = to[1].x;
    to[1].x = first;
}

FAULT(blit_first_layer_only, ordinary, transfer, blit,
      "blit of several layers into layer > 0: only the first layer is written") {
    if (c->region.dstSubresource.layerCount > 1 && c->region.dstSubresource.baseArrayLayer > 0)
        c->region.srcSubresource.layerCount = c->region.dstSubresource.layerCount = 1;
}

FAULT(blit_loses_device, ordinary, transfer, blit,
      "blit from mip > 0 of a 3D image into a 3D image: this and every later submit gives VK_ERROR_DEVICE_LOST") {
    if (is_3d(c->src.info) && is_3d(c->dst.info) && c->region.srcSubresource.mipLevel > 0)
        lose_device_on_submit(c->command.commands);
}

// The three below write only values within the range of their source.

FAULT(blit_enlarged_mirrored, ordinary, transfer, blit,
      "NEAREST blit that widens several columns: the target is mirrored in x") {
    VkOffset3D *to = c->region.dstOffsets;
    int32_t read = abs(width_of(c->region.srcOffsets));
    if (!(c->filter == VK_FILTER_NEAREST && read > 1 && abs(width_of(to)) > read)) return;
    int32_t first = to[0].x;
    to[0].x = to[1].x;
    to[1].x = first;
}

FAULT(blit_narrowed_from_one_column, ordinary, transfer, blit,
      "NEAREST blit to fewer columns, but several: all come from the source's first column") {
    VkOffset3D *from = c->region.srcOffsets;
    int32_t written = abs(width_of(c->region.dstOffsets));
    if (c->filter == VK_FILTER_NEAREST && written > 1 && written < width_of(from)) from[1].x = from[0].x + 1;
}

FAULT(blit_mip_chain_unfiltered, ordinary, transfer, blit,
      "LINEAR blit from one mip of an image to the next: the filter is NEAREST") {
    if (c->src.handle == c->dst.handle && c->region.dstSubresource.mipLevel == c->region.srcSubresource.mipLevel + 1)
        c->filter = VK_FILTER_NEAREST;
}

FAULT(late_filtered_blit_first_layer_only, ordinary, transfer, blit,
      "blit of several layers with a linear filter: only the first is written") {
    if (c->filter == VK_FILTER_LINEAR) c->region.srcSubresource.layerCount = c->region.dstSubresource.layerCount = 1;
}
