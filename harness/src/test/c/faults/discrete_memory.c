// The discrete personality's three memory types, all backed by SwiftShader's one.
#include "discrete.h"

#include <string.h>

enum { DEVICE_LOCAL, NON_COHERENT, COHERENT, TYPE_COUNT };
enum { ANY_TYPE = (1 << TYPE_COUNT) - 1 };
enum { BUFFER_ALIGNMENT = 512, LINEAR_ALIGNMENT = 1024, OPTIMAL_ALIGNMENT = 4096 };

typedef struct {
    uint32_t type;
    VkDeviceSize size;
    char *bytes;
    char *cache; // what the host sees of non-coherent memory
    VkDeviceSize mapped_from, mapped_to;
} Memory;

static void GetPhysicalDeviceMemoryProperties(VkPhysicalDevice gpu, VkPhysicalDeviceMemoryProperties *p) {
    real.GetPhysicalDeviceMemoryProperties(gpu, p);
    p->memoryHeapCount = 2;
    p->memoryHeaps[1] = (VkMemoryHeap){p->memoryHeaps[0].size, 0};
    p->memoryTypeCount = TYPE_COUNT;
    VkMemoryPropertyFlags visible = VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT;
    p->memoryTypes[DEVICE_LOCAL] = (VkMemoryType){VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT, 0};
    p->memoryTypes[NON_COHERENT] = (VkMemoryType){visible | VK_MEMORY_PROPERTY_HOST_CACHED_BIT, 1};
    p->memoryTypes[COHERENT] = (VkMemoryType){visible | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT, 1};
}

static void GetPhysicalDeviceMemoryProperties2(VkPhysicalDevice gpu, VkPhysicalDeviceMemoryProperties2 *p) {
    GetPhysicalDeviceMemoryProperties(gpu, &p->memoryProperties);
}

static VkResult AllocateMemory(VkDevice device, const VkMemoryAllocateInfo *info,
                               const VkAllocationCallbacks *allocator, VkDeviceMemory *handle) {
    require(info->memoryTypeIndex < TYPE_COUNT, "allocation from a memory type that does not exist");
    Memory memory = {.type = info->memoryTypeIndex, .size = info->allocationSize};
    if (memory.type == NON_COHERENT && !(memory.cache = calloc(1, memory.size))) return VK_ERROR_OUT_OF_HOST_MEMORY;
    VkMemoryAllocateInfo backing = *info;
    backing.memoryTypeIndex = 0;
    VkResult result = real.AllocateMemory(device, &backing, allocator, handle);
    if (result != VK_SUCCESS) {
        free(memory.cache);
        return result;
    }
    void *bytes;
    real.MapMemory(device, *handle, 0, VK_WHOLE_SIZE, 0, &bytes);
    memory.bytes = bytes;
    *(Memory *)remember(MEMORY_RECORD, *handle, sizeof memory) = memory;
    return VK_SUCCESS;
}

static Memory *memory_of(VkDeviceMemory handle) {
    Memory *memory = recall(MEMORY_RECORD, handle);
    require(memory, "use of memory that is not allocated");
    return memory;
}

static void FreeMemory(VkDevice device, VkDeviceMemory handle, const VkAllocationCallbacks *allocator) {
    if (!handle) return;
    free(memory_of(handle)->cache);
    forget(MEMORY_RECORD, handle);
    real.FreeMemory(device, handle, allocator);
}

static VkResult MapMemory(VkDevice device, VkDeviceMemory handle, VkDeviceSize offset, VkDeviceSize size,
                          VkMemoryMapFlags flags, void **address) {
    (void)device, (void)flags;
    Memory *memory = memory_of(handle);
    require(memory->type != DEVICE_LOCAL, "mapping of memory that is not host-visible");
    require(!memory->mapped_to, "mapping of memory that is already mapped");
    require(offset < memory->size && (size == VK_WHOLE_SIZE || size <= memory->size - offset),
            "mapping past the end of the memory");
    memory->mapped_from = offset;
    memory->mapped_to = size == VK_WHOLE_SIZE ? memory->size : offset + size;
    *address = (memory->cache ? memory->cache : memory->bytes) + offset;
    return VK_SUCCESS;
}

static void UnmapMemory(VkDevice device, VkDeviceMemory handle) {
    (void)device;
    Memory *memory = memory_of(handle);
    require(memory->mapped_to, "unmapping of memory that is not mapped");
    memory->mapped_to = 0;
}

static VkResult synchronise(uint32_t count, const VkMappedMemoryRange *ranges, bool flushes) {
    for (const VkMappedMemoryRange *range = ranges; range < ranges + count; range++) {
        const Memory *memory = memory_of(range->memory);
        VkDeviceSize from = range->offset, to = range->size == VK_WHOLE_SIZE ? memory->mapped_to : from + range->size;
        require(memory->mapped_from <= from && from < to && to <= memory->mapped_to,
                "flush or invalidation outside the mapped range");
        require(from % ATOM_SIZE == 0 && (to % ATOM_SIZE == 0 || to == memory->size),
                "flush or invalidation that is not aligned to nonCoherentAtomSize");
        if (!memory->cache) continue;
        if (flushes) memcpy(memory->bytes + from, memory->cache + from, to - from);
        else memcpy(memory->cache + from, memory->bytes + from, to - from);
    }
    return VK_SUCCESS;
}

static VkResult FlushMappedMemoryRanges(VkDevice device, uint32_t count, const VkMappedMemoryRange *ranges) {
    (void)device;
    return synchronise(count, ranges, true);
}

static VkResult InvalidateMappedMemoryRanges(VkDevice device, uint32_t count, const VkMappedMemoryRange *ranges) {
    (void)device;
    return synchronise(count, ranges, false);
}

static void require_fit(VkMemoryRequirements needs, VkDeviceMemory handle, VkDeviceSize offset) {
    const Memory *memory = memory_of(handle);
    require(needs.memoryTypeBits >> memory->type & 1, "binding to a memory type outside memoryTypeBits");
    require(offset % needs.alignment == 0, "binding at a misaligned offset");
    require(offset < memory->size && needs.size <= memory->size - offset, "binding past the end of the memory");
}

static void amend_for_image(ImageInfo image, VkMemoryRequirements *needs) {
    needs->alignment = is_linear(image) ? LINEAR_ALIGNMENT : OPTIMAL_ALIGNMENT;
    needs->memoryTypeBits = is_linear(image) ? ANY_TYPE : 1 << DEVICE_LOCAL;
}

ALSO(discrete, requirements) {
    amend_for_image(c->image, c->requirements);
}

ALSO(discrete, bind) {
    require(!c->image->memory, "second binding of an image");
    VkMemoryRequirements needs;
    real.GetImageMemoryRequirements(c->image->device, c->image->handle, &needs);
    amend_for_image(&c->image->info, &needs);
    require_fit(needs, c->memory, c->offset);
}

ALSO(discrete, layout) {
    require(is_linear(c->image), "layout query of an optimally tiled image");
}

static void amend_for_buffer(VkMemoryRequirements *needs) {
    needs->alignment = BUFFER_ALIGNMENT;
    needs->memoryTypeBits = ANY_TYPE;
}

static void GetBufferMemoryRequirements(VkDevice device, VkBuffer buffer, VkMemoryRequirements *needs) {
    real.GetBufferMemoryRequirements(device, buffer, needs);
    amend_for_buffer(needs);
}

static void GetBufferMemoryRequirements2(VkDevice device, const VkBufferMemoryRequirementsInfo2 *info,
                                         VkMemoryRequirements2 *needs) {
    real.GetBufferMemoryRequirements2(device, info, needs);
    amend_for_buffer(&needs->memoryRequirements);
}

static void GetDeviceBufferMemoryRequirements(VkDevice device, const VkDeviceBufferMemoryRequirements *info,
                                              VkMemoryRequirements2 *needs) {
    real.GetDeviceBufferMemoryRequirements(device, info, needs);
    amend_for_buffer(&needs->memoryRequirements);
}

static VkResult BindBufferMemory(VkDevice device, VkBuffer buffer, VkDeviceMemory memory, VkDeviceSize offset) {
    VkMemoryRequirements needs;
    GetBufferMemoryRequirements(device, buffer, &needs);
    require_fit(needs, memory, offset);
    return real.BindBufferMemory(device, buffer, memory, offset);
}

static VkResult BindBufferMemory2(VkDevice device, uint32_t count, const VkBindBufferMemoryInfo *infos) {
    VkResult result = VK_SUCCESS;
    for (uint32_t i = 0; i < count && result == VK_SUCCESS; i++) {
        result = BindBufferMemory(device, infos[i].buffer, infos[i].memory, infos[i].memoryOffset);
    }
    return result;
}

const Entry discrete_memory_entries[] = {
    ENTRY(GetPhysicalDeviceMemoryProperties),
    ENTRY(GetPhysicalDeviceMemoryProperties2),
    ENTRY(AllocateMemory),
    ENTRY(FreeMemory),
    ENTRY(MapMemory),
    ENTRY(UnmapMemory),
    ENTRY(FlushMappedMemoryRanges),
    ENTRY(InvalidateMappedMemoryRanges),
    ENTRY(GetBufferMemoryRequirements),
    ENTRY(GetBufferMemoryRequirements2),
    ENTRY(GetDeviceBufferMemoryRequirements),
    ENTRY(BindBufferMemory),
    ENTRY(BindBufferMemory2),
    {0},
};
