// Blits, in both forms, one region at a time.
#include "hooks.h"

static void blit(blit_call c) {
    RUN_HOOK(blit, &c);
    real.CmdBlitImage(c.command.commands, c.src.handle, c.src.layout, c.dst.handle, c.dst.layout, 1, &c.region,
                      c.filter);
}

static void CmdBlitImage(VkCommandBuffer commands, VkImage src, VkImageLayout src_layout, VkImage dst,
                         VkImageLayout dst_layout, uint32_t count, const VkImageBlit *regions, VkFilter filter) {
    for (uint32_t i = 0; i < count; i++) {
        blit((blit_call){
            {ORIGINAL, .commands = commands}, operand(src, src_layout), operand(dst, dst_layout), filter, regions[i]});
    }
}

static void CmdBlitImage2(VkCommandBuffer commands, const VkBlitImageInfo2 *info) {
    for (const VkImageBlit2 *r = info->pRegions; r < info->pRegions + info->regionCount; r++) {
        blit((blit_call){{VERSION_2, .commands = commands},
                         operand(info->srcImage, info->srcImageLayout),
                         operand(info->dstImage, info->dstImageLayout),
                         info->filter,
                         {r->srcSubresource, {r->srcOffsets[0], r->srcOffsets[1]},
                          r->dstSubresource, {r->dstOffsets[0], r->dstOffsets[1]}}});
    }
}

const Entry blit_entries[] = {ENTRY(CmdBlitImage), ENTRY(CmdBlitImage2), {0}};
