// Drivers that test the fuzzer's robustness rather than its aim.
#include "fault.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <sys/random.h>

static unsigned char random_byte(void) {
    unsigned char byte;
    if (getrandom(&byte, 1, 0) != 1) abort();
    return byte;
}

FAULT(crash_always, hostile, create, create_image, "every vkCreateImage: SIGSEGV") {
    crash();
}

FAULT(crash_often, hostile, create, create_image, "every 3D image with 8-byte texels: SIGSEGV") {
    if (is_3d(c->image) && texel_size(c->image->format) == 8) crash();
}

FAULT(crash_that_differs, hostile, create, create_image,
      "3D image with 8-byte texels: SIGSEGV, SIGABRT or SIGFPE, or by a chance of one in four nothing") {
    if (!(is_3d(c->image) && texel_size(c->image->format) == 8)) return;
    switch (random_byte() % 4) {
    case 0: crash(); break;
    case 1: abort();
    case 2: raise(SIGFPE); break;
    }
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

FAULT(oom_image, hostile, create, create_image, "every vkCreateImage: VK_ERROR_OUT_OF_DEVICE_MEMORY") {
    c->result = VK_ERROR_OUT_OF_DEVICE_MEMORY;
}

FAULT(oom_allocation, hostile, -, allocate, "every vkAllocateMemory: VK_ERROR_OUT_OF_DEVICE_MEMORY") {
    c->result = VK_ERROR_OUT_OF_DEVICE_MEMORY;
}

FAULT(oom_view, hostile, create, create_view, "every vkCreateImageView: VK_ERROR_OUT_OF_HOST_MEMORY") {
    c->result = VK_ERROR_OUT_OF_HOST_MEMORY;
}

FAULT(oom_pipeline, hostile, -, create_pipeline, "every compute or graphics pipeline: VK_ERROR_OUT_OF_HOST_MEMORY") {
    c->result = VK_ERROR_OUT_OF_HOST_MEMORY;
}

FAULT(oom_small_image, hostile, create, create_image,
      "3D image with 8-byte texels, however small: VK_ERROR_OUT_OF_DEVICE_MEMORY") {
    if (is_3d(c->image) && texel_size(c->image->format) == 8) c->result = VK_ERROR_OUT_OF_DEVICE_MEMORY;
}

FAULT(clears_lost_at_random, hostile, transfer, clear,
      "every range of a clear: it is lost, with a chance of one half") {
    c->dropped = random_byte() & 1;
}

// True for one caller among all processes: the one that creates the marker file.
static bool is_first_of_all(void) {
    char beside_library[PATH_MAX];
    const char *marker = getenv("FAULTY_HANG_MARKER");
    if (!marker) {
        Dl_info library;
        if (!dladdr(&hooks, &library)) abort();
        snprintf(beside_library, sizeof beside_library, "%s.hung", library.dli_fname);
        marker = beside_library;
    }
    int file = open(marker, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
    if (file >= 0) close(file);
    return file >= 0;
}

FAULT(hang_once, hostile, create, create_image,
      "the first 3D image with 8-byte texels in any process, which leaves a marker file: never returns") {
    if (is_3d(c->image) && texel_size(c->image->format) == 8 && is_first_of_all()) hang();
}

static atomic_bool destroyed_1d_array;

FAULT(crash_after_history_in_clear, hostile, transfer, clear,
      "colour clear from layer > 0, once a 1D depth or stencil image with layers was destroyed: SIGSEGV; "
      "other colour clears at least 30 wide are lost") {
    if (c->range.aspectMask != COLOR) return;
    if (destroyed_1d_array && c->range.baseArrayLayer > 0) crash();
    if (cleared_width(c) >= 30) c->dropped = true;
}

ALSO(crash_after_history_in_clear, destroy_image) {
    if (is_1d(c->image) && is_depth_or_stencil(c->image->format) && c->image->arrayLayers > 1)
        destroyed_1d_array = true;
}

FAULT(query_crash, hostile, support, image_query, "the question whether a 3D image of 16-byte texels is supported crashes") {
    if (c->query->type == VK_IMAGE_TYPE_3D && texel_size(c->query->format) == 16) crash();
}
