// Queries of the physical device, and the creation of devices.
#include "hooks.h"

#include <stdio.h>
#include <string.h>

static void amend(VkPhysicalDeviceProperties *properties) {
    size_t used = strlen(properties->deviceName);
    snprintf(properties->deviceName + used, sizeof properties->deviceName - used, " (faulty: %.100s)", fault_name());
    if (has_sparse()) {
        properties->limits.sparseAddressSpaceSize = (VkDeviceSize)1 << 40;
        properties->sparseProperties = (VkPhysicalDeviceSparseProperties){
            .residencyStandard2DBlockShape = true, .residencyStandard3DBlockShape = true, .residencyNonResidentStrict = true};
    }
    RUN_HOOK(properties, properties);
}

static void GetPhysicalDeviceProperties(VkPhysicalDevice gpu, VkPhysicalDeviceProperties *properties) {
    real.GetPhysicalDeviceProperties(gpu, properties);
    amend(properties);
}

static void GetPhysicalDeviceProperties2(VkPhysicalDevice gpu, VkPhysicalDeviceProperties2 *properties) {
    real.GetPhysicalDeviceProperties2(gpu, properties);
    amend(&properties->properties);
    RUN_HOOK(properties2, properties);
}

static VkResult CreateDevice(VkPhysicalDevice gpu, const VkDeviceCreateInfo *info,
                             const VkAllocationCallbacks *allocator, VkDevice *device) {
    device_call call = {info, VK_SUCCESS};
    RUN_HOOK(device, &call);
    return call.result != VK_SUCCESS ? call.result : real.CreateDevice(gpu, info, allocator, device);
}

const Entry device_entries[] = {
    ENTRY(GetPhysicalDeviceProperties),
    ENTRY(GetPhysicalDeviceProperties2),
    ENTRY(CreateDevice),
    {0},
};
