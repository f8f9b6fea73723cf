// Faults that shaders see. A bent view stays inside its image, and its mips are no smaller than the right ones.
#include "fault.h"

#define RANGE (c->view.subresourceRange)
#define IS(use_, type) (c->use == use_ && c->view.viewType == VK_IMAGE_VIEW_TYPE_##type)

static uint32_t layers(const use_view_call *c) { return layers_in(c->image, &RANGE); }
static uint32_t levels(const use_view_call *c) { return levels_in(c->image, &RANGE); }
static bool ends_before_last_layer(const use_view_call *c) {
    return RANGE.baseArrayLayer + layers(c) < c->image->arrayLayers;
}

FAULT(sampled_1d_base_layer_ignored, ordinary, view, use_view,
      "sampled 1D view of layer > 0 from mip > 0: it shows layer 0") {
    if (IS(SAMPLED, 1D) && RANGE.baseArrayLayer > 0 && RANGE.baseMipLevel > 0) move_to_layer(c, 0);
}

FAULT(storage_1d_array_layer_off_by_one, ordinary, view, use_view,
      "storage 1D_ARRAY view of several layers from layer > 0: it starts a layer early") {
    if (IS(STORAGE, 1D_ARRAY) && layers(c) > 1 && RANGE.baseArrayLayer > 0) move_to_layer(c, RANGE.baseArrayLayer - 1);
}

FAULT(storage_2d_base_layer_ignored, ordinary, view, use_view,
      "storage 2D view of layer > 0 and mip > 0: it reads and writes layer 0") {
    if (IS(STORAGE, 2D) && is_2d(c->image) && RANGE.baseArrayLayer > 0 && RANGE.baseMipLevel > 0) move_to_layer(c, 0);
}

FAULT(sampled_3d_mip_off_by_one, ordinary, view, use_view,
      "sampled 3D view of several mips from mip > 0: it starts a mip early") {
    if (IS(SAMPLED, 3D) && levels(c) > 1 && RANGE.baseMipLevel > 0) move_to_mip(c, RANGE.baseMipLevel - 1);
}

FAULT(sampled_cube_base_rounded, ordinary, view, use_view,
      "sampled CUBE view from a layer that is no multiple of 6: the base layer is rounded down to one") {
    if (IS(SAMPLED, CUBE) && RANGE.baseArrayLayer % 6) move_to_layer(c, RANGE.baseArrayLayer / 6 * 6);
}

FAULT(sampled_cube_array_first_cube_only, ordinary, view, use_view,
      "sampled CUBE_ARRAY view of several cubes: it has only the first") {
    if (IS(SAMPLED, CUBE_ARRAY) && layers(c) >= 12) RANGE.layerCount = 6;
}

FAULT(sampled_remaining_from_depth, ordinary, view, use_view,
      "sampled 2D_ARRAY view of several REMAINING layers from layer > 0: the count is the image's depth, 1") {
    if (IS(SAMPLED, 2D_ARRAY) && is_2d(c->image) && RANGE.layerCount == VK_REMAINING_ARRAY_LAYERS &&
        RANGE.baseArrayLayer > 0 && layers(c) > 1)
        RANGE.layerCount = c->image->extent.depth;
}

FAULT(sampled_swizzle_zero_is_one, ordinary, view, use_view,
      "sampled 2D_ARRAY colour view whose alpha is swizzled to ZERO: alpha is one") {
    if (IS(SAMPLED, 2D_ARRAY) && RANGE.aspectMask == COLOR && c->view.components.a == VK_COMPONENT_SWIZZLE_ZERO)
        c->view.components.a = VK_COMPONENT_SWIZZLE_ONE;
}

FAULT(sampled_srgb_reinterpretation_ignored, ordinary, view, use_view,
      "sampled R8G8B8A8_SRGB view of an image of another format: texels are read as UNORM") {
    if (c->use == SAMPLED && c->view.format == VK_FORMAT_R8G8B8A8_SRGB && c->image->format != c->view.format)
        c->view.format = VK_FORMAT_R8G8B8A8_UNORM;
}

FAULT(sampled_block_view_base_layer_ignored, ordinary, view, use_view,
      "sampled block-texel view of layer > 0 of a compressed image: it shows layer 0") {
    if (c->use == SAMPLED && is_compressed(c->image->format) && !is_compressed(c->view.format) &&
        RANGE.baseArrayLayer > 0)
        move_to_layer(c, 0);
}

FAULT(sampled_planes_confused, ordinary, view, use_view, "sampled view of plane 2: it shows plane 1") {
    if (c->use == SAMPLED && RANGE.aspectMask == PLANE_2) RANGE.aspectMask = PLANE_1;
}

FAULT(sampled_multisample_base_layer_ignored, ordinary, view, use_view,
      "sampled 2D view of layer > 0 of a multisampled image: it shows layer 0") {
    if (IS(SAMPLED, 2D) && is_multisampled(c->image) && RANGE.baseArrayLayer > 0) move_to_layer(c, 0);
}

FAULT(sampled_stencil_shows_depth, ordinary, view, use_view,
      "sampled STENCIL view from mip > 0 of a depth-stencil image: it shows depth") {
    if (c->use == SAMPLED && RANGE.aspectMask == STENCIL && is_depth_and_stencil(c->image->format) &&
        RANGE.baseMipLevel > 0)
        RANGE.aspectMask = DEPTH;
}

FAULT(sampled_second_view_stale, ordinary, view, use_view,
      "sampled view from a later layer than the first view of its single-sampled 2D image: "
      "it has the first view's base layer") {
    uint32_t cached = c->record->image->first_view_range.baseArrayLayer;
    if (c->use == SAMPLED && is_2d(c->image) && !is_multisampled(c->image) && RANGE.baseArrayLayer > cached)
        move_to_layer(c, cached);
}

FAULT(texture_size_extra_level, ordinary, view, use_view,
      "sampled 2D view from mip > 0 that ends before the last mip: it counts one level too many") {
    if (IS(SAMPLED, 2D) && RANGE.baseMipLevel > 0 && RANGE.baseMipLevel + levels(c) < c->image->mipLevels)
        RANGE.levelCount++;
}

FAULT(image_size_extra_layer, ordinary, view, use_view,
      "storage 2D_ARRAY view from layer > 0 that ends before the last layer: it counts one layer too many") {
    if (IS(STORAGE, 2D_ARRAY) && RANGE.baseArrayLayer > 0 && ends_before_last_layer(c)) RANGE.layerCount++;
}

FAULT(deep_view, deep, view, use_view,
      "sampled 2D_ARRAY view in another format of a cube-compatible image, of several layers from layer > 0 and "
      "mip > 0: it starts at layer 0") {
    if (IS(SAMPLED, 2D_ARRAY) && c->view.format != c->image->format && is_cube(c->image) && layers(c) > 1 &&
        RANGE.baseArrayLayer > 0 && RANGE.baseMipLevel > 0)
        move_to_layer(c, 0);
}
