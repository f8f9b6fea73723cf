// The queries about formats and images.
#include "hooks.h"

// The features that VkFormatProperties can hold.
enum { NARROW = 0x7fffffff };

static void amend_format(Form form, VkFormat format, VkFormatProperties *narrow, const void *chain) {
    VkFormatProperties3 *wide = (void *)chained(chain, VK_STRUCTURE_TYPE_FORMAT_PROPERTIES_3);
    format_query_call call = {form, format, wide ? wide->linearTilingFeatures : narrow->linearTilingFeatures,
                              wide ? wide->optimalTilingFeatures : narrow->optimalTilingFeatures,
                              (void *)chained(chain, VK_STRUCTURE_TYPE_DRM_FORMAT_MODIFIER_PROPERTIES_LIST_EXT)};
    if (!hooks.format_query) return;
    hooks.format_query(&call);
    narrow->linearTilingFeatures = call.linear & NARROW;
    narrow->optimalTilingFeatures = call.optimal & NARROW;
    if (wide) wide->linearTilingFeatures = call.linear, wide->optimalTilingFeatures = call.optimal;
}

static void GetPhysicalDeviceFormatProperties(VkPhysicalDevice gpu, VkFormat format, VkFormatProperties *out) {
    real.GetPhysicalDeviceFormatProperties(gpu, format, out);
    amend_format(ORIGINAL, format, out, NULL);
}

static void GetPhysicalDeviceFormatProperties2(VkPhysicalDevice gpu, VkFormat format, VkFormatProperties2 *out) {
    real.GetPhysicalDeviceFormatProperties2(gpu, format, out);
    amend_format(VERSION_2, format, &out->formatProperties, out->pNext);
}

static VkResult ask(Form form, VkPhysicalDevice gpu, const VkPhysicalDeviceImageFormatInfo2 *query,
                    VkImageFormatProperties2 *out) {
    image_query_call call = {form, gpu, query, real.GetPhysicalDeviceImageFormatProperties2(gpu, query, out),
                             &out->imageFormatProperties};
    if (call.result == VK_SUCCESS) RUN_HOOK(image_limits, call.limits);
    RUN_HOOK(image_query, &call);
    return call.result;
}

static VkResult GetPhysicalDeviceImageFormatProperties(VkPhysicalDevice gpu, VkFormat format, VkImageType type,
                                                       VkImageTiling tiling, VkImageUsageFlags usage,
                                                       VkImageCreateFlags flags, VkImageFormatProperties *limits) {
    VkPhysicalDeviceImageFormatInfo2 query = {
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_IMAGE_FORMAT_INFO_2, NULL, format, type, tiling, usage, flags};
    VkImageFormatProperties2 out = {VK_STRUCTURE_TYPE_IMAGE_FORMAT_PROPERTIES_2, NULL, *limits};
    VkResult result = ask(ORIGINAL, gpu, &query, &out);
    *limits = out.imageFormatProperties;
    return result;
}

static VkResult GetPhysicalDeviceImageFormatProperties2(VkPhysicalDevice gpu,
                                                        const VkPhysicalDeviceImageFormatInfo2 *query,
                                                        VkImageFormatProperties2 *out) {
    return ask(VERSION_2, gpu, query, out);
}

const Entry support_entries[] = {
    ENTRY(GetPhysicalDeviceFormatProperties),
    ENTRY(GetPhysicalDeviceFormatProperties2),
    ENTRY(GetPhysicalDeviceImageFormatProperties),
    ENTRY(GetPhysicalDeviceImageFormatProperties2),
    {0},
};
