#include "fault.h"

uint32_t texel_size(VkFormat format) {
    // Each run of formats begins after the one before it.
    static const struct {
        VkFormat last;
        uint32_t size;
    } runs[] = {
        {VK_FORMAT_UNDEFINED, 0},
        {VK_FORMAT_R4G4_UNORM_PACK8, 1},
        {VK_FORMAT_A1R5G5B5_UNORM_PACK16, 2},
        {VK_FORMAT_R8_SRGB, 1},
        {VK_FORMAT_R8G8_SRGB, 2},
        {VK_FORMAT_B8G8R8_SRGB, 3},
        {VK_FORMAT_A2B10G10R10_SINT_PACK32, 4},
        {VK_FORMAT_R16_SFLOAT, 2},
        {VK_FORMAT_R16G16_SFLOAT, 4},
        {VK_FORMAT_R16G16B16_SFLOAT, 6},
        {VK_FORMAT_R16G16B16A16_SFLOAT, 8},
        {VK_FORMAT_R32_SFLOAT, 4},
        {VK_FORMAT_R32G32_SFLOAT, 8},
        {VK_FORMAT_R32G32B32_SFLOAT, 12},
        {VK_FORMAT_R32G32B32A32_SFLOAT, 16},
        {VK_FORMAT_R64G64B64A64_SFLOAT, 0}, // SwiftShader has none of the 64-bit formats
        {VK_FORMAT_E5B9G9R9_UFLOAT_PACK32, 4},
    };
    for (size_t i = 0; i < sizeof runs / sizeof *runs; i++) {
        if (format <= runs[i].last) return runs[i].size;
    }
    return format == VK_FORMAT_A4R4G4B4_UNORM_PACK16 || format == VK_FORMAT_A4B4G4R4_UNORM_PACK16 ? 2 : 0;
}

// Whether `format` is among those from `first` to `last`, and at the place of UINT or SINT in their runs.
static bool is_integer_in(VkFormat format, VkFormat first, VkFormat last, uint32_t run, uint32_t place_of_uint) {
    return is_among(format, first, last) && (format - first) % run - place_of_uint < 2;
}

bool is_integer(VkFormat format) {
    return is_integer_in(format, VK_FORMAT_R8_UNORM, VK_FORMAT_A8B8G8R8_SRGB_PACK32, 7, 4) ||
           is_integer_in(format, VK_FORMAT_A2R10G10B10_UNORM_PACK32, VK_FORMAT_A2B10G10R10_SINT_PACK32, 6, 4) ||
           is_integer_in(format, VK_FORMAT_R16_UNORM, VK_FORMAT_R16G16B16A16_SFLOAT, 7, 4) ||
           is_integer_in(format, VK_FORMAT_R32_UINT, VK_FORMAT_R64G64B64A64_SFLOAT, 3, 0);
}

uint32_t levels_in(ImageInfo image, const VkImageSubresourceRange *range) {
    return range->levelCount == VK_REMAINING_MIP_LEVELS ? image->mipLevels - range->baseMipLevel : range->levelCount;
}

uint32_t layers_in(ImageInfo image, const VkImageSubresourceRange *range) {
    bool remaining = range->layerCount == VK_REMAINING_ARRAY_LAYERS;
    return remaining ? image->arrayLayers - range->baseArrayLayer : range->layerCount;
}

void move_to_layer(use_view_call *c, uint32_t layer) {
    VkImageSubresourceRange *range = &c->view.subresourceRange;
    range->layerCount = layers_in(c->image, range);
    range->baseArrayLayer = layer;
}

void move_to_mip(use_view_call *c, uint32_t mip) {
    VkImageSubresourceRange *range = &c->view.subresourceRange;
    range->levelCount = levels_in(c->image, range);
    range->baseMipLevel = mip;
}
