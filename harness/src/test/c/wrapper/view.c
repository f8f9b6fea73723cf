// Views, and the twins that stand in for them where a fault bends one use.
#include "hooks.h"

#include <stdlib.h>
#include <string.h>

static VkResult CreateImageView(VkDevice device, const VkImageViewCreateInfo *info,
                                const VkAllocationCallbacks *allocator, VkImageView *handle) {
    Image *image = recall(IMAGE_RECORD, info->image);
    create_view_call call = {&image->info, info, VK_SUCCESS};
    RUN_HOOK(create_view, &call);
    VkResult result = call.result != VK_SUCCESS ? call.result : real.CreateImageView(device, info, allocator, handle);
    if (result != VK_SUCCESS) return result;
    View *view = remember(VIEW_RECORD, *handle, sizeof *view);
    *view = (View){.image = image, .info = *info};
    view->info.pNext = NULL;
    view->converts_ycbcr = chained(info->pNext, VK_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_INFO) != NULL;
    if (image->view_count++ == 0) image->first_view_range = info->subresourceRange;
    return VK_SUCCESS;
}

static void DestroyImageView(VkDevice device, VkImageView handle, const VkAllocationCallbacks *allocator) {
    const View *view = recall(VIEW_RECORD, handle);
    for (Twin *twin = view ? view->twins : NULL, *next; twin; twin = next) {
        next = twin->next;
        real.DestroyImageView(device, twin->handle, NULL);
        free(twin);
    }
    forget(VIEW_RECORD, handle);
    real.DestroyImageView(device, handle, allocator);
}

static bool are_alike(const VkImageViewCreateInfo *a, const VkImageViewCreateInfo *b) {
    return a->format == b->format && !memcmp(&a->components, &b->components, sizeof a->components) &&
           !memcmp(&a->subresourceRange, &b->subresourceRange, sizeof a->subresourceRange);
}

VkImageView view_for(VkImageView handle, Use use, const Render *render) {
    View *view = hooks.use_view ? recall(VIEW_RECORD, handle) : NULL;
    if (!view || view->converts_ycbcr) return handle;
    use_view_call call = {&view->image->info, view, use, render, view->info};
    hooks.use_view(&call);
    if (are_alike(&call.view, &view->info)) return handle;
    Twin *twin = malloc(sizeof *twin);
    if (!twin || real.CreateImageView(view->image->device, &call.view, NULL, &twin->handle) != VK_SUCCESS) abort();
    twin->next = view->twins;
    view->twins = twin;
    return twin->handle;
}

static VkResult CreateSampler(VkDevice device, const VkSamplerCreateInfo *info, const VkAllocationCallbacks *allocator,
                              VkSampler *handle) {
    VkResult result = real.CreateSampler(device, info, allocator, handle);
    if (result != VK_SUCCESS) return result;
    VkSamplerCreateInfo *sampler = remember(SAMPLER_RECORD, *handle, sizeof *sampler);
    *sampler = *info;
    sampler->pNext = NULL;
    return VK_SUCCESS;
}

static void DestroySampler(VkDevice device, VkSampler handle, const VkAllocationCallbacks *allocator) {
    forget(SAMPLER_RECORD, handle);
    real.DestroySampler(device, handle, allocator);
}

static void combine(const VkDescriptorImageInfo *descriptor) {
    const View *view = hooks.combine ? recall(VIEW_RECORD, descriptor->imageView) : NULL;
    const VkSamplerCreateInfo *sampler = view ? recall(SAMPLER_RECORD, descriptor->sampler) : NULL;
    if (sampler) hooks.combine(&(combine_call){&view->info, sampler});
}

static void write_descriptors(VkDevice device, VkWriteDescriptorSet write) {
    bool stores = write.descriptorType == VK_DESCRIPTOR_TYPE_STORAGE_IMAGE;
    bool samples = write.descriptorType == VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER ||
                   write.descriptorType == VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE;
    bool inputs = write.descriptorType == VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT;
    VkDescriptorImageInfo images[stores || samples || inputs ? write.descriptorCount : 1];
    if (stores || samples || inputs) {
        for (uint32_t i = 0; i < write.descriptorCount; i++) {
            images[i] = write.pImageInfo[i];
            if (write.descriptorType == VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER) combine(&images[i]);
            images[i].imageView = view_for(images[i].imageView, stores ? STORAGE : inputs ? INPUT : SAMPLED, NULL);
        }
        write.pImageInfo = images;
    }
    real.UpdateDescriptorSets(device, 1, &write, 0, NULL);
}

static void UpdateDescriptorSets(VkDevice device, uint32_t write_count, const VkWriteDescriptorSet *writes,
                                 uint32_t copy_count, const VkCopyDescriptorSet *copies) {
    for (uint32_t i = 0; i < write_count; i++) write_descriptors(device, writes[i]);
    if (copy_count) real.UpdateDescriptorSets(device, 0, NULL, copy_count, copies);
}

const Entry view_entries[] = {
    ENTRY(CreateImageView), ENTRY(DestroyImageView), ENTRY(CreateSampler), ENTRY(DestroySampler),
    ENTRY(UpdateDescriptorSets), {0},
};
