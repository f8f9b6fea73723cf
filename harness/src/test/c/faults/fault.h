// How a fault is declared, and the words that triggers and effects are written in.
#pragma once
#include "hooks.h"

#include <stdlib.h>
#include <unistd.h>

// Begins the body that acts at `hook` when the library is named after `id`. Its call is `c`.
// The function is exported so that a native stack trace names the fault.
#define ALSO(id, hook)                                                    \
    EXPORTED void fault_##id##_at_##hook(hook##_call *c);                 \
    __attribute__((constructor)) static void plant_##id##_at_##hook(void) { \
        if (claims_library(#id)) hooks.hook = fault_##id##_at_##hook;     \
    }                                                                     \
    void fault_##id##_at_##hook(__attribute__((unused)) hook##_call *c)

// Declares a fault and begins its first body. The build script reads the list from these declarations.
#ifdef LIST_FAULTS
#define FAULT(id, group, check, hook, description) @ fault @ id @ group @ check @ description @
#else
#define FAULT(id, group, check, hook, description) ALSO(id, hook)
#endif

__attribute__((always_inline)) static inline void crash(void) {
    volatile int *volatile nowhere = NULL;
    *nowhere = 1;
}

__attribute__((always_inline)) static inline void hang(void) {
    for (;;) pause();
}

// For personalities: aborts with a message unless the condition holds.
void require(bool holds, const char *misuse);

#define COLOR VK_IMAGE_ASPECT_COLOR_BIT
#define DEPTH VK_IMAGE_ASPECT_DEPTH_BIT
#define STENCIL VK_IMAGE_ASPECT_STENCIL_BIT
#define PLANE_1 VK_IMAGE_ASPECT_PLANE_1_BIT
#define PLANE_2 VK_IMAGE_ASPECT_PLANE_2_BIT

typedef const VkImageCreateInfo *ImageInfo;

static inline bool is_1d(ImageInfo image) { return image->imageType == VK_IMAGE_TYPE_1D; }
static inline bool is_2d(ImageInfo image) { return image->imageType == VK_IMAGE_TYPE_2D; }
static inline bool is_3d(ImageInfo image) { return image->imageType == VK_IMAGE_TYPE_3D; }
static inline bool is_linear(ImageInfo image) { return image->tiling == VK_IMAGE_TILING_LINEAR; }
static inline bool is_multisampled(ImageInfo image) { return image->samples != VK_SAMPLE_COUNT_1_BIT; }
static inline bool is_cube(ImageInfo image) { return image->flags & VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT; }
static inline bool is_mutable(ImageInfo image) { return image->flags & VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT; }

static inline bool is_among(VkFormat format, VkFormat first, VkFormat last) {
    return first <= format && format <= last;
}

static inline bool is_compressed(VkFormat format) {
    return is_among(format, VK_FORMAT_BC1_RGB_UNORM_BLOCK, VK_FORMAT_ASTC_12x12_SRGB_BLOCK);
}

static inline bool is_depth_or_stencil(VkFormat format) {
    return is_among(format, VK_FORMAT_D16_UNORM, VK_FORMAT_D32_SFLOAT_S8_UINT);
}

static inline bool is_depth_and_stencil(VkFormat format) {
    return is_among(format, VK_FORMAT_D16_UNORM_S8_UINT, VK_FORMAT_D32_SFLOAT_S8_UINT);
}

// Whether this is a UINT or SINT colour format.
bool is_integer(VkFormat format);

// The counts of a range, with REMAINING resolved.
uint32_t levels_in(ImageInfo image, const VkImageSubresourceRange *range);
uint32_t layers_in(ImageInfo image, const VkImageSubresourceRange *range);

// The width of the first mip that a clear covers.
static inline uint32_t cleared_width(const clear_call *c) {
    uint32_t width = c->image->extent.width >> c->range.baseMipLevel;
    return width ? width : 1;
}

// Give a view another base and keep its counts, which REMAINING would not.
void move_to_layer(use_view_call *c, uint32_t layer);
void move_to_mip(use_view_call *c, uint32_t mip);
