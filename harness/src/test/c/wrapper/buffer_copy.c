// Copies between an image and a buffer or host memory, in all three forms, one region at a time.
#include "hooks.h"

#define LAYOUT_AND_BOX(r) \
    (r).bufferRowLength, (r).bufferImageHeight, (r).imageSubresource, (r).imageOffset, (r).imageExtent
#define FROM_VERSION_2(r) ((VkBufferImageCopy){(r).bufferOffset, LAYOUT_AND_BOX(r)})
#define FROM_HOST(r)                                                                                            \
    ((VkBufferImageCopy){(uintptr_t)(r).pHostPointer, (r).memoryRowLength, (r).memoryImageHeight,               \
                         (r).imageSubresource, (r).imageOffset, (r).imageExtent})

// SwiftShader's host copies always succeed.
static void issue_on_host(const buffer_copy_call *c) {
    void *address = (void *)(uintptr_t)c->region.bufferOffset;
    if (c->uploads) {
        VkMemoryToImageCopyEXT region = {VK_STRUCTURE_TYPE_MEMORY_TO_IMAGE_COPY_EXT, NULL, address,
                                         LAYOUT_AND_BOX(c->region)};
        VkCopyMemoryToImageInfoEXT info = {VK_STRUCTURE_TYPE_COPY_MEMORY_TO_IMAGE_INFO_EXT, NULL,
                                           c->command.host_flags, c->handle, c->layout, 1, &region};
        real.CopyMemoryToImageEXT(c->command.device, &info);
    } else {
        VkImageToMemoryCopyEXT region = {VK_STRUCTURE_TYPE_IMAGE_TO_MEMORY_COPY_EXT, NULL, address,
                                         LAYOUT_AND_BOX(c->region)};
        VkCopyImageToMemoryInfoEXT info = {VK_STRUCTURE_TYPE_COPY_IMAGE_TO_MEMORY_INFO_EXT, NULL,
                                           c->command.host_flags, c->handle, c->layout, 1, &region};
        real.CopyImageToMemoryEXT(c->command.device, &info);
    }
}

void issue_buffer_copy(const buffer_copy_call *c) {
    if (c->command.form == HOST) issue_on_host(c);
    else if (c->uploads) real.CmdCopyBufferToImage(c->command.commands, c->buffer, c->handle, c->layout, 1, &c->region);
    else real.CmdCopyImageToBuffer(c->command.commands, c->handle, c->layout, c->buffer, 1, &c->region);
}

typedef enum { DOWNLOAD, UPLOAD } Direction;

static void copy(Command command, Direction direction, Operand image, VkBuffer buffer, VkBufferImageCopy region,
                 bool is_last) {
    buffer_copy_call call = {command, direction == UPLOAD, image.info, image.handle, image.layout,
                             buffer,  region,              is_last,    false};
    RUN_HOOK(buffer_copy, &call);
    if (!call.dropped) issue_buffer_copy(&call);
}

static void CmdCopyBufferToImage(VkCommandBuffer commands, VkBuffer buffer, VkImage image, VkImageLayout layout,
                                 uint32_t count, const VkBufferImageCopy *regions) {
    for (uint32_t i = 0; i < count; i++) {
        copy((Command){ORIGINAL, .commands = commands}, UPLOAD, operand(image, layout), buffer, regions[i],
             i + 1 == count);
    }
}

static void CmdCopyImageToBuffer(VkCommandBuffer commands, VkImage image, VkImageLayout layout, VkBuffer buffer,
                                 uint32_t count, const VkBufferImageCopy *regions) {
    for (uint32_t i = 0; i < count; i++) {
        copy((Command){ORIGINAL, .commands = commands}, DOWNLOAD, operand(image, layout), buffer, regions[i],
             i + 1 == count);
    }
}

static void CmdCopyBufferToImage2(VkCommandBuffer commands, const VkCopyBufferToImageInfo2 *info) {
    for (uint32_t i = 0; i < info->regionCount; i++) {
        copy((Command){VERSION_2, .commands = commands}, UPLOAD, operand(info->dstImage, info->dstImageLayout),
             info->srcBuffer, FROM_VERSION_2(info->pRegions[i]), i + 1 == info->regionCount);
    }
}

static void CmdCopyImageToBuffer2(VkCommandBuffer commands, const VkCopyImageToBufferInfo2 *info) {
    for (uint32_t i = 0; i < info->regionCount; i++) {
        copy((Command){VERSION_2, .commands = commands}, DOWNLOAD, operand(info->srcImage, info->srcImageLayout),
             info->dstBuffer, FROM_VERSION_2(info->pRegions[i]), i + 1 == info->regionCount);
    }
}

static VkResult CopyMemoryToImage(VkDevice device, const VkCopyMemoryToImageInfoEXT *info) {
    for (uint32_t i = 0; i < info->regionCount; i++) {
        copy((Command){HOST, NULL, device, info->flags}, UPLOAD, operand(info->dstImage, info->dstImageLayout), NULL,
             FROM_HOST(info->pRegions[i]), i + 1 == info->regionCount);
    }
    return VK_SUCCESS;
}

static VkResult CopyImageToMemory(VkDevice device, const VkCopyImageToMemoryInfoEXT *info) {
    for (uint32_t i = 0; i < info->regionCount; i++) {
        copy((Command){HOST, NULL, device, info->flags}, DOWNLOAD, operand(info->srcImage, info->srcImageLayout), NULL,
             FROM_HOST(info->pRegions[i]), i + 1 == info->regionCount);
    }
    return VK_SUCCESS;
}

const Entry buffer_copy_entries[] = {
    ENTRY(CmdCopyBufferToImage),  ENTRY(CmdCopyImageToBuffer),
    ENTRY(CmdCopyBufferToImage2), ENTRY(CmdCopyImageToBuffer2),
    EXT_ENTRY(CopyMemoryToImage), EXT_ENTRY(CopyImageToMemory),
    {0},
};
