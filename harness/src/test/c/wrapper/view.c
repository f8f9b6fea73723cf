// Views, samplers and shaders, and the twins that stand in for them where a fault bends one use.
#include "hooks.h"

#include <stdlib.h>
#include <string.h>

static VkResult CreateImageView(VkDevice device, const VkImageViewCreateInfo *info,
                                const VkAllocationCallbacks *allocator, VkImageView *handle) {
    Image *image = recall(IMAGE_RECORD, info->image);
    create_view_call call = {&image->info, info, VK_SUCCESS};
    RUN_HOOK(create_view, &call);
    VkResult result = call.result != VK_SUCCESS ? call.result : real.CreateImageView(device, info, allocator, handle);
    void *extra = NULL;
    created_call created = {&image->info, info, allocator, result, result == VK_SUCCESS ? &extra : NULL};
    RUN_HOOK(created, &created);
    if (result != VK_SUCCESS) return created.result;
    View *view = remember(VIEW_RECORD, *handle, sizeof *view);
    *view = (View){.image = image, .info = *info, .extra = extra};
    view->info.pNext = NULL;
    view->converts_ycbcr = chained(info->pNext, VK_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_INFO) != NULL;
    if (image->view_count++ == 0) image->first_view_range = info->subresourceRange;
    return VK_SUCCESS;
}

static void DestroyImageView(VkDevice device, VkImageView handle, const VkAllocationCallbacks *allocator) {
    View *view = recall(VIEW_RECORD, handle);
    if (view)
        RUN_HOOK(destroying, (&(destroying_call){&view->image->info, &view->info, allocator, VK_SUCCESS, &view->extra}));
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

// The view that serves `call`, once the fault has had its turn.
static VkImageView bent_view(VkImageView handle, View *view, use_view_call *call) {
    hooks.use_view(call);
    if (are_alike(&call->view, &view->info)) return handle;
    Twin *twin = malloc(sizeof *twin);
    if (!twin || real.CreateImageView(view->image->device, &call->view, NULL, &twin->handle) != VK_SUCCESS) abort();
    twin->next = view->twins;
    view->twins = twin;
    return twin->handle;
}

static View *bendable(VkImageView handle) {
    View *view = hooks.use_view ? recall(VIEW_RECORD, handle) : NULL;
    return view && !view->converts_ycbcr ? view : NULL;
}

VkImageView view_for(VkImageView handle, Use use, const Render *render) {
    View *view = bendable(handle);
    if (!view) return handle;
    use_view_call call = {.image = &view->image->info, .record = view, .use = use, .render = render, .view = view->info};
    return bent_view(handle, view, &call);
}

typedef struct {
    VkSamplerCreateInfo info; // without its chain
    VkSampler twin;           // a fault bends a sampler in one way only
} Sampler;

static VkResult CreateSampler(VkDevice device, const VkSamplerCreateInfo *info, const VkAllocationCallbacks *allocator,
                              VkSampler *handle) {
    create_sampler_call bent = *info;
    RUN_HOOK(create_sampler, &bent);
    VkResult result = real.CreateSampler(device, &bent, allocator, handle);
    if (result != VK_SUCCESS) return result;
    Sampler *sampler = remember(SAMPLER_RECORD, *handle, sizeof *sampler);
    sampler->info = *info;
    sampler->info.pNext = NULL;
    return VK_SUCCESS;
}

static void DestroySampler(VkDevice device, VkSampler handle, const VkAllocationCallbacks *allocator) {
    const Sampler *sampler = recall(SAMPLER_RECORD, handle);
    if (sampler && sampler->twin) real.DestroySampler(device, sampler->twin, NULL);
    forget(SAMPLER_RECORD, handle);
    real.DestroySampler(device, handle, allocator);
}

static VkResult CreateShaderModule(VkDevice device, const VkShaderModuleCreateInfo *info,
                                   const VkAllocationCallbacks *allocator, VkShaderModule *handle) {
    create_shader_call call = {malloc(2 * info->codeSize), info->codeSize / sizeof *info->pCode};
    if (!call.code) abort();
    memcpy(call.code, info->pCode, info->codeSize);
    RUN_HOOK(create_shader, &call);
    VkShaderModuleCreateInfo bent = *info;
    bent.pCode = call.code;
    bent.codeSize = call.words * sizeof *call.code;
    VkResult result = real.CreateShaderModule(device, &bent, allocator, handle);
    free(call.code);
    return result;
}

// Set layouts and sets are remembered by the stages of their bindings, until their handle is used again.
static void note_stages(const void *handle, VkShaderStageFlags stages) {
    *(VkShaderStageFlags *)remember(STAGES_RECORD, handle, sizeof stages) = stages;
}

static VkShaderStageFlags stages_of(const void *handle) {
    const VkShaderStageFlags *stages = recall(STAGES_RECORD, handle);
    return stages ? *stages : 0;
}

static VkResult CreateDescriptorSetLayout(VkDevice device, const VkDescriptorSetLayoutCreateInfo *info,
                                          const VkAllocationCallbacks *allocator, VkDescriptorSetLayout *handle) {
    VkShaderStageFlags stages = 0;
    for (uint32_t i = 0; i < info->bindingCount; i++) stages |= info->pBindings[i].stageFlags;
    VkResult result = real.CreateDescriptorSetLayout(device, info, allocator, handle);
    if (result == VK_SUCCESS && hooks.use_view) note_stages(*handle, stages);
    return result;
}

static VkResult AllocateDescriptorSets(VkDevice device, const VkDescriptorSetAllocateInfo *info, VkDescriptorSet *sets) {
    VkResult result = real.AllocateDescriptorSets(device, info, sets);
    for (uint32_t i = 0; result == VK_SUCCESS && hooks.use_view && i < info->descriptorSetCount; i++) {
        note_stages(sets[i], stages_of(info->pSetLayouts[i]));
    }
    return result;
}

static void combine(const VkDescriptorImageInfo *descriptor) {
    const View *view = hooks.combine ? recall(VIEW_RECORD, descriptor->imageView) : NULL;
    const Sampler *sampler = view ? recall(SAMPLER_RECORD, descriptor->sampler) : NULL;
    if (sampler) hooks.combine(&(combine_call){&view->info, &sampler->info});
}

static void bend(VkDevice device, const VkWriteDescriptorSet *write, Use use, VkDescriptorImageInfo *descriptor) {
    View *view = bendable(descriptor->imageView);
    if (!view) return;
    bool combined = write->descriptorType == VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;
    Sampler *sampler = combined ? recall(SAMPLER_RECORD, descriptor->sampler) : NULL;
    use_view_call call = {.image = &view->image->info, .record = view, .use = use, .view = view->info};
    call.in_fragment_shader = stages_of(write->dstSet) & VK_SHADER_STAGE_FRAGMENT_BIT;
    if (sampler) memcpy(&call.sampler, &sampler->info, sizeof call.sampler);
    descriptor->imageView = bent_view(descriptor->imageView, view, &call);
    if (!sampler || !memcmp(&call.sampler, &sampler->info, sizeof call.sampler)) return;
    if (!sampler->twin && real.CreateSampler(device, &call.sampler, NULL, &sampler->twin) != VK_SUCCESS) abort();
    descriptor->sampler = sampler->twin;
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
            bend(device, &write, stores ? STORAGE : inputs ? INPUT : SAMPLED, &images[i]);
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
    ENTRY(CreateShaderModule), ENTRY(CreateDescriptorSetLayout), ENTRY(AllocateDescriptorSets),
    ENTRY(UpdateDescriptorSets), {0},
};
