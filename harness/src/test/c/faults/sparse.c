// Faults of sparse images. Every driver whose name begins with "sparse-" has such images.
#include "fault.h"

FAULT(sparse_none, personality, -, instance, "no fault: also has sparse images") {}

FAULT(sparse_rebind_layer_ignored, ordinary, transfer, sparse_bind,
      "blocks of layer > 0 that are bound to other memory once the image is in use: those of layer 0 are") {
    if (c->in_use && c->page) c->subresource.arrayLayer = 0;
}

FAULT(sparse_unbind_first_column_only, ordinary, transfer, sparse_bind, "blocks at x > 0 cannot be unbound") {
    c->skipped = !c->page && c->at.x > 0;
}

FAULT(sparse_partial_row_unbound, ordinary, transfer, sparse_bind,
      "a 2D region of several rows of blocks: a partial last row stays as it was") {
    uint32_t end = c->region->offset.y + c->region->extent.height;
    c->skipped = is_2d(c->image) && c->region->extent.height > c->shape.height && (c->at.y + 1) * c->shape.height > end;
}

FAULT(sparse_unbound_keeps_writes, ordinary, transfer, sparse_settle,
      "the unbound blocks of a 3D image keep what is written to them") {
    c->left_alone |= !c->bound && is_3d(c->image);
}

FAULT(sparse_alias_is_a_copy, ordinary, transfer, sparse_bind,
      "an aliased image: a block that is bound anew gets the content of its memory, but never writes to that") {
    c->detached = c->in_use && c->page && c->image->flags & VK_IMAGE_CREATE_SPARSE_ALIASED_BIT;
}

FAULT(sparse_second_range_lost, ordinary, transfer, opaque_bind,
      "several opaque ranges of a colour image in one bind: the last texels have no memory") {
    c->lost = c->range_count > 1;
}

FAULT(sparse_later_tails_lost, ordinary, transfer, opaque_bind,
      "a partially resident image with mips: the mip tails of layers > 0 get no memory") {
    c->lost = c->image->flags & VK_IMAGE_CREATE_SPARSE_RESIDENCY_BIT && c->range_count == 1 && c->image->mipLevels > 1 &&
              c->range->resourceOffset > c->first_tail;
}

FAULT(sparse_wrong_answers, support-set, memory, sparse_query,
      "seven formats: each has one thing wrong in its sparse memory requirements") {
    VkSparseImageMemoryRequirements *all = c->requirements;
    switch (c->image->format) {
    case VK_FORMAT_R8_UNORM: c->properties->aspectMask = DEPTH; break;
    case VK_FORMAT_R8_UINT: c->properties->flags = VK_SPARSE_IMAGE_FORMAT_NONSTANDARD_BLOCK_SIZE_BIT; break;
    case VK_FORMAT_R8_SINT: c->properties->imageGranularity.depth = 0; break;
    case VK_FORMAT_R32G32B32A32_UINT: all->imageMipTailFirstLod = 0; break;
    case VK_FORMAT_R8G8_UNORM: all->imageMipTailSize /= 2; break;
    case VK_FORMAT_R8G8_UINT: all->imageMipTailOffset += all->imageMipTailSize; break;
    case VK_FORMAT_R8G8_SINT: all->imageMipTailFirstLod = c->image->mipLevels; break;
    default: break;
    }
}
