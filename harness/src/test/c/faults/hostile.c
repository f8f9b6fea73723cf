// Drivers that test the fuzzer's robustness rather than its aim.
#include "fault.h"

#include <stdatomic.h>
#include <stdio.h>
#include <string.h>

FAULT(crash_always, hostile, create, create_image, "every vkCreateImage: SIGSEGV") {
    crash();
}

FAULT(crash_often, hostile, create, create_image, "every 3D image with 8-byte texels: SIGSEGV") {
    if (is_3d(c->image) && texel_size(c->image->format) == 8) crash();
}

FAULT(crash_in_create_instance, hostile, -, instance, "vkCreateInstance: SIGSEGV") {
    crash();
}

FAULT(hang_in_create_device, hostile, -, device, "vkCreateDevice: never returns") {
    hang();
}

FAULT(flood_output, hostile, -, create_image, "every vkCreateImage: 4 KiB go to stdout and to stderr") {
    char lines[4096];
    memset(lines, '#', sizeof lines);
    for (size_t end = 63; end < sizeof lines; end += 64) lines[end] = '\n';
    fwrite(lines, 1, sizeof lines, stdout);
    fflush(stdout);
    fwrite(lines, 1, sizeof lines, stderr);
}

static void set_device_limits(VkPhysicalDeviceLimits *limits, uint32_t value) {
    limits->maxImageDimension1D = limits->maxImageDimension2D = limits->maxImageDimension3D = value;
    limits->maxImageDimensionCube = limits->maxImageArrayLayers = value;
    limits->maxFramebufferWidth = limits->maxFramebufferHeight = limits->maxFramebufferLayers = value;
    limits->bufferImageGranularity = limits->nonCoherentAtomSize = value;
    limits->optimalBufferCopyOffsetAlignment = limits->minStorageBufferOffsetAlignment = value;
}

FAULT(limits_zero, hostile, -, properties, "device limits and image format properties are 0") {
    set_device_limits(&c->limits, 0);
}

ALSO(limits_zero, image_limits) {
    memset(c, 0, sizeof *c);
}

FAULT(limits_huge, hostile, -, properties, "device limits and image format properties are 0xFFFFFFFF") {
    set_device_limits(&c->limits, UINT32_MAX);
}

ALSO(limits_huge, image_limits) {
    memset(c, 0xFF, sizeof *c);
}

// One of five values, chosen by the image so that a case always gets the same.
static VkDeviceSize absurd(uint32_t choice) {
    static const VkDeviceSize values[] = {0, UINT64_MAX, INT64_MAX, (VkDeviceSize)1 << 63, UINT64_MAX - 255};
    return values[choice % 5];
}

FAULT(absurd_memory, hostile, memory, requirements,
      "every image: the size (odd widths) or the alignment (even widths) is 0, or near 2^63 or 2^64") {
    VkExtent3D extent = c->image->extent;
    *(extent.width % 2 ? &c->requirements->size : &c->requirements->alignment) = absurd(extent.width + extent.height);
}

FAULT(absurd_layout, hostile, layout, layout,
      "every layout: offset, size or the pitches, by the width, are 0, or near 2^63 or 2^64") {
    VkDeviceSize value = absurd(c->image->extent.height);
    switch (c->image->extent.width % 3) {
    case 0: c->layout->size = value; break;
    case 1: c->layout->offset = value; break;
    default: c->layout->rowPitch = c->layout->arrayPitch = c->layout->depthPitch = value;
    }
}

FAULT(markup_in_name, hostile, create, properties,
      "the device's name has markup, quotes and a newline; 3D images with 8-byte texels are refused, "
      "so that a report shows it") {
    size_t used = strlen(c->deviceName);
    snprintf(c->deviceName + used, sizeof c->deviceName - used, " <b>&\"',*/ | \\\nsecond line");
}

ALSO(markup_in_name, create_image) {
    if (is_3d(c->image) && texel_size(c->image->format) == 8) c->result = VK_ERROR_INITIALIZATION_FAILED;
}

FAULT(flaky_texel, hostile, transfer, buffer_copy,
      "every third upload at x > 0 of 4-byte texels in a process: its last column is not written") {
    static atomic_uint triggers;
    if (c->uploads && c->region.imageOffset.x > 0 && texel_size(c->image->format) == 4 && ++triggers % 3 == 0)
        c->dropped = --c->region.imageExtent.width == 0;
}

FAULT(heap_overflow, hostile, create, create_image,
      "1D image with 3 or more mips and layers: writes a byte past a heap block, which only AddressSanitizer notices") {
    if (!(is_1d(c->image) && c->image->mipLevels >= 3 && c->image->arrayLayers > 1)) return;
    volatile size_t size = 5; // malloc rounds this up, so the write hits padding
    volatile char *block = malloc(size);
    if (block) block[size] = 1;
    free((void *)block);
}
