// Faults in the creation of images and views.
#include "fault.h"

#include <stdatomic.h>

FAULT(create_crash, ordinary, create, create_image, "3D image with 8-byte texels, deeper than wide: SIGSEGV") {
    if (is_3d(c->image) && texel_size(c->image->format) == 8 && c->image->extent.depth > c->image->extent.width)
        crash();
}

FAULT(create_hang, ordinary, create, create_image,
      "cube-compatible depth or stencil image with 3 or more mips: never returns") {
    if (is_cube(c->image) && is_depth_or_stencil(c->image->format) && c->image->mipLevels >= 3) hang();
}

FAULT(create_refused, ordinary, create, create_image,
      "1D image with 16-byte texels and 3 or more layers: VK_ERROR_INITIALIZATION_FAILED") {
    if (is_1d(c->image) && texel_size(c->image->format) == 16 && c->image->arrayLayers >= 3)
        c->result = VK_ERROR_INITIALIZATION_FAILED;
}

static atomic_bool armed;

FAULT(create_crash_after_history, ordinary, create, create_image,
      "multisampled depth or stencil image with 3 or more layers, once a 1D image with mips and layers was destroyed: "
      "SIGSEGV") {
    if (armed && is_multisampled(c->image) && is_depth_or_stencil(c->image->format) && c->image->arrayLayers >= 3)
        crash();
}

ALSO(create_crash_after_history, destroy_image) {
    if (is_1d(c->image) && c->image->mipLevels > 1 && c->image->arrayLayers > 1) armed = true;
}

FAULT(create_view_abort, ordinary, create, create_view, "1D_ARRAY view from mip > 0 and layer > 1: abort") {
    const VkImageSubresourceRange *range = &c->view->subresourceRange;
    if (c->view->viewType == VK_IMAGE_VIEW_TYPE_1D_ARRAY && range->baseMipLevel > 0 && range->baseArrayLayer > 1)
        abort();
}

FAULT(create_view_refused, ordinary, create, create_view,
      "CUBE view from mip > 0 and layer > 0: VK_ERROR_INITIALIZATION_FAILED") {
    const VkImageSubresourceRange *range = &c->view->subresourceRange;
    if (c->view->viewType == VK_IMAGE_VIEW_TYPE_CUBE && range->baseMipLevel > 0 && range->baseArrayLayer > 0)
        c->result = VK_ERROR_INITIALIZATION_FAILED;
}

FAULT(deep_create_crash, deep, create, create_image,
      "cube-compatible mutable image with 2-byte texels, an odd width, 3 or more mips and 7 or more layers: SIGSEGV") {
    if (is_cube(c->image) && is_mutable(c->image) && texel_size(c->image->format) == 2 && c->image->extent.width % 2 &&
        c->image->mipLevels >= 3 && c->image->arrayLayers >= 7)
        crash();
}
