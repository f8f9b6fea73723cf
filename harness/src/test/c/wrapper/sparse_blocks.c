// Imitates sparse binding. At each barrier the queue stops, and the host copies between the blocks of the images and
// the pages that they are bound to. One thread does all this, and it waits only through vkQueueWaitIdle.
#include "sparse.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MOST_BLOCKS = 4096, MOST_STOPS = 4096 };

typedef struct {
    VkImageSubresource subresource;
    VkOffset3D at; // in blocks
    uint8_t *page; // NULL while it is unbound
    bool detached, written;
} Block;

typedef struct Sparse {
    VkDevice device;
    VkImage handle;
    VkImageCreateInfo info;
    VkDeviceMemory memory;
    uint8_t *bytes;
    bool used, opaque, lost;
    Block *blocks;
    uint32_t count;
    struct Sparse *next;
} Sparse;

static Sparse *images;

// The queue signals the first event, and waits for the second.
static struct {
    VkDevice device;
    VkEvent reached, settled;
} stops[MOST_STOPS];
static uint32_t stop_count;

static Sparse **place_of(VkImage handle) {
    Sparse **place = &images;
    while (*place && (*place)->handle != handle) place = &(*place)->next;
    return place;
}

static void list_blocks(Sparse *image) {
    VkSparseImageMemoryRequirements parts = sparse_requirements(&image->info);
    if (parts.imageMipTailOffset / BLOCK_BYTES > MOST_BLOCKS) return;
    image->blocks = calloc(parts.imageMipTailOffset / BLOCK_BYTES, sizeof(Block));
    for (uint32_t mip = 0; mip < parts.imageMipTailFirstLod; mip++) {
        VkExtent3D n = blocks_in(&image->info, mip_extent(&image->info, mip));
        for (uint32_t i = 0; i < n.width * n.height * n.depth * image->info.arrayLayers; i++) {
            uint32_t slice = i / n.width / n.height;
            image->blocks[image->count++] = (Block){.subresource = {VK_IMAGE_ASPECT_COLOR_BIT, mip, slice / n.depth},
                                                    .at = {i % n.width, i / n.width % n.height, slice % n.depth}};
        }
    }
}

void back_sparse_image(VkDevice device, VkImage handle, const VkImageCreateInfo *info) {
    VkMemoryRequirements needs;
    real.GetImageMemoryRequirements(device, handle, &needs);
    VkMemoryAllocateInfo own = {.sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, .allocationSize = needs.size};
    VkDeviceMemory memory;
    if (needs.size > MOST_BLOCKS * BLOCK_BYTES || real.AllocateMemory(device, &own, NULL, &memory) != VK_SUCCESS) return;
    Sparse *image = malloc(sizeof *image);
    *image = (Sparse){.device = device, .handle = handle, .info = *info, .memory = memory, .next = images};
    images = image;
    real.BindImageMemory(device, handle, memory, 0);
    real.MapMemory(device, memory, 0, VK_WHOLE_SIZE, 0, (void **)&image->bytes);
    if (info->flags & VK_IMAGE_CREATE_SPARSE_RESIDENCY_BIT) list_blocks(image);
}

void drop_sparse_image(VkImage handle) {
    Sparse **place = place_of(handle), *image = *place;
    if (!image) return;
    *place = image->next;
    real.FreeMemory(image->device, image->memory, NULL);
    free(image->blocks);
    free(image);
}

typedef enum { COMPARE, STORE, LOAD } Move;

static uint32_t within(uint32_t side, uint32_t block, int32_t at) {
    return side - at * block < block ? side - at * block : block;
}

// Returns whether the block differs from its page, if it is asked to compare. Without a page it loads zeros.
static bool move(const Sparse *image, const Block *block, Move what) {
    VkSubresourceLayout layout;
    real.GetImageSubresourceLayout(image->device, image->handle, &block->subresource, &layout);
    VkExtent3D shape = block_shape(&image->info), mip = mip_extent(&image->info, block->subresource.mipLevel);
    size_t texel = texel_size(image->info.format), length = texel * within(mip.width, shape.width, block->at.x);
    for (size_t z = 0; z < within(mip.depth, shape.depth, block->at.z); z++) {
        for (size_t y = 0; y < within(mip.height, shape.height, block->at.y); y++) {
            uint8_t *row = image->bytes + layout.offset + (block->at.z * shape.depth + z) * layout.depthPitch +
                           (block->at.y * shape.height + y) * layout.rowPitch + block->at.x * shape.width * texel;
            size_t paged = (z * shape.height + y) * shape.width * texel;
            if (!block->page) memset(row, 0, length);
            else if (what == LOAD) memcpy(row, block->page + paged, length);
            else if (what == STORE) memcpy(block->page + paged, row, length);
            else if (memcmp(row, block->page + paged, length)) return true;
        }
    }
    return false;
}

static bool needs_settling(const Sparse *image) { return image->used && (image->lost || (image->count && !image->opaque)); }

static void settle_block(const Sparse *image, Block *block, Move what) {
    sparse_settle_call call = {&image->info, block->subresource, block->page != NULL, block->detached};
    RUN_HOOK(sparse_settle, &call);
    if (call.left_alone) return;
    if (what == COMPARE) block->written = block->page && move(image, block, COMPARE);
    else if (what == LOAD || block->written) move(image, block, what);
}

// A page is written only after all of its blocks have been compared, or the others would seem written too.
static void settle(void) {
    for (Move what = COMPARE; what <= LOAD; what++) {
        for (Sparse *image = images; image; image = image->next) {
            if (!needs_settling(image)) continue;
            for (uint32_t i = 0; i < image->count && !image->opaque; i++) settle_block(image, &image->blocks[i], what);
            if (!image->lost) continue;
            VkImageSubresource last = {VK_IMAGE_ASPECT_COLOR_BIT, image->info.mipLevels - 1, image->info.arrayLayers - 1};
            VkSubresourceLayout layout;
            real.GetImageSubresourceLayout(image->device, image->handle, &last, &layout);
            memset(image->bytes + layout.offset, 0, texel_size(image->info.format));
        }
    }
}

static void bind_block(Sparse *image, const sparse_bind_call *call) {
    for (Block *block = image->blocks; block < image->blocks + image->count; block++) {
        if (memcmp(&block->subresource, &call->subresource, sizeof call->subresource) ||
            memcmp(&block->at, &call->at, sizeof call->at))
            continue;
        block->page = call->page, block->detached = call->detached;
        move(image, block, LOAD);
    }
}

static void bind_region(Sparse *image, const VkSparseImageMemoryBind *region) {
    uint8_t *pages = NULL;
    if (region->memory) real.MapMemory(image->device, region->memory, region->memoryOffset, VK_WHOLE_SIZE, 0, (void **)&pages);
    VkExtent3D shape = block_shape(&image->info), n = blocks_in(&image->info, region->extent);
    for (uint32_t i = 0; i < n.width * n.height * n.depth; i++) {
        VkOffset3D at = {region->offset.x / shape.width + i % n.width, region->offset.y / shape.height + i / n.width % n.height,
                         region->offset.z / shape.depth + i / n.width / n.height};
        sparse_bind_call call = {.image = &image->info, .region = region, .shape = shape, .in_use = image->used,
                                 .subresource = region->subresource, .at = at,
                                 .page = pages ? pages + (size_t)i * BLOCK_BYTES : NULL};
        RUN_HOOK(sparse_bind, &call);
        if (!call.skipped) bind_block(image, &call);
    }
}

static void bind_opaque(Sparse *image, const VkSparseImageOpaqueMemoryBindInfo *info) {
    VkDeviceSize tails = sparse_requirements(&image->info).imageMipTailOffset;
    for (uint32_t i = 0; i < info->bindCount; i++) {
        image->opaque |= info->pBinds[i].resourceOffset < tails;
        opaque_bind_call call = {&image->info, &info->pBinds[i], info->bindCount, tails, false};
        RUN_HOOK(opaque_bind, &call);
        image->lost |= call.lost && texel_size(image->info.format) && image->info.samples == VK_SAMPLE_COUNT_1_BIT;
    }
}

VkResult bind_sparse(VkQueue queue, uint32_t count, const VkBindSparseInfo *infos, VkFence fence) {
    settle();
    for (const VkBindSparseInfo *info = infos; info < infos + count; info++) {
        for (uint32_t i = 0; i < info->imageOpaqueBindCount; i++) {
            Sparse *image = *place_of(info->pImageOpaqueBinds[i].image);
            if (image) bind_opaque(image, &info->pImageOpaqueBinds[i]);
        }
        for (uint32_t i = 0; i < info->imageBindCount; i++) {
            Sparse *image = *place_of(info->pImageBinds[i].image);
            for (uint32_t j = 0; image && j < info->pImageBinds[i].bindCount; j++)
                bind_region(image, &info->pImageBinds[i].pBinds[j]);
        }
    }
    return fence ? real.QueueSubmit(queue, 0, NULL, fence) : VK_SUCCESS;
}

void use_sparse_image(VkImage handle) {
    Sparse *image = *place_of(handle);
    if (!image || image->used) return;
    // The host may have written to the pages since they were bound.
    for (uint32_t i = 0; i < image->count; i++) move(image, &image->blocks[i], LOAD);
    image->used = true;
}

void settle_at(VkCommandBuffer commands) {
    const Sparse *image = images;
    while (image && !needs_settling(image)) image = image->next;
    if (!image || stop_count == MOST_STOPS) return;
    VkEventCreateInfo info = {.sType = VK_STRUCTURE_TYPE_EVENT_CREATE_INFO};
    stops[stop_count].device = image->device;
    real.CreateEvent(image->device, &info, NULL, &stops[stop_count].reached);
    real.CreateEvent(image->device, &info, NULL, &stops[stop_count].settled);
    real.CmdSetEvent(commands, stops[stop_count].reached, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT);
    real.CmdWaitEvents(commands, 1, &stops[stop_count++].settled, VK_PIPELINE_STAGE_HOST_BIT,
                       VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, 0, NULL, 0, NULL, 0, NULL);
}

static void serve_stops(VkQueue queue) {
    VkDevice device = stops[stop_count - 1].device;
    VkFence done;
    real.CreateFence(device, &(VkFenceCreateInfo){.sType = VK_STRUCTURE_TYPE_FENCE_CREATE_INFO}, NULL, &done);
    real.QueueSubmit(queue, 0, NULL, done);
    // The commands of an earlier stop may have been dropped.
    for (uint32_t next = 0; real.GetFenceStatus(device, done) != VK_SUCCESS; usleep(20)) {
        for (uint32_t i = next; i < stop_count; i++) {
            if (real.GetEventStatus(stops[i].device, stops[i].reached) != VK_EVENT_SET) continue;
            settle();
            real.SetEvent(stops[i].device, stops[i].settled);
            next = i + 1;
        }
    }
    real.QueueWaitIdle(queue);
    real.DestroyFence(device, done, NULL);
}

static bool submitted;

void note_submit(void) {
    if (stop_count) submitted = true;
}

VkResult settle_and_wait(VkQueue queue) {
    // After a bind there may be commands that are still being recorded.
    if (submitted && stop_count) {
        serve_stops(queue);
        for (; stop_count; stop_count--) {
            real.DestroyEvent(stops[stop_count - 1].device, stops[stop_count - 1].reached, NULL);
            real.DestroyEvent(stops[stop_count - 1].device, stops[stop_count - 1].settled, NULL);
        }
    }
    submitted = false;
    return real.QueueWaitIdle(queue);
}
