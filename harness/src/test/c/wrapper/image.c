// The life of an image: creation, memory and layout.
#include "hooks.h"

static VkResult CreateImage(VkDevice device, const VkImageCreateInfo *info, const VkAllocationCallbacks *allocator,
                            VkImage *handle) {
    create_image_call call = {info, VK_SUCCESS};
    RUN_HOOK(create_image, &call);
    VkResult result = call.result != VK_SUCCESS ? call.result : real.CreateImage(device, info, allocator, handle);
    if (result != VK_SUCCESS) return result;
    Image *image = remember(IMAGE_RECORD, *handle, sizeof *image);
    *image = (Image){.device = device, .handle = *handle, .info = *info};
    image->info.pNext = NULL;
    image->info.pQueueFamilyIndices = NULL;
    return VK_SUCCESS;
}

static void DestroyImage(VkDevice device, VkImage handle, const VkAllocationCallbacks *allocator) {
    const Image *image = recall(IMAGE_RECORD, handle);
    if (image) {
        RUN_HOOK(destroy_image, &(destroy_image_call){.image = &image->info});
        if (image->whole_memory) real.DestroyBuffer(device, image->whole_memory, NULL);
        forget(IMAGE_RECORD, handle);
    }
    real.DestroyImage(device, handle, allocator);
}

Operand operand(VkImage handle, VkImageLayout layout) {
    const Image *image = recall(IMAGE_RECORD, handle);
    return (Operand){&image->info, handle, layout};
}

static void amend(VkImage handle, VkMemoryRequirements *requirements) {
    if (!hooks.requirements) return;
    const Image *image = recall(IMAGE_RECORD, handle);
    hooks.requirements(&(requirements_call){&image->info, false, requirements});
}

static void GetImageMemoryRequirements(VkDevice device, VkImage image, VkMemoryRequirements *requirements) {
    real.GetImageMemoryRequirements(device, image, requirements);
    amend(image, requirements);
}

static void GetImageMemoryRequirements2(VkDevice device, const VkImageMemoryRequirementsInfo2 *info,
                                        VkMemoryRequirements2 *requirements) {
    real.GetImageMemoryRequirements2(device, info, requirements);
    amend(info->image, &requirements->memoryRequirements);
}

static void GetDeviceImageMemoryRequirements(VkDevice device, const VkDeviceImageMemoryRequirements *info,
                                             VkMemoryRequirements2 *requirements) {
    real.GetDeviceImageMemoryRequirements(device, info, requirements);
    RUN_HOOK(requirements, (&(requirements_call){info->pCreateInfo, true, &requirements->memoryRequirements}));
}

static void note_binding(VkImage handle, VkDeviceMemory memory, VkDeviceSize offset) {
    Image *image = recall(IMAGE_RECORD, handle);
    RUN_HOOK(bind, (&(bind_call){image, memory, offset}));
    image->memory = memory;
    image->bind_offset = offset;
}

static VkResult BindImageMemory(VkDevice device, VkImage image, VkDeviceMemory memory, VkDeviceSize offset) {
    note_binding(image, memory, offset);
    return real.BindImageMemory(device, image, memory, offset);
}

static VkResult BindImageMemory2(VkDevice device, uint32_t count, const VkBindImageMemoryInfo *infos) {
    for (uint32_t i = 0; i < count; i++) note_binding(infos[i].image, infos[i].memory, infos[i].memoryOffset);
    return real.BindImageMemory2(device, count, infos);
}

static void GetImageSubresourceLayout(VkDevice device, VkImage handle, const VkImageSubresource *subresource,
                                      VkSubresourceLayout *layout) {
    real.GetImageSubresourceLayout(device, handle, subresource, layout);
    if (!hooks.layout) return;
    const Image *image = recall(IMAGE_RECORD, handle);
    hooks.layout(&(layout_call){&image->info, image, subresource->aspectMask, layout});
}

// Overwrites the first whole word after the image, if its allocation reaches that far.
void write_past_image(VkCommandBuffer commands, Image *image) {
    VkMemoryRequirements requirements;
    real.GetImageMemoryRequirements(image->device, image->handle, &requirements);
    VkDeviceSize word = (image->bind_offset + requirements.size + 3) / 4 * 4;
    VkBufferCreateInfo whole = {.sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO,
                                .usage = VK_BUFFER_USAGE_TRANSFER_DST_BIT};
    real.GetDeviceMemoryCommitment(image->device, image->memory, &whole.size); // SwiftShader commits everything
    if (word + 4 > whole.size) return;
    if (!image->whole_memory) {
        if (real.CreateBuffer(image->device, &whole, NULL, &image->whole_memory) != VK_SUCCESS) return;
        real.BindBufferMemory(image->device, image->whole_memory, image->memory, 0);
    }
    real.CmdFillBuffer(commands, image->whole_memory, word, 4, 0xDEADBEEF);
}

const Entry image_entries[] = {
    ENTRY(CreateImage),
    ENTRY(DestroyImage),
    ENTRY(GetImageMemoryRequirements),
    ENTRY(GetImageMemoryRequirements2),
    ENTRY(GetDeviceImageMemoryRequirements),
    ENTRY(BindImageMemory),
    ENTRY(BindImageMemory2),
    ENTRY(GetImageSubresourceLayout),
    {0},
};
