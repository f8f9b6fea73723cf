// Faults in memory that images share.
#include "fault.h"

#define BOUND (&c->image->info)

static bool is_optimal(ImageInfo image) { return image->tiling == VK_IMAGE_TILING_OPTIMAL; }
static bool is_alias(ImageInfo image) { return image->flags & VK_IMAGE_CREATE_ALIAS_BIT; }

// The harness keeps guards between images that it accesses, and gives those that it does not an offset above 0.
static bool lies_over_earlier(const bind_call *c) { return c->before && !c->offset && !c->before->bind_offset; }

FAULT(alias_twin_unshared, ordinary, transfer, bind,
      "optimal ALIAS image with mips, bound over its twin: it gets memory of its own") {
    c->unshared = lies_over_earlier(c) && is_alias(BOUND) && is_optimal(BOUND) && BOUND->mipLevels > 1;
}

FAULT(alias_buffer_unshared, ordinary, layout, bind,
      "linear image with several rows under a buffer: it gets memory of its own") {
    c->unshared = c->allocation->starts_with_buffer && is_linear(BOUND) && BOUND->extent.height > 1;
}

FAULT(neighbour_offset_rounded_down, ordinary, transfer, bind,
      "3D image bound right after another 3D image: it starts where that one does") {
    if (!c->before || !is_3d(BOUND) || !is_3d(&c->before->info)) return;
    VkMemoryRequirements needs;
    real.GetImageMemoryRequirements(c->before->device, c->before->handle, &needs);
    if (c->offset - (c->before->bind_offset + needs.size) < needs.alignment) c->offset = c->before->bind_offset;
}

FAULT(reused_memory_keeps_upload, ordinary, transfer, bind,
      "1D image over an image of another type: uploads to it are lost") {
    if (lies_over_earlier(c) && is_1d(BOUND) && !is_1d(&c->before->info)) c->image->marked = true;
    if (lies_over_earlier(c) && !is_1d(BOUND) && is_1d(&c->before->info)) c->before->marked = true;
}

ALSO(reused_memory_keeps_upload, buffer_copy) {
    const Image *image = recall(IMAGE_RECORD, c->handle);
    if (c->uploads && image->marked) c->dropped = true;
}

FAULT(import_dedicated_unshared, ordinary, transfer, allocate,
      "dedicated import of a file descriptor for an optimal image: it gets memory of its own") {
    c->unshared = c->allocation->of_file && c->dedicated && is_optimal(c->dedicated);
}

FAULT(import_on_second_device_unshared, ordinary, transfer, bind,
      "3D image in an import from another device: it gets memory of its own") {
    c->unshared = c->allocation->of_other_device && is_3d(BOUND);
}

static void lose_last_layer(const barrier_call *c) {
    if (!texel_size(c->image->format)) return;
    real.CmdClearColorImage(c->command.commands, c->barrier.image, c->barrier.newLayout, &(VkClearColorValue){0}, 1,
                            &(VkImageSubresourceRange){COLOR, 0, 1, c->image->arrayLayers - 1, 1});
}

FAULT(external_acquire_loses_layer, ordinary, transfer, barrier,
      "colour image with layers that is acquired from the external queue family: its last layer is lost") {
    if (c->barrier.srcQueueFamilyIndex == VK_QUEUE_FAMILY_EXTERNAL && c->image->arrayLayers > 1) lose_last_layer(c);
}

FAULT(foreign_release_loses_content, ordinary, transfer, barrier,
      "colour image with mips that is released to the foreign queue family: its first mip is lost") {
    if (c->barrier.dstQueueFamilyIndex == VK_QUEUE_FAMILY_FOREIGN_EXT && c->image->mipLevels > 1) lose_last_layer(c);
}
