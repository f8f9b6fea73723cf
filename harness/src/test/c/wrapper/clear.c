// Clears of colour and of depth and stencil, one range at a time.
#include "hooks.h"

// Gives the fault its turn, and says whether the range is still to be cleared.
static bool survives(VkCommandBuffer commands, VkImage handle, VkImageSubresourceRange *range, VkClearValue *value) {
    Image *image = recall(IMAGE_RECORD, handle);
    clear_call call = {commands, &image->info, image, *range, *value, false};
    RUN_HOOK(clear, &call);
    *range = call.range;
    *value = call.value;
    return !call.dropped;
}

static void CmdClearColorImage(VkCommandBuffer commands, VkImage image, VkImageLayout layout,
                               const VkClearColorValue *value, uint32_t count, const VkImageSubresourceRange *ranges) {
    for (uint32_t i = 0; i < count; i++) {
        VkImageSubresourceRange range = ranges[i];
        VkClearValue bent = {.color = *value};
        if (!survives(commands, image, &range, &bent)) continue;
        real.CmdClearColorImage(commands, image, layout, &bent.color, 1, &range);
    }
}

static void CmdClearDepthStencilImage(VkCommandBuffer commands, VkImage image, VkImageLayout layout,
                                      const VkClearDepthStencilValue *value, uint32_t count,
                                      const VkImageSubresourceRange *ranges) {
    for (uint32_t i = 0; i < count; i++) {
        VkImageSubresourceRange range = ranges[i];
        VkClearValue bent = {.depthStencil = *value};
        if (!survives(commands, image, &range, &bent)) continue;
        real.CmdClearDepthStencilImage(commands, image, layout, &bent.depthStencil, 1, &range);
    }
}

const Entry clear_entries[] = {ENTRY(CmdClearColorImage), ENTRY(CmdClearDepthStencilImage), {0}};
