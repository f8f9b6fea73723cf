// Command buffers, barriers, submissions, and the loss of a device.
#include "sparse.h"

void lose_device_on_submit(VkCommandBuffer commands) {
    remember(DOOMED_COMMANDS_RECORD, commands, 0);
}

bool is_secondary(VkCommandBuffer commands) { return recall(SECONDARY_RECORD, commands); }

static VkResult BeginCommandBuffer(VkCommandBuffer commands, const VkCommandBufferBeginInfo *info) {
    forget(DOOMED_COMMANDS_RECORD, commands);
    forget(OPEN_RENDER_RECORD, commands);
    forget(SECONDARY_RECORD, commands);
    if (info->pInheritanceInfo) remember(SECONDARY_RECORD, commands, 0);
    return real.BeginCommandBuffer(commands, info);
}

static void after_barrier(Form form, VkCommandBuffer commands, VkImageMemoryBarrier2 barrier) {
    use_sparse_image(barrier.image);
    if (!hooks.barrier) return;
    const Image *image = recall(IMAGE_RECORD, barrier.image);
    hooks.barrier(&(barrier_call){{form, .commands = commands}, &image->info, barrier});
}

static void CmdPipelineBarrier(VkCommandBuffer commands, VkPipelineStageFlags before, VkPipelineStageFlags after,
                               VkDependencyFlags flags, uint32_t memory_count, const VkMemoryBarrier *memory,
                               uint32_t buffer_count, const VkBufferMemoryBarrier *buffers, uint32_t count,
                               const VkImageMemoryBarrier *images) {
    real.CmdPipelineBarrier(commands, before, after, flags, memory_count, memory, buffer_count, buffers, count, images);
    for (uint32_t i = 0; i < count; i++) {
        const VkImageMemoryBarrier *b = &images[i];
        after_barrier(ORIGINAL, commands,
                      (VkImageMemoryBarrier2){VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER_2, NULL, before, b->srcAccessMask,
                                              after, b->dstAccessMask, b->oldLayout, b->newLayout,
                                              b->srcQueueFamilyIndex, b->dstQueueFamilyIndex, b->image,
                                              b->subresourceRange});
    }
    settle_at(commands);
}

static void CmdPipelineBarrier2(VkCommandBuffer commands, const VkDependencyInfo *info) {
    real.CmdPipelineBarrier2(commands, info);
    for (uint32_t i = 0; i < info->imageMemoryBarrierCount; i++) {
        after_barrier(VERSION_2, commands, info->pImageMemoryBarriers[i]);
    }
    settle_at(commands);
}

static void note_submitted(VkQueue queue, VkCommandBuffer commands) {
    note_submit();
    if (!recall(DOOMED_COMMANDS_RECORD, commands)) return;
    forget(DOOMED_COMMANDS_RECORD, commands);
    remember(LOST_QUEUE_RECORD, queue, 0);
}

// A lost queue still finishes its work, so that no wait is endless and everything can be destroyed.
static VkResult unless_lost(VkQueue queue, VkResult result) {
    if (!recall(LOST_QUEUE_RECORD, queue)) return result;
    real.QueueWaitIdle(queue);
    return VK_ERROR_DEVICE_LOST;
}

static VkResult QueueSubmit(VkQueue queue, uint32_t count, const VkSubmitInfo *submits, VkFence fence) {
    for (uint32_t i = 0; i < count; i++) {
        for (uint32_t j = 0; j < submits[i].commandBufferCount; j++) {
            note_submitted(queue, submits[i].pCommandBuffers[j]);
        }
    }
    return unless_lost(queue, real.QueueSubmit(queue, count, submits, fence));
}

static VkResult QueueSubmit2(VkQueue queue, uint32_t count, const VkSubmitInfo2 *submits, VkFence fence) {
    for (uint32_t i = 0; i < count; i++) {
        for (uint32_t j = 0; j < submits[i].commandBufferInfoCount; j++) {
            note_submitted(queue, submits[i].pCommandBufferInfos[j].commandBuffer);
        }
    }
    return unless_lost(queue, real.QueueSubmit2(queue, count, submits, fence));
}

static void DestroyDevice(VkDevice device, const VkAllocationCallbacks *allocator) {
    if (!device) return;
    VkQueue only_queue;
    real.GetDeviceQueue(device, 0, 0, &only_queue);
    forget(LOST_QUEUE_RECORD, only_queue);
    forget(FAMILIES_RECORD, device);
    real.DestroyDevice(device, allocator);
}

const Entry queue_entries[] = {
    ENTRY(BeginCommandBuffer), ENTRY(CmdPipelineBarrier), ENTRY(CmdPipelineBarrier2),
    ENTRY(QueueSubmit), ENTRY(QueueSubmit2), ENTRY(DestroyDevice), {0},
};
