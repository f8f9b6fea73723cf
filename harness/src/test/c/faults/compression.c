// Faults that hang on an image's size and on the state that earlier commands left; see wrapper/compression.c.
#include "fault.h"

#include <string.h>

// Whether this is a colour image that a GPU would compress, if it does so from `side` texels on.
static bool from(const metadata_call *c, uint32_t side) {
    return texel_size(c->image->format) && c->image->extent.width >= side && c->image->extent.height >= side;
}

static bool is_float(const metadata_call *c) { return !is_integer(c->format); }

FAULT(compression_partial_copy_loses_clear, ordinary, transfer, metadata,
      "a copy, blit or upload into part of a fast-cleared layer of at least 64x64: the rest becomes 0") {
    if (from(c, 64) && c->access == COPYING_TO && !c->whole && c->before.state == FAST_CLEARED) wipe_layer(c);
}

FAULT(compression_clear_in_other_format, ordinary, attachment, metadata,
      "a pass loads a fast-cleared layer of at least 64x64 through another format: the layer becomes 0") {
    if (from(c, 64) && c->access == LOADING && c->before.state == FAST_CLEARED && c->format != c->image->format)
        wipe_layer(c);
}

FAULT(compression_black_samples_transparent, ordinary, view, metadata,
      "sampling a layer of at least 16x16 that is fast-cleared to (0,0,0,1): alpha is 0") {
    static const float black[] = {0, 0, 0, 1};
    if (from(c, 16) && c->access == SAMPLING && c->before.state == FAST_CLEARED &&
        !memcmp(c->before.clear_value.color.float32, black, sizeof black))
        c->components->a = VK_COMPONENT_SWIZZLE_ZERO;
}

FAULT(compression_store_keeps_metadata, ordinary, view, metadata,
      "a layer of at least 64x64 is drawn to and then used as a storage image: a download reads 0") {
    if (from(c, 64) && c->access == DOWNLOADING && c->before.state == PLAIN && c->before.earlier == COMPRESSED &&
        c->before.stored)
        wipe_layer(c);
}

FAULT(compression_second_clear_lost, ordinary, transfer, metadata,
      "vkCmdClearColorImage of a fast-cleared layer of at least 256x256 is dropped") {
    if (from(c, 256) && c->access == CLEARING && c->before.state == FAST_CLEARED) c->dropped = true;
}

FAULT(compression_grey_clear_takes_alpha, ordinary, transfer, metadata,
      "a fast clear of at least 64x64 to a grey other than black and white: alpha gets that grey") {
    float *rgba = c->value ? c->value->color.float32 : NULL;
    if (from(c, 64) && c->access == CLEARING && c->whole && is_float(c) && rgba[0] == rgba[1] && rgba[1] == rgba[2] &&
        rgba[0] != 0 && rgba[0] != 1)
        rgba[3] = rgba[0];
}

FAULT(compression_late_copy_from_cleared_layer, ordinary, transfer, metadata,
      "a copy or blit from a fast-cleared layer > 0 of at least 16x16: the layer becomes 0") {
    if (from(c, 16) && c->access == COPYING_FROM && c->layer > 0 && c->before.state == FAST_CLEARED) wipe_layer(c);
}

FAULT(compression_late_upload_into_drawn_layer, ordinary, transfer, metadata,
      "a copy, blit or upload into part of a drawn layer of at least 64x64: the rest becomes 0") {
    if (from(c, 64) && c->access == COPYING_TO && !c->whole && c->before.state == COMPRESSED) wipe_layer(c);
}
