// Copies and resolves between images, in all their forms, one region at a time.
#include "hooks.h"

// The fields that VkImageCopy, VkImageResolve and their 2 forms share.
#define FIELDS(r) (r).srcSubresource, (r).srcOffset, (r).dstSubresource, (r).dstOffset, (r).extent

void issue_image_copy(const image_copy_call *c) {
    if (c->command.form == HOST) {
        VkImageCopy2 region = {VK_STRUCTURE_TYPE_IMAGE_COPY_2, NULL, FIELDS(c->region)};
        VkCopyImageToImageInfoEXT info = {VK_STRUCTURE_TYPE_COPY_IMAGE_TO_IMAGE_INFO_EXT, NULL, c->command.host_flags,
                                          c->src.handle, c->src.layout, c->dst.handle, c->dst.layout, 1, &region};
        real.CopyImageToImageEXT(c->command.device, &info);
    } else if (c->resolves) {
        real.CmdResolveImage(c->command.commands, c->src.handle, c->src.layout, c->dst.handle, c->dst.layout, 1,
                             &(VkImageResolve){FIELDS(c->region)});
    } else {
        real.CmdCopyImage(c->command.commands, c->src.handle, c->src.layout, c->dst.handle, c->dst.layout, 1,
                          &c->region);
    }
}

static void copy(image_copy_call call, VkImageCopy region) {
    call.region = region;
    RUN_HOOK(image_copy, &call);
    if (!call.dropped) issue_image_copy(&call);
}

static void CmdCopyImage(VkCommandBuffer commands, VkImage src, VkImageLayout src_layout, VkImage dst,
                         VkImageLayout dst_layout, uint32_t count, const VkImageCopy *regions) {
    image_copy_call call = {{ORIGINAL, .commands = commands}, .src = operand(src, src_layout),
                            .dst = operand(dst, dst_layout)};
    for (uint32_t i = 0; i < count; i++) copy(call, regions[i]);
}

static void CmdResolveImage(VkCommandBuffer commands, VkImage src, VkImageLayout src_layout, VkImage dst,
                            VkImageLayout dst_layout, uint32_t count, const VkImageResolve *regions) {
    image_copy_call call = {{ORIGINAL, .commands = commands}, .resolves = true, .src = operand(src, src_layout),
                            .dst = operand(dst, dst_layout)};
    for (uint32_t i = 0; i < count; i++) copy(call, (VkImageCopy){FIELDS(regions[i])});
}

// The three info structures name their fields alike.
#define COPY_REGIONS(info, ...)                                                                    \
    image_copy_call call = {__VA_ARGS__, .src = operand(info->srcImage, info->srcImageLayout),     \
                            .dst = operand(info->dstImage, info->dstImageLayout)};                 \
    for (uint32_t i = 0; i < info->regionCount; i++) copy(call, (VkImageCopy){FIELDS(info->pRegions[i])})

static void CmdCopyImage2(VkCommandBuffer commands, const VkCopyImageInfo2 *info) {
    COPY_REGIONS(info, {VERSION_2, .commands = commands});
}

static void CmdResolveImage2(VkCommandBuffer commands, const VkResolveImageInfo2 *info) {
    COPY_REGIONS(info, {VERSION_2, .commands = commands}, .resolves = true);
}

static VkResult CopyImageToImage(VkDevice device, const VkCopyImageToImageInfoEXT *info) {
    COPY_REGIONS(info, {HOST, NULL, device, info->flags});
    return VK_SUCCESS;
}

const Entry image_copy_entries[] = {
    ENTRY(CmdCopyImage),     ENTRY(CmdCopyImage2),        ENTRY(CmdResolveImage),
    ENTRY(CmdResolveImage2), EXT_ENTRY(CopyImageToImage), {0},
};
