// Allocations: what they import, and what is bound to them.
#include "hooks.h"

#include <stdlib.h>
#include <unistd.h>

// The device that exported last. The harness imports each file descriptor at once.
static _Thread_local VkDevice exporter;

static VkResult GetMemoryFdKHR(VkDevice device, const VkMemoryGetFdInfoKHR *info, int *fd) {
    exporter = device;
    return real.GetMemoryFdKHR(device, info, fd);
}

static VkResult AllocateMemory(VkDevice device, const VkMemoryAllocateInfo *info,
                               const VkAllocationCallbacks *allocator, VkDeviceMemory *handle) {
    const VkImportMemoryFdInfoKHR *file = chained(info->pNext, VK_STRUCTURE_TYPE_IMPORT_MEMORY_FD_INFO_KHR);
    const VkMemoryDedicatedAllocateInfo *own = chained(info->pNext, VK_STRUCTURE_TYPE_MEMORY_DEDICATED_ALLOCATE_INFO);
    Allocation allocation = {
        .of_file = file,
        .of_other_device = file && exporter != device,
    };
    const Image *dedicated = own ? recall(IMAGE_RECORD, own->image) : NULL;
    allocate_call call = {VK_SUCCESS, &allocation, dedicated ? &dedicated->info : NULL, false};
    RUN_HOOK(allocate, &call);
    if (call.result != VK_SUCCESS) return call.result;
    VkMemoryAllocateInfo plain = *info;
    if (call.unshared) plain.pNext = NULL;
    if (call.unshared && file) close(file->fd);
    VkResult result = real.AllocateMemory(device, &plain, allocator, handle);
    if (result == VK_SUCCESS) *(Allocation *)remember(ALLOCATION_RECORD, *handle, sizeof allocation) = allocation;
    return result;
}

static void FreeMemory(VkDevice device, VkDeviceMemory handle, const VkAllocationCallbacks *allocator) {
    forget(ALLOCATION_RECORD, handle);
    real.FreeMemory(device, handle, allocator);
}

static VkResult BindBufferMemory(VkDevice device, VkBuffer buffer, VkDeviceMemory memory, VkDeviceSize offset) {
    Allocation *allocation = recall(ALLOCATION_RECORD, memory);
    if (allocation && !offset) allocation->starts_with_buffer = true;
    return real.BindBufferMemory(device, buffer, memory, offset);
}

static VkDeviceMemory own_memory(Image *image) {
    VkMemoryRequirements needs;
    real.GetImageMemoryRequirements(image->device, image->handle, &needs);
    VkMemoryAllocateInfo info = {.sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, .allocationSize = needs.size};
    if (real.AllocateMemory(image->device, &info, NULL, &image->own_memory) != VK_SUCCESS) abort();
    return image->own_memory;
}

void note_binding(VkImage handle, VkDeviceMemory *memory, VkDeviceSize *offset) {
    Image *image = recall(IMAGE_RECORD, handle);
    Allocation unknown = {0}, *allocation = recall(ALLOCATION_RECORD, *memory); // A personality may allocate by itself.
    if (!allocation) allocation = &unknown;
    Image *before = recall(IMAGE_RECORD, allocation->last_bound);
    if (before && before->memory != *memory) before = NULL;
    bind_call call = {image, *memory, *offset + image->plane_offset, allocation, before, false};
    RUN_HOOK(bind, &call);
    image->memory = *memory;
    image->bind_offset = *offset;
    allocation->last_bound = handle;
    *offset = call.unshared ? 0 : call.offset;
    if (call.unshared) *memory = own_memory(image);
}

const Entry memory_entries[] = {
    ENTRY(AllocateMemory),
    ENTRY(FreeMemory),
    ENTRY(BindBufferMemory),
    {"GetMemoryFd", (PFN_vkVoidFunction)GetMemoryFdKHR},
    {0},
};
