// Faults in the host memory that images and views take.
#include "fault.h"

#include <stdatomic.h>

enum { TABLE_BYTES = 48 };

static void *allocate(const VkAllocationCallbacks *allocator) {
    return allocator->pfnAllocation(allocator->pUserData, TABLE_BYTES, 8, VK_SYSTEM_ALLOCATION_SCOPE_OBJECT);
}

static void release(const VkAllocationCallbacks *allocator, void *memory) {
    allocator->pfnFree(allocator->pUserData, memory);
}

FAULT(lifetime_view_keeps_allocation, ordinary, lifetime, created,
      "2D_ARRAY view from layer > 0: one allocation from its allocator is never given back") {
    if (c->extra && c->allocator && c->view && c->view->viewType == VK_IMAGE_VIEW_TYPE_2D_ARRAY &&
        c->view->subresourceRange.baseArrayLayer > 0)
        allocate(c->allocator);
}

FAULT(lifetime_failure_leaks, ordinary, lifetime, created,
      "3D image with mips: a creation that fails for lack of host memory keeps an allocation") {
    if (c->result == VK_ERROR_OUT_OF_HOST_MEMORY && c->allocator && !c->view && is_3d(c->image) &&
        c->image->mipLevels > 1)
        allocate(c->allocator);
}

FAULT(lifetime_wrong_error, ordinary, lifetime, created,
      "cube-compatible image with mips: a failed host allocation gives VK_ERROR_OUT_OF_DEVICE_MEMORY") {
    if (c->result == VK_ERROR_OUT_OF_HOST_MEMORY && !c->view && is_cube(c->image) && c->image->mipLevels > 1)
        c->result = VK_ERROR_OUT_OF_DEVICE_MEMORY;
}

FAULT(lifetime_second_allocation_unchecked, ordinary, lifetime, created,
      "view of a 1D image from mip > 0: SIGSEGV if its last host allocation fails") {
    if (!c->extra || !c->allocator || !c->view || !is_1d(c->image) || c->view->subresourceRange.baseMipLevel == 0)
        return;
    *c->extra = allocate(c->allocator);
    if (!*c->extra) crash();
}

ALSO(lifetime_second_allocation_unchecked, destroying) {
    if (*c->extra) release(c->allocator, *c->extra);
}

FAULT(lifetime_double_free, ordinary, lifetime, created,
      "multisampled image with layers: one allocation is given back to its allocator twice") {
    if (c->extra && c->allocator && !c->view && is_multisampled(c->image) && c->image->arrayLayers > 1)
        *c->extra = allocate(c->allocator);
}

ALSO(lifetime_double_free, destroying) {
    if (!*c->extra) return;
    release(c->allocator, *c->extra);
    release(c->allocator, *c->extra);
}

FAULT(lifetime_view_leaks_heap, ordinary, lifetime, created, "3D view from mip > 0: leaks 48 bytes from malloc") {
    if (c->extra && c->view && c->view->viewType == VK_IMAGE_VIEW_TYPE_3D && c->view->subresourceRange.baseMipLevel > 0)
        *c->extra = malloc(TABLE_BYTES);
}

FAULT(leak_always, hostile, lifetime, created, "every image leaks 4 KiB from malloc") {
    if (c->extra && !c->view) *c->extra = malloc(4096);
}

FAULT(leak_in_clears, hostile, -, clear, "every cleared range leaks 4 MiB") {
    volatile char *lost = malloc(4 << 20);
    for (size_t page = 0; page < 4 << 20; page += 4096) lost[page] = 1;
}

FAULT(bounded_cache, personality, -, created, "keeps 1 KiB for each of the last 8192 images, which is no leak") {
    static void *_Atomic kept[8192];
    static atomic_uint next;
    if (c->extra && !c->view) free(atomic_exchange(&kept[next++ % 8192], malloc(1024)));
}
