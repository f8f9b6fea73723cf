// Faults in vkCmdClearColorImage and vkCmdClearDepthStencilImage.
#include "fault.h"

FAULT(clear_remaining_as_count, ordinary, transfer, clear,
      "colour clear of REMAINING layers from layer > 0 and mip > 0: the end wraps at 32 bits, so nothing is cleared") {
    if (c->range.aspectMask == COLOR && c->range.layerCount == VK_REMAINING_ARRAY_LAYERS &&
        c->range.baseArrayLayer > 0 && c->range.baseMipLevel > 0)
        c->dropped = true;
}

FAULT(clear_last_mip_lost, ordinary, transfer, clear,
      "colour clear of 3 or more mips of a 3D image: the last of them is not cleared") {
    uint32_t levels = levels_in(c->image, &c->range);
    if (c->range.aspectMask == COLOR && is_3d(c->image) && levels >= 3) c->range.levelCount = levels - 1;
}

FAULT(clear_depth_takes_stencil, ordinary, transfer, clear,
      "clear of DEPTH alone from layer > 0 of a depth-stencil image: stencil is cleared too") {
    if (c->range.aspectMask == DEPTH && is_depth_and_stencil(c->image->format) && c->range.baseArrayLayer > 0)
        c->range.aspectMask |= STENCIL;
}

FAULT(clear_overruns_partial_cube, ordinary, transfer, clear,
      "colour clear of the last layer of a cube-compatible image whose layers are no multiple of 6: "
      "4 bytes after the image are overwritten") {
    if (c->range.aspectMask == COLOR && is_cube(c->image) && c->image->arrayLayers % 6 &&
        c->range.baseArrayLayer + layers_in(c->image, &c->range) == c->image->arrayLayers)
        write_past_image(c->commands, c->record);
}
