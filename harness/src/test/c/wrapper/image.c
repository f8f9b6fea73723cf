// The life of an image: creation, memory and layout.
#include "hooks.h"

static VkResult CreateImage(VkDevice device, const VkImageCreateInfo *info, const VkAllocationCallbacks *allocator,
                            VkImage *handle) {
    create_image_call call = {info, VK_SUCCESS};
    RUN_HOOK(create_image, &call);
    VkResult result = call.result != VK_SUCCESS ? call.result : real.CreateImage(device, info, allocator, handle);
    void *extra = NULL;
    created_call created = {info, NULL, allocator, result, result == VK_SUCCESS ? &extra : NULL};
    RUN_HOOK(created, &created);
    if (result != VK_SUCCESS) return created.result;
    Image *image = remember(IMAGE_RECORD, *handle, sizeof *image);
    *image = (Image){.device = device, .handle = *handle, .info = *info, .extra = extra};
    const VkImageDrmFormatModifierListCreateInfoEXT *list =
        chained(info->pNext, VK_STRUCTURE_TYPE_IMAGE_DRM_FORMAT_MODIFIER_LIST_CREATE_INFO_EXT);
    if (list) image->modifier = list->pDrmFormatModifiers[0];
    const VkImageDrmFormatModifierExplicitCreateInfoEXT *given =
        chained(info->pNext, VK_STRUCTURE_TYPE_IMAGE_DRM_FORMAT_MODIFIER_EXPLICIT_CREATE_INFO_EXT);
    image->has_explicit_layout = given;
    if (given) image->modifier = given->drmFormatModifier, image->plane_offset = given->pPlaneLayouts->offset;
    image->info.pNext = NULL;
    image->info.pQueueFamilyIndices = NULL;
    return VK_SUCCESS;
}

static void DestroyImage(VkDevice device, VkImage handle, const VkAllocationCallbacks *allocator) {
    Image *image = recall(IMAGE_RECORD, handle);
    if (image) {
        RUN_HOOK(destroying, (&(destroying_call){&image->info, NULL, allocator, VK_SUCCESS, &image->extra}));
        RUN_HOOK(destroy_image, &(destroy_image_call){.image = &image->info});
        if (image->own_memory) real.FreeMemory(device, image->own_memory, NULL);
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
    const Image *image = recall(IMAGE_RECORD, handle);
    requirements->size += image->plane_offset;
    RUN_HOOK(requirements, (&(requirements_call){&image->info, false, requirements, image}));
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
    RUN_HOOK(requirements, (&(requirements_call){info->pCreateInfo, true, &requirements->memoryRequirements, NULL}));
}

static VkResult BindImageMemory(VkDevice device, VkImage image, VkDeviceMemory memory, VkDeviceSize offset) {
    note_binding(image, &memory, &offset);
    return real.BindImageMemory(device, image, memory, offset);
}

static VkResult BindImageMemory2(VkDevice device, uint32_t count, const VkBindImageMemoryInfo *infos) {
    VkBindImageMemoryInfo bent[count];
    for (uint32_t i = 0; i < count; i++) {
        bent[i] = infos[i];
        note_binding(bent[i].image, &bent[i].memory, &bent[i].memoryOffset);
    }
    return real.BindImageMemory2(device, count, bent);
}

// Every form of the query goes the same way, so that only a fault that looks at the form tells them apart.
static void get_layout(Form form, VkImage handle, const VkImageSubresource *subresource, VkSubresourceLayout *layout) {
    const Image *image = recall(IMAGE_RECORD, handle);
    real.GetImageSubresourceLayout(image->device, handle, subresource, layout);
    layout->offset += image->plane_offset;
    RUN_HOOK(layout, (&(layout_call){&image->info, image, subresource->aspectMask, layout, form}));
}

static void GetImageSubresourceLayout(VkDevice device, VkImage handle, const VkImageSubresource *subresource,
                                      VkSubresourceLayout *layout) {
    (void)device;
    get_layout(ORIGINAL, handle, subresource, layout);
}

static void GetImageSubresourceLayout2(VkDevice device, VkImage handle, const VkImageSubresource2EXT *subresource,
                                       VkSubresourceLayout2EXT *layout) {
    (void)device;
    get_layout(VERSION_2, handle, &subresource->imageSubresource, &layout->subresourceLayout);
}

// VkDeviceImageSubresourceInfo, which older headers lack.
typedef struct {
    VkStructureType sType;
    const void *pNext;
    const VkImageCreateInfo *pCreateInfo;
    const VkImageSubresource2EXT *pSubresource;
} SubresourceInfo;

static void GetDeviceImageSubresourceLayout(VkDevice device, const SubresourceInfo *info,
                                            VkSubresourceLayout2EXT *layout) {
    VkImage handle;
    if (CreateImage(device, info->pCreateInfo, NULL, &handle) != VK_SUCCESS) return;
    get_layout(WITHOUT_IMAGE, handle, &info->pSubresource->imageSubresource, &layout->subresourceLayout);
    DestroyImage(device, handle, NULL);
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
    EXT_ENTRY(GetImageSubresourceLayout2),
    {"GetDeviceImageSubresourceLayout", (PFN_vkVoidFunction)GetDeviceImageSubresourceLayout},
    {0},
};
