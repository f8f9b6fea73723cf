// The discrete personality's three queue families, all backed by SwiftShader's one queue.
#include "discrete.h"

enum { GRANULARITY = 8, LOADER_MAGIC = 0x01CDC0DE };

// Each family has a handle of its own, by which the validation layer knows it. The loader owns the first word.
typedef struct {
    uintptr_t loader;
    VkQueue backing; // null if the device was created without this family
} Queue;

static void GetPhysicalDeviceQueueFamilyProperties2(VkPhysicalDevice gpu, uint32_t *count,
                                                    VkQueueFamilyProperties2 *families) {
    if (!families || *count > FAMILY_COUNT) *count = FAMILY_COUNT;
    if (!families || !*count) return;
    for (uint32_t i = 0; i < *count; i++) {
        real.GetPhysicalDeviceQueueFamilyProperties2(gpu, &(uint32_t){1}, &families[i]);
    }
    VkQueueFamilyProperties *transfer = &families[TRANSFER_FAMILY].queueFamilyProperties;
    transfer->queueFlags = VK_QUEUE_TRANSFER_BIT;
    transfer->minImageTransferGranularity = (VkExtent3D){GRANULARITY, GRANULARITY, GRANULARITY};
    if (*count > COMPUTE_FAMILY) {
        families[COMPUTE_FAMILY].queueFamilyProperties.queueFlags = VK_QUEUE_COMPUTE_BIT | VK_QUEUE_TRANSFER_BIT;
    }
}

static void GetPhysicalDeviceQueueFamilyProperties(VkPhysicalDevice gpu, uint32_t *count,
                                                   VkQueueFamilyProperties *families) {
    VkQueueFamilyProperties2 all[FAMILY_COUNT] = {0};
    for (uint32_t i = 0; i < FAMILY_COUNT; i++) all[i].sType = VK_STRUCTURE_TYPE_QUEUE_FAMILY_PROPERTIES_2;
    GetPhysicalDeviceQueueFamilyProperties2(gpu, count, families ? all : NULL);
    for (uint32_t i = 0; families && i < *count; i++) families[i] = all[i].queueFamilyProperties;
}

static VkResult CreateDevice(VkPhysicalDevice gpu, const VkDeviceCreateInfo *info,
                             const VkAllocationCallbacks *allocator, VkDevice *device) {
    uint32_t families = 0;
    for (uint32_t i = 0; i < info->queueCreateInfoCount; i++) {
        const VkDeviceQueueCreateInfo *queue = &info->pQueueCreateInfos[i];
        require(queue->queueFamilyIndex < FAMILY_COUNT && queue->queueCount == 1,
                "request of a queue that does not exist");
        families |= 1u << queue->queueFamilyIndex;
    }
    require(families, "device without a queue");
    VkDeviceQueueCreateInfo only_queue = info->pQueueCreateInfos[0];
    only_queue.queueFamilyIndex = 0;
    VkDeviceCreateInfo backing = *info;
    backing.queueCreateInfoCount = 1;
    backing.pQueueCreateInfos = &only_queue;
    VkResult result = real.CreateDevice(gpu, &backing, allocator, device);
    if (result != VK_SUCCESS) return result;
    Queue *queues = remember(FAMILIES_RECORD, *device, FAMILY_COUNT * sizeof *queues);
    for (uint32_t i = 0; i < FAMILY_COUNT; i++) {
        queues[i].loader = LOADER_MAGIC;
        if (families >> i & 1) real.GetDeviceQueue(*device, 0, 0, &queues[i].backing);
    }
    return result;
}

static Queue *require_family(VkDevice device, uint32_t family) {
    Queue *queues = recall(FAMILIES_RECORD, device);
    require(family < FAMILY_COUNT && queues[family].backing,
            "use of a queue family that the device was created without");
    return &queues[family];
}

static void GetDeviceQueue(VkDevice device, uint32_t family, uint32_t index, VkQueue *queue) {
    *queue = (VkQueue)require_family(device, family);
    require(index == 0, "use of a queue that does not exist");
}

static VkResult QueueSubmit(VkQueue queue, uint32_t count, const VkSubmitInfo *submits, VkFence fence) {
    return real.QueueSubmit(((Queue *)queue)->backing, count, submits, fence);
}

static VkResult QueueSubmit2(VkQueue queue, uint32_t count, const VkSubmitInfo2 *submits, VkFence fence) {
    return real.QueueSubmit2(((Queue *)queue)->backing, count, submits, fence);
}

static VkResult QueueWaitIdle(VkQueue queue) { return real.QueueWaitIdle(((Queue *)queue)->backing); }

static void GetDeviceQueue2(VkDevice device, const VkDeviceQueueInfo2 *info, VkQueue *queue) {
    GetDeviceQueue(device, info->queueFamilyIndex, info->queueIndex, queue);
}

static VkResult CreateCommandPool(VkDevice device, const VkCommandPoolCreateInfo *info,
                                  const VkAllocationCallbacks *allocator, VkCommandPool *pool) {
    require_family(device, info->queueFamilyIndex);
    VkCommandPoolCreateInfo backing = *info;
    backing.queueFamilyIndex = 0;
    VkResult result = real.CreateCommandPool(device, &backing, allocator, pool);
    if (result == VK_SUCCESS && info->queueFamilyIndex == TRANSFER_FAMILY) remember(TRANSFER_POOL_RECORD, *pool, 0);
    if (result == VK_SUCCESS && info->queueFamilyIndex == COMPUTE_FAMILY) remember(COMPUTE_POOL_RECORD, *pool, 0);
    return result;
}

static void DestroyCommandPool(VkDevice device, VkCommandPool pool, const VkAllocationCallbacks *allocator) {
    if (recall(TRANSFER_POOL_RECORD, pool)) forget_owned_by(TRANSFER_COMMANDS_RECORD, pool);
    if (recall(COMPUTE_POOL_RECORD, pool)) forget_owned_by(COMPUTE_COMMANDS_RECORD, pool);
    forget(TRANSFER_POOL_RECORD, pool);
    forget(COMPUTE_POOL_RECORD, pool);
    real.DestroyCommandPool(device, pool, allocator);
}

static VkResult AllocateCommandBuffers(VkDevice device, const VkCommandBufferAllocateInfo *info,
                                       VkCommandBuffer *buffers) {
    VkResult result = real.AllocateCommandBuffers(device, info, buffers);
    bool transfers = recall(TRANSFER_POOL_RECORD, info->commandPool);
    if (result != VK_SUCCESS || (!transfers && !recall(COMPUTE_POOL_RECORD, info->commandPool))) return result;
    RecordKind kind = transfers ? TRANSFER_COMMANDS_RECORD : COMPUTE_COMMANDS_RECORD;
    for (uint32_t i = 0; i < info->commandBufferCount; i++) {
        *(const void **)remember(kind, buffers[i], sizeof(void *)) = info->commandPool;
    }
    return result;
}

static void FreeCommandBuffers(VkDevice device, VkCommandPool pool, uint32_t count, const VkCommandBuffer *buffers) {
    for (uint32_t i = 0; i < count; i++) {
        forget(TRANSFER_COMMANDS_RECORD, buffers[i]);
        forget(COMPUTE_COMMANDS_RECORD, buffers[i]);
    }
    real.FreeCommandBuffers(device, pool, count, buffers);
}

static void require_compute(VkCommandBuffer commands) {
    require(!recall(TRANSFER_COMMANDS_RECORD, commands), "graphics or compute command for the transfer-only family");
}

static void require_universal(VkCommandBuffer commands) {
    require_compute(commands);
    require(!recall(COMPUTE_COMMANDS_RECORD, commands), "graphics command for the compute family");
}

static bool is_granular(int32_t offset, uint32_t extent, uint32_t image_extent, uint32_t mip) {
    uint32_t edge = image_extent >> mip ? image_extent >> mip : 1;
    return offset % GRANULARITY == 0 && (extent % GRANULARITY == 0 || (uint32_t)offset + extent >= edge);
}

// Compressed and multi-planar formats count in other units, and are not checked.
static void require_granular(VkCommandBuffer commands, ImageInfo image, uint32_t mip, VkOffset3D at, VkExtent3D size) {
    if (!recall(TRANSFER_COMMANDS_RECORD, commands)) return;
    if (!texel_size(image->format) && !is_depth_or_stencil(image->format)) return;
    require(is_granular(at.x, size.width, image->extent.width, mip) &&
                is_granular(at.y, size.height, image->extent.height, mip) &&
                is_granular(at.z, size.depth, image->extent.depth, mip),
            "copy that is finer than the transfer-only family's minImageTransferGranularity");
}

ALSO(discrete, buffer_copy) {
    const VkBufferImageCopy *r = &c->region;
    require_granular(c->command.commands, c->image, r->imageSubresource.mipLevel, r->imageOffset, r->imageExtent);
}

ALSO(discrete, image_copy) {
    const VkImageCopy *r = &c->region;
    if (c->resolves) require_universal(c->command.commands);
    require_granular(c->command.commands, c->src.info, r->srcSubresource.mipLevel, r->srcOffset, r->extent);
    if (is_compressed(c->src.info->format)) return;
    require_granular(c->command.commands, c->dst.info, r->dstSubresource.mipLevel, r->dstOffset, r->extent);
}

ALSO(discrete, blit) { require_universal(c->command.commands); }
ALSO(discrete, clear) { (c->range.aspectMask == COLOR ? require_compute : require_universal)(c->commands); }
ALSO(discrete, render) { require_universal(c->commands); }

static void CmdBindPipeline(VkCommandBuffer commands, VkPipelineBindPoint point, VkPipeline pipeline) {
    (point == VK_PIPELINE_BIND_POINT_COMPUTE ? require_compute : require_universal)(commands);
    real.CmdBindPipeline(commands, point, pipeline);
}

const Entry discrete_queue_entries[] = {
    ENTRY(GetPhysicalDeviceQueueFamilyProperties),
    ENTRY(GetPhysicalDeviceQueueFamilyProperties2),
    ENTRY(CreateDevice),
    ENTRY(GetDeviceQueue),
    ENTRY(GetDeviceQueue2),
    ENTRY(QueueSubmit),
    ENTRY(QueueSubmit2),
    ENTRY(QueueWaitIdle),
    ENTRY(CreateCommandPool),
    ENTRY(DestroyCommandPool),
    ENTRY(AllocateCommandBuffers),
    ENTRY(FreeCommandBuffers),
    ENTRY(CmdBindPipeline),
    {0},
};
