// Faults in memory requirements.
#include "fault.h"

FAULT(memory_alignment, ordinary, memory, requirements,
      "mutable 3D image with 2-byte texels: the alignment is three times a power of two") {
    if (is_3d(c->image) && is_mutable(c->image) && texel_size(c->image->format) == 2) c->requirements->alignment *= 3;
}

FAULT(memory_no_type, ordinary, memory, requirements,
      "multisampled image with 1-byte texels and layers: memoryTypeBits is 0") {
    if (is_multisampled(c->image) && texel_size(c->image->format) == 1 && c->image->arrayLayers > 1)
        c->requirements->memoryTypeBits = 0;
}

FAULT(memory_queries_disagree, ordinary, memory, requirements,
      "cube-compatible image with 1-byte texels and mips: vkGetDeviceImageMemoryRequirements gives a larger size") {
    if (c->without_image && is_cube(c->image) && texel_size(c->image->format) == 1 && c->image->mipLevels > 1)
        c->requirements->size += c->requirements->alignment;
}

FAULT(memory_too_small, ordinary, layout, requirements,
      "linear 2x2 or larger image with 16-byte texels and even sides: the memory size leaves out the last texel") {
    VkExtent3D extent = c->image->extent;
    // With even sides SwiftShader pads nothing, so it overruns by one texel and no more.
    if (is_linear(c->image) && texel_size(c->image->format) == 16 && extent.width % 2 == 0 && extent.height % 2 == 0)
        c->requirements->size = ((VkDeviceSize)extent.width * extent.height - 1) * 16;
}

FAULT(memory_size_wraps, ordinary, memory, requirements,
      "2D image with layers that needs 4 GiB or more, which this driver allows: the size wraps at 32 bits") {
    if (is_2d(c->image) && c->image->arrayLayers > 1) c->requirements->size &= UINT32_MAX;
}

ALSO(memory_size_wraps, image_limits) {
    c->maxResourceSize = (VkDeviceSize)1 << 40;
}
