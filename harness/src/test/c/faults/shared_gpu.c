// A GPU that several processes share. The file that FAULTY_GPU names gets a byte for each reset.
#include "fault.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <time.h>

static off_t resets_at_start;
static _Atomic bool doomed;

static struct stat history(void) {
    struct stat file = {0};
    const char *path = getenv("FAULTY_GPU");
    require(path && stat(path, &file) == 0, "FAULTY_GPU names no file");
    return file;
}

static void reset(void) {
    int file = open(getenv("FAULTY_GPU"), O_WRONLY | O_APPEND);
    require(write(file, "x", 1) == 1, "cannot write to FAULTY_GPU");
    close(file);
}

static VkResult CreateDevice(VkPhysicalDevice gpu, const VkDeviceCreateInfo *info,
                             const VkAllocationCallbacks *allocator, VkDevice *device) {
    struct stat file = history();
    if (file.st_size == 1 && time(NULL) - file.st_mtime < 3) return VK_ERROR_INITIALIZATION_FAILED;
    resets_at_start = file.st_size;
    return real.CreateDevice(gpu, info, allocator, device);
}

static VkResult QueueSubmit(VkQueue queue, uint32_t count, const VkSubmitInfo *submits, VkFence fence) {
    if (history().st_size == resets_at_start && doomed) {
        reset();
        if (resets_at_start % 3 == 2) hang();
    }
    return history().st_size != resets_at_start ? VK_ERROR_DEVICE_LOST : real.QueueSubmit(queue, count, submits, fence);
}

static const Entry shared_entries[] = {ENTRY(CreateDevice), ENTRY(QueueSubmit), {0}};

FAULT(resets_gpu, hostile, transfer, clear,
      "clear of a 3D image from mip > 0: the GPU is reset, and every process loses its device; every third time the "
      "submit hangs instead; no device opens for 2 s after the first reset") {
    if (is_3d(c->image) && c->range.baseMipLevel > 0) doomed = true;
}

ALSO(resets_gpu, properties) { c->deviceType = VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU; }

ALSO(resets_gpu, lookup) { c->entries[0] = shared_entries; }
