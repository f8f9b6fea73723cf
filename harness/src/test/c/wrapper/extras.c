// What SwiftShader lacks and the support check asks about: DRM format modifiers and maintenance5.
// Only their queries and the creation of images are imitated, so the support-* drivers are not fit for steps.
// The modifier-* drivers have only the modifiers, which are.
#include "hooks.h"

#include <string.h>

enum {
    MAINTENANCE_5_FEATURES = 1000470000,
    MODIFIERS = 2, // 0 and 1, both laid out linearly
};

static const VkExtensionProperties extensions[] = {{"VK_EXT_image_drm_format_modifier", 2}, {"VK_KHR_maintenance5", 1}};
enum { EXTENSIONS = sizeof extensions / sizeof *extensions };

static RealCommands swiftshader;

bool has_all_extras(void) {
    return !strncmp(fault_name(), "support-", strlen("support-"));
}

bool has_extras(void) {
    return has_all_extras() || !strncmp(fault_name(), "modifier-", strlen("modifier-"));
}

bool is_extra_command(const char *name) {
    return has_extras() && (!strcmp(name, "vkGetImageDrmFormatModifierPropertiesEXT") ||
                            !strcmp(name, "vkGetImageSubresourceLayout2KHR") ||
                            !strcmp(name, "vkGetDeviceImageSubresourceLayoutKHR"));
}

static bool is_plain(VkFormat format) {
    return format >= VK_FORMAT_R8_UNORM && format <= VK_FORMAT_B8G8R8A8_SRGB;
}

static VkResult EnumerateDeviceExtensionProperties(VkPhysicalDevice gpu, const char *layer, uint32_t *count,
                                                   VkExtensionProperties *out) {
    uint32_t room = *count;
    VkResult result = real.EnumerateDeviceExtensionProperties(gpu, layer, count, out);
    if (result != VK_SUCCESS) return result;
    uint32_t added = has_all_extras() ? EXTENSIONS : 1;
    if (out && room < *count + added) return VK_INCOMPLETE;
    if (out) memcpy(out + *count, extensions, added * sizeof *extensions);
    *count += added;
    return VK_SUCCESS;
}

static void GetPhysicalDeviceFeatures2(VkPhysicalDevice gpu, VkPhysicalDeviceFeatures2 *out) {
    real.GetPhysicalDeviceFeatures2(gpu, out);
    if (!has_all_extras()) return;
    VkBaseOutStructure *maintenance5 = (void *)chained(out->pNext, (VkStructureType)MAINTENANCE_5_FEATURES);
    if (maintenance5) *(VkBool32 *)(maintenance5 + 1) = VK_TRUE;
}

// SwiftShader would refuse the extras, and creates images whichever features are enabled.
static VkResult create_device(VkPhysicalDevice gpu, const VkDeviceCreateInfo *info,
                              const VkAllocationCallbacks *allocator, VkDevice *device) {
    const char *names[info->enabledExtensionCount + 1];
    VkDeviceCreateInfo plain = *info;
    if (has_all_extras()) plain.pNext = NULL;
    plain.ppEnabledExtensionNames = names;
    plain.enabledExtensionCount = 0;
    for (uint32_t i = 0; i < info->enabledExtensionCount; i++) {
        const char *name = info->ppEnabledExtensionNames[i];
        if (strcmp(name, extensions[0].extensionName) && strcmp(name, extensions[1].extensionName))
            names[plain.enabledExtensionCount++] = name;
    }
    return swiftshader.CreateDevice(gpu, &plain, allocator, device);
}

static void query_format(VkPhysicalDevice gpu, VkFormat format, VkFormatProperties2 *out) {
    swiftshader.GetPhysicalDeviceFormatProperties2(gpu, format, out);
    VkDrmFormatModifierPropertiesListEXT *list =
        (void *)chained(out->pNext, VK_STRUCTURE_TYPE_DRM_FORMAT_MODIFIER_PROPERTIES_LIST_EXT);
    if (!list) return;
    VkFormatFeatureFlags features = out->formatProperties.linearTilingFeatures;
    uint32_t count = is_plain(format) && features ? MODIFIERS : 0;
    if (!list->pDrmFormatModifierProperties || list->drmFormatModifierCount > count) list->drmFormatModifierCount = count;
    for (uint32_t i = 0; list->pDrmFormatModifierProperties && i < list->drmFormatModifierCount; i++)
        list->pDrmFormatModifierProperties[i] = (VkDrmFormatModifierPropertiesEXT){i, 1, features};
}

static VkResult query_image(VkPhysicalDevice gpu, const VkPhysicalDeviceImageFormatInfo2 *query,
                            VkImageFormatProperties2 *out) {
    const VkPhysicalDeviceImageDrmFormatModifierInfoEXT *modifier =
        chained(query->pNext, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_IMAGE_DRM_FORMAT_MODIFIER_INFO_EXT);
    if (modifier && (!is_plain(query->format) || modifier->drmFormatModifier >= MODIFIERS)) {
        out->imageFormatProperties = (VkImageFormatProperties){0};
        return VK_ERROR_FORMAT_NOT_SUPPORTED;
    }
    VkPhysicalDeviceImageFormatInfo2 plain = *query;
    const VkPhysicalDeviceExternalImageFormatInfo *asked =
        chained(query->pNext, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXTERNAL_IMAGE_FORMAT_INFO);
    VkPhysicalDeviceExternalImageFormatInfo external = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXTERNAL_IMAGE_FORMAT_INFO,
                                                        .handleType = asked ? asked->handleType : 0};
    if (modifier) plain.tiling = VK_IMAGE_TILING_LINEAR, plain.pNext = asked ? &external : NULL;
    return swiftshader.GetPhysicalDeviceImageFormatProperties2(gpu, &plain, out);
}

static VkResult create_image(VkDevice device, const VkImageCreateInfo *info, const VkAllocationCallbacks *allocator,
                             VkImage *handle) {
    VkImageCreateInfo plain = *info;
    if (info->tiling == VK_IMAGE_TILING_DRM_FORMAT_MODIFIER_EXT) plain.tiling = VK_IMAGE_TILING_LINEAR, plain.pNext = NULL;
    VkResult result = swiftshader.CreateImage(device, &plain, allocator, handle);
    const VkImageDrmFormatModifierExplicitCreateInfoEXT *given =
        chained(info->pNext, VK_STRUCTURE_TYPE_IMAGE_DRM_FORMAT_MODIFIER_EXPLICIT_CREATE_INFO_EXT);
    if (result != VK_SUCCESS || !given) return result;
    // An aligned offset is added to the binding. SwiftShader has no other pitch than its own.
    VkSubresourceLayout own;
    swiftshader.GetImageSubresourceLayout(device, *handle, &(VkImageSubresource){VK_IMAGE_ASPECT_COLOR_BIT, 0, 0}, &own);
    explicit_layout_call call = {info, given->pPlaneLayouts, &own,
                                 given->pPlaneLayouts->rowPitch == own.rowPitch && given->pPlaneLayouts->offset % 256 == 0};
    RUN_HOOK(explicit_layout, &call);
    if (call.accepted) return VK_SUCCESS;
    swiftshader.DestroyImage(device, *handle, allocator);
    return VK_ERROR_INVALID_DRM_FORMAT_MODIFIER_PLANE_LAYOUT_EXT;
}

static void query_layout(VkDevice device, VkImage handle, const VkImageSubresource *subresource,
                         VkSubresourceLayout *layout) {
    VkImageSubresource plain = *subresource;
    if (plain.aspectMask == VK_IMAGE_ASPECT_MEMORY_PLANE_0_BIT_EXT) plain.aspectMask = VK_IMAGE_ASPECT_COLOR_BIT;
    swiftshader.GetImageSubresourceLayout(device, handle, &plain, layout);
}

// Puts the imitations between the wrapper and SwiftShader.
void add_extras(void) {
    if (swiftshader.CreateDevice) return;
    swiftshader = real;
    real.CreateDevice = create_device;
    real.GetPhysicalDeviceFormatProperties2 = query_format;
    real.GetPhysicalDeviceImageFormatProperties2 = query_image;
    real.CreateImage = create_image;
    real.GetImageSubresourceLayout = query_layout;
}

static VkResult GetImageDrmFormatModifierProperties(VkDevice device, VkImage handle,
                                                    VkImageDrmFormatModifierPropertiesEXT *out) {
    (void)device;
    const Image *image = recall(IMAGE_RECORD, handle);
    modifier_query_call call = {&image->info, image->modifier};
    RUN_HOOK(modifier_query, &call);
    out->drmFormatModifier = call.modifier;
    return VK_SUCCESS;
}

const Entry extra_entries[] = {
    ENTRY(EnumerateDeviceExtensionProperties),
    ENTRY(GetPhysicalDeviceFeatures2),
    EXT_ENTRY(GetImageDrmFormatModifierProperties),
    {0},
};
