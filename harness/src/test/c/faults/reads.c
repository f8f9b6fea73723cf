// Faults of compressed formats, fragment shaders and samplers.
#include "fault.h"

#include <string.h>

#define RANGE (c->view.subresourceRange)
#define IS_TYPE(type) (c->view.viewType == VK_IMAGE_VIEW_TYPE_##type)

static bool is_linear_filter(const use_view_call *c) { return c->sampler.minFilter == VK_FILTER_LINEAR; }

static VkComponentSwizzle red_for_green(VkComponentSwizzle swizzle, VkComponentSwizzle identity) {
    VkComponentSwizzle source = swizzle == VK_COMPONENT_SWIZZLE_IDENTITY ? identity : swizzle;
    return source == VK_COMPONENT_SWIZZLE_R   ? VK_COMPONENT_SWIZZLE_G
           : source == VK_COMPONENT_SWIZZLE_G ? VK_COMPONENT_SWIZZLE_R
                                              : source;
}

FAULT(compressed_red_for_green, ordinary, view, use_view,
      "sampled view of a compressed format, whatever its type and range: red and green change places") {
    if (c->use != SAMPLED || !is_compressed(c->view.format)) return;
    VkComponentMapping *to = &c->view.components;
    *to = (VkComponentMapping){red_for_green(to->r, VK_COMPONENT_SWIZZLE_R), red_for_green(to->g, VK_COMPONENT_SWIZZLE_G),
                               red_for_green(to->b, VK_COMPONENT_SWIZZLE_B), red_for_green(to->a, VK_COMPONENT_SWIZZLE_A)};
}

FAULT(blit_compressed_offset_in_blocks, ordinary, transfer, blit,
      "blit from x > 0 of a compressed image: the source's x offsets move back to a multiple of 4") {
    if (!is_compressed(c->src.info->format)) return;
    VkOffset3D *corners = c->region.srcOffsets;
    int32_t excess = (corners[0].x < corners[1].x ? corners[0].x : corners[1].x) % 4;
    corners[0].x -= excess;
    corners[1].x -= excess;
}

FAULT(fragment_array_base_layer_ignored, ordinary, view, use_view,
      "sampled 2D_ARRAY view from layer > 0 in a fragment shader: it starts at layer 0") {
    if (c->use == SAMPLED && c->in_fragment_shader && IS_TYPE(2D_ARRAY) && RANGE.baseArrayLayer > 0) move_to_layer(c, 0);
}

FAULT(fragment_storage_base_mip_ignored, ordinary, view, use_view,
      "storage view of mip > 0 of a 2D image in a fragment shader: it reads and writes mip 0") {
    if (c->use == STORAGE && c->in_fragment_shader && is_2d(c->image) && RANGE.baseMipLevel > 0) move_to_mip(c, 0);
}

FAULT(filter_3d_is_nearest, ordinary, view, use_view, "linear filter on a 3D view: it is nearest") {
    if (IS_TYPE(3D) && is_linear_filter(c)) c->sampler.minFilter = c->sampler.magFilter = VK_FILTER_NEAREST;
}

FAULT(filter_array_wraps_rows, ordinary, view, use_view,
      "linear filter on a 2D_ARRAY view: the first row is blended with the last") {
    if (IS_TYPE(2D_ARRAY) && is_linear_filter(c)) c->sampler.addressModeV = VK_SAMPLER_ADDRESS_MODE_REPEAT;
}

FAULT(mip_filter_array_is_nearest, ordinary, view, use_view,
      "linear mipmap mode on a view of several layers: the nearest level is taken") {
    if (c->use == SAMPLED && layers_in(c->image, &RANGE) > 1) c->sampler.mipmapMode = VK_SAMPLER_MIPMAP_MODE_NEAREST;
}

FAULT(filter_level_late, ordinary, view, use_view,
      "linear filter with the nearest mipmap mode on a view of several levels: the level is one too high") {
    if (is_linear_filter(c) && c->sampler.mipmapMode == VK_SAMPLER_MIPMAP_MODE_NEAREST) c->sampler.mipLodBias = 1;
}

FAULT(compare_operands_exchanged, ordinary, view, create_sampler,
      "depth comparison by GREATER or GREATER_OR_EQUAL: the reference and the depth change places") {
    if (c->compareOp == VK_COMPARE_OP_GREATER) c->compareOp = VK_COMPARE_OP_LESS;
    if (c->compareOp == VK_COMPARE_OP_GREATER_OR_EQUAL) c->compareOp = VK_COMPARE_OP_LESS_OR_EQUAL;
}

FAULT(compare_base_layer_ignored, ordinary, view, use_view,
      "depth comparison with a view from layer > 0: it starts at layer 0") {
    if (c->sampler.compareEnable && RANGE.baseArrayLayer > 0) move_to_layer(c, 0);
}

enum { SPIRV_BOUND = 3, SPIRV_HEADER_WORDS = 5, OP_VECTOR_SHUFFLE = 79, OP_IMAGE_GATHER = 96 };

FAULT(gather_in_raster_order, ordinary, view, create_shader,
      "gather without a comparison: the four texels come row by row") {
    for (size_t at = SPIRV_HEADER_WORDS; at < c->words; at += c->code[at] >> 16) {
        uint32_t *gather = c->code + at, length = gather[0] >> 16;
        if ((gather[0] & 0xFFFF) != OP_IMAGE_GATHER) continue;
        uint32_t unshuffled = c->code[SPIRV_BOUND]++;
        uint32_t shuffle[] = {9 << 16 | OP_VECTOR_SHUFFLE, gather[1], gather[2], unshuffled, unshuffled, 3, 2, 0, 1};
        gather[2] = unshuffled;
        memmove(gather + length + 9, gather + length, (c->words - at - length) * sizeof *gather);
        memcpy(gather + length, shuffle, sizeof shuffle);
        c->words += 9;
    }
}

FAULT(late_compare_base_mip_ignored, ordinary, view, use_view,
      "depth comparison through a view from mip > 0: it starts at mip 0") {
    if (c->sampler.compareEnable && RANGE.baseMipLevel > 0) move_to_mip(c, 0);
}

FAULT(late_fragment_filter_wraps_columns, ordinary, view, use_view,
      "linear filter on a 1D or 1D_ARRAY view in a fragment shader: the last column is blended with the first") {
    if (c->in_fragment_shader && is_1d(c->image) && is_linear_filter(c))
        c->sampler.addressModeU = VK_SAMPLER_ADDRESS_MODE_REPEAT;
}
