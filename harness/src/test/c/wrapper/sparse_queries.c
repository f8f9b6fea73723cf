// What a device with sparse images answers: standard blocks of plain 2D and 3D images, and zeros where none is bound.
#include "sparse.h"

#include <string.h>

static RealCommands below;

bool has_sparse(void) {
    return has_all_extras() || !strncmp(fault_name(), "sparse-", strlen("sparse-"));
}

// SwiftShader keeps borders around the faces of a cube, which the blocks would miss.
static bool may_be_resident(VkFormat format, VkImageType type, VkImageTiling tiling, VkImageCreateFlags flags) {
    return __builtin_popcount(texel_size(format)) == 1 && texel_size(format) <= 16 && type != VK_IMAGE_TYPE_1D &&
           tiling == VK_IMAGE_TILING_OPTIMAL && !(flags & VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT);
}

VkExtent3D block_shape(const VkImageCreateInfo *image) {
    static const VkExtent3D flat[] = {{256, 256, 1}, {256, 128, 1}, {128, 128, 1}, {128, 64, 1}, {64, 64, 1}};
    static const VkExtent3D deep[] = {{64, 32, 32}, {32, 32, 32}, {32, 32, 16}, {32, 16, 16}, {16, 16, 16}};
    return (image->imageType == VK_IMAGE_TYPE_3D ? deep : flat)[__builtin_ctz(texel_size(image->format) | 16)];
}

static uint32_t halved(uint32_t side, uint32_t mip) { return side >> mip ? side >> mip : 1; }

VkExtent3D mip_extent(const VkImageCreateInfo *image, uint32_t mip) {
    VkExtent3D top = image->extent;
    return (VkExtent3D){halved(top.width, mip), halved(top.height, mip), halved(top.depth, mip)};
}

VkExtent3D blocks_in(const VkImageCreateInfo *image, VkExtent3D texels) {
    VkExtent3D block = block_shape(image);
    return (VkExtent3D){(texels.width + block.width - 1) / block.width, (texels.height + block.height - 1) / block.height,
                        (texels.depth + block.depth - 1) / block.depth};
}

static VkDeviceSize volume(VkExtent3D extent) { return (VkDeviceSize)extent.width * extent.height * extent.depth; }

static VkDeviceSize whole_blocks(VkDeviceSize bytes) { return (bytes + BLOCK_BYTES - 1) / BLOCK_BYTES * BLOCK_BYTES; }

VkSparseImageMemoryRequirements sparse_requirements(const VkImageCreateInfo *image) {
    VkExtent3D block = block_shape(image);
    VkSparseImageMemoryRequirements all = {.formatProperties = {VK_IMAGE_ASPECT_COLOR_BIT, block, 0}};
    for (uint32_t mip = 0; mip < image->mipLevels; mip++) {
        VkExtent3D texels = mip_extent(image, mip);
        if (texels.width < block.width || texels.height < block.height || texels.depth < block.depth) {
            all.imageMipTailSize += volume(texels) * texel_size(image->format);
        } else {
            all.imageMipTailFirstLod++;
            all.imageMipTailOffset += volume(blocks_in(image, texels)) * image->arrayLayers * BLOCK_BYTES;
        }
    }
    all.imageMipTailStride = all.imageMipTailSize = whole_blocks(all.imageMipTailSize);
    return all;
}

static void amend(const VkImageCreateInfo *image, VkMemoryRequirements *needs) {
    if (!(image->flags & SPARSE_FLAGS)) return;
    needs->alignment = BLOCK_BYTES;
    needs->size = whole_blocks(needs->size);
    if (image->flags & VK_IMAGE_CREATE_SPARSE_RESIDENCY_BIT) {
        VkSparseImageMemoryRequirements parts = sparse_requirements(image);
        needs->size = parts.imageMipTailOffset + image->arrayLayers * parts.imageMipTailStride;
    }
}

static void query_needs(VkDevice device, VkImage handle, VkMemoryRequirements *needs) {
    below.GetImageMemoryRequirements(device, handle, needs);
    const Image *image = recall(IMAGE_RECORD, handle);
    if (image) amend(&image->info, needs);
}

static void query_needs2(VkDevice device, const VkImageMemoryRequirementsInfo2 *info, VkMemoryRequirements2 *needs) {
    below.GetImageMemoryRequirements2(device, info, needs);
    const Image *image = recall(IMAGE_RECORD, info->image);
    amend(&image->info, &needs->memoryRequirements);
}

static void query_needs_without_image(VkDevice device, const VkDeviceImageMemoryRequirements *info,
                                      VkMemoryRequirements2 *needs) {
    VkImageCreateInfo image = *info->pCreateInfo;
    VkDeviceImageMemoryRequirements plain = *info;
    image.flags &= ~SPARSE_FLAGS, plain.pCreateInfo = &image;
    below.GetDeviceImageMemoryRequirements(device, &plain, needs);
    amend(info->pCreateInfo, &needs->memoryRequirements);
}

static VkResult query_image(VkPhysicalDevice gpu, const VkPhysicalDeviceImageFormatInfo2 *query,
                            VkImageFormatProperties2 *out) {
    bool resident = query->flags & VK_IMAGE_CREATE_SPARSE_RESIDENCY_BIT;
    if (resident ? !may_be_resident(query->format, query->type, query->tiling, query->flags)
                 : query->flags & SPARSE_FLAGS && query->tiling == VK_IMAGE_TILING_DRM_FORMAT_MODIFIER_EXT) {
        out->imageFormatProperties = (VkImageFormatProperties){0};
        return VK_ERROR_FORMAT_NOT_SUPPORTED;
    }
    VkPhysicalDeviceImageFormatInfo2 plain = *query;
    plain.flags &= ~SPARSE_FLAGS;
    return below.GetPhysicalDeviceImageFormatProperties2(gpu, &plain, out);
}

static void set_features(VkPhysicalDeviceFeatures *features, VkBool32 on) {
    features->sparseBinding = features->sparseResidencyAliased = on;
    features->sparseResidencyImage2D = features->sparseResidencyImage3D = on;
}

static void query_features(VkPhysicalDevice gpu, VkPhysicalDeviceFeatures2 *out) {
    below.GetPhysicalDeviceFeatures2(gpu, out);
    set_features(&out->features, VK_TRUE);
}

// SwiftShader would refuse the features, so they leave the application's struct for the time of the call.
static VkResult create_device(VkPhysicalDevice gpu, const VkDeviceCreateInfo *info,
                              const VkAllocationCallbacks *allocator, VkDevice *device) {
    VkPhysicalDeviceFeatures2 *wanted = (void *)chained(info->pNext, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2);
    if (!wanted) return below.CreateDevice(gpu, info, allocator, device);
    VkPhysicalDeviceFeatures original = wanted->features;
    set_features(&wanted->features, VK_FALSE);
    VkResult result = below.CreateDevice(gpu, info, allocator, device);
    wanted->features = original;
    return result;
}

static VkResult create_image(VkDevice device, const VkImageCreateInfo *info, const VkAllocationCallbacks *allocator,
                             VkImage *handle) {
    VkImageCreateInfo plain = *info;
    plain.flags &= ~SPARSE_FLAGS;
    VkResult result = below.CreateImage(device, &plain, allocator, handle);
    if (result == VK_SUCCESS && info->flags & SPARSE_FLAGS) back_sparse_image(device, *handle, info);
    return result;
}

static void destroy_image(VkDevice device, VkImage handle, const VkAllocationCallbacks *allocator) {
    drop_sparse_image(handle);
    below.DestroyImage(device, handle, allocator);
}

// Puts the imitations between the wrapper and SwiftShader.
void add_sparse(void) {
    if (below.CreateDevice) return;
    below = real;
    real.CreateDevice = create_device;
    real.GetPhysicalDeviceFeatures2 = query_features;
    real.GetPhysicalDeviceImageFormatProperties2 = query_image;
    real.CreateImage = create_image;
    real.DestroyImage = destroy_image;
    real.GetImageMemoryRequirements = query_needs;
    real.GetImageMemoryRequirements2 = query_needs2;
    real.GetDeviceImageMemoryRequirements = query_needs_without_image;
}

static void GetPhysicalDeviceFeatures2(VkPhysicalDevice gpu, VkPhysicalDeviceFeatures2 *out) {
    real.GetPhysicalDeviceFeatures2(gpu, out);
}

static void GetPhysicalDeviceQueueFamilyProperties(VkPhysicalDevice gpu, uint32_t *count, VkQueueFamilyProperties *out) {
    VkQueueFamilyProperties2 only = {.sType = VK_STRUCTURE_TYPE_QUEUE_FAMILY_PROPERTIES_2};
    real.GetPhysicalDeviceQueueFamilyProperties2(gpu, &(uint32_t){1}, &only);
    only.queueFamilyProperties.queueFlags |= VK_QUEUE_SPARSE_BINDING_BIT;
    *count = !out || *count;
    if (out && *count) *out = only.queueFamilyProperties;
}

// Answers any sparse query. Returns whether the one entry is to be written.
static bool answer(Form form, bool of_image, const VkImageCreateInfo *image, uint32_t *count, bool has_room,
                   VkSparseImageMemoryRequirements *entry) {
    bool listed = of_image ? image->flags & VK_IMAGE_CREATE_SPARSE_RESIDENCY_BIT
                           : may_be_resident(image->format, image->imageType, image->tiling, 0);
    *entry = sparse_requirements(image);
    sparse_query_call call = {form, of_image, image, listed, &entry->formatProperties, entry};
    RUN_HOOK(sparse_query, &call);
    *count = call.listed && (!has_room || *count);
    return has_room && *count;
}

static void GetPhysicalDeviceSparseImageFormatProperties(VkPhysicalDevice gpu, VkFormat format, VkImageType type,
                                                         VkSampleCountFlagBits samples, VkImageUsageFlags usage,
                                                         VkImageTiling tiling, uint32_t *count,
                                                         VkSparseImageFormatProperties *out) {
    (void)gpu;
    VkImageCreateInfo image = {.format = format, .imageType = type, .samples = samples, .usage = usage, .tiling = tiling};
    VkSparseImageMemoryRequirements entry;
    if (answer(ORIGINAL, false, &image, count, out, &entry)) *out = entry.formatProperties;
}

static void GetPhysicalDeviceSparseImageFormatProperties2(VkPhysicalDevice gpu,
                                                          const VkPhysicalDeviceSparseImageFormatInfo2 *info,
                                                          uint32_t *count, VkSparseImageFormatProperties2 *out) {
    (void)gpu;
    VkImageCreateInfo image = {.format = info->format, .imageType = info->type, .samples = info->samples,
                               .usage = info->usage, .tiling = info->tiling};
    VkSparseImageMemoryRequirements entry;
    if (answer(VERSION_2, false, &image, count, out, &entry)) out->properties = entry.formatProperties;
}

static void GetImageSparseMemoryRequirements(VkDevice device, VkImage handle, uint32_t *count,
                                             VkSparseImageMemoryRequirements *out) {
    (void)device;
    const Image *image = recall(IMAGE_RECORD, handle);
    VkSparseImageMemoryRequirements entry;
    if (answer(ORIGINAL, true, &image->info, count, out, &entry)) *out = entry;
}

static void GetImageSparseMemoryRequirements2(VkDevice device, const VkImageSparseMemoryRequirementsInfo2 *info,
                                              uint32_t *count, VkSparseImageMemoryRequirements2 *out) {
    (void)device;
    const Image *image = recall(IMAGE_RECORD, info->image);
    VkSparseImageMemoryRequirements entry;
    if (answer(VERSION_2, true, &image->info, count, out, &entry)) out->memoryRequirements = entry;
}

static void GetDeviceImageSparseMemoryRequirements(VkDevice device, const VkDeviceImageMemoryRequirements *info,
                                                   uint32_t *count, VkSparseImageMemoryRequirements2 *out) {
    (void)device;
    VkSparseImageMemoryRequirements entry;
    if (answer(WITHOUT_IMAGE, true, info->pCreateInfo, count, out, &entry)) out->memoryRequirements = entry;
}

const Entry sparse_entries[] = {
    ENTRY(GetPhysicalDeviceFeatures2),
    ENTRY(GetPhysicalDeviceQueueFamilyProperties),
    ENTRY(GetPhysicalDeviceSparseImageFormatProperties),
    ENTRY(GetPhysicalDeviceSparseImageFormatProperties2),
    ENTRY(GetImageSparseMemoryRequirements),
    ENTRY(GetImageSparseMemoryRequirements2),
    ENTRY(GetDeviceImageSparseMemoryRequirements),
    {"QueueBindSparse", (PFN_vkVoidFunction)bind_sparse},
    {"QueueWaitIdle", (PFN_vkVoidFunction)settle_and_wait},
    {0},
};
