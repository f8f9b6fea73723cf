// The sparse images that the wrapper imitates. Each is an ordinary image of SwiftShader in memory of its own.
#pragma once
#include "hooks.h"

enum {
    SPARSE_FLAGS =
        VK_IMAGE_CREATE_SPARSE_BINDING_BIT | VK_IMAGE_CREATE_SPARSE_RESIDENCY_BIT | VK_IMAGE_CREATE_SPARSE_ALIASED_BIT,
    BLOCK_BYTES = 1 << 16,
};

// The standard shape of a block, in texels.
VkExtent3D block_shape(const VkImageCreateInfo *image);
VkExtent3D mip_extent(const VkImageCreateInfo *image, uint32_t mip);
VkExtent3D blocks_in(const VkImageCreateInfo *image, VkExtent3D texels);
// The blocks come first, and then a tail for each layer.
VkSparseImageMemoryRequirements sparse_requirements(const VkImageCreateInfo *image);

// Gives a new sparse image its memory, and takes that back.
void back_sparse_image(VkDevice device, VkImage handle, const VkImageCreateInfo *info);
void drop_sparse_image(VkImage handle);
VkResult bind_sparse(VkQueue queue, uint32_t count, const VkBindSparseInfo *infos, VkFence fence);
VkResult settle_and_wait(VkQueue queue);
void note_submit(void);
// Both are for a barrier that has just been recorded.
void use_sparse_image(VkImage handle);
void settle_at(VkCommandBuffer commands);
