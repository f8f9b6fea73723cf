// Clears of colour and of depth and stencil, one range at a time.
#include "hooks.h"

// Gives the fault its turn, and says whether the range is still to be cleared.
static bool survives(VkCommandBuffer commands, VkImage handle, VkImageSubresourceRange *range) {
    Image *image = recall(IMAGE_RECORD, handle);
    clear_call call = {commands, &image->info, image, *range, false};
    RUN_HOOK(clear, &call);
    *range = call.range;
    return !call.dropped;
}

static void CmdClearColorImage(VkCommandBuffer commands, VkImage image, VkImageLayout layout,
                               const VkClearColorValue *value, uint32_t count, const VkImageSubresourceRange *ranges) {
    for (uint32_t i = 0; i < count; i++) {
        VkImageSubresourceRange range = ranges[i];
        if (survives(commands, image, &range)) real.CmdClearColorImage(commands, image, layout, value, 1, &range);
    }
}

static void CmdClearDepthStencilImage(VkCommandBuffer commands, VkImage image, VkImageLayout layout,
                                      const VkClearDepthStencilValue *value, uint32_t count,
                                      const VkImageSubresourceRange *ranges) {
    for (uint32_t i = 0; i < count; i++) {
        VkImageSubresourceRange range = ranges[i];
        if (!survives(commands, image, &range)) continue;
        real.CmdClearDepthStencilImage(commands, image, layout, value, 1, &range);
    }
}

const Entry clear_entries[] = {ENTRY(CmdClearColorImage), ENTRY(CmdClearDepthStencilImage), {0}};
