// Pipelines, which a fault can refuse.
#include "hooks.h"

// Gives the fault its turn. Refused pipelines must have null handles.
static VkResult refusal(uint32_t count, VkPipeline *handles) {
    create_pipeline_call call = {VK_SUCCESS};
    RUN_HOOK(create_pipeline, &call);
    for (uint32_t i = 0; call.result != VK_SUCCESS && i < count; i++) handles[i] = VK_NULL_HANDLE;
    return call.result;
}

static VkResult CreateComputePipelines(VkDevice device, VkPipelineCache cache, uint32_t count,
                                       const VkComputePipelineCreateInfo *infos, const VkAllocationCallbacks *allocator,
                                       VkPipeline *handles) {
    VkResult result = refusal(count, handles);
    return result != VK_SUCCESS ? result : real.CreateComputePipelines(device, cache, count, infos, allocator, handles);
}

static VkResult CreateGraphicsPipelines(VkDevice device, VkPipelineCache cache, uint32_t count,
                                        const VkGraphicsPipelineCreateInfo *infos,
                                        const VkAllocationCallbacks *allocator, VkPipeline *handles) {
    VkResult result = refusal(count, handles);
    return result != VK_SUCCESS ? result
                                : real.CreateGraphicsPipelines(device, cache, count, infos, allocator, handles);
}

const Entry resource_entries[] = {
    ENTRY(CreateComputePipelines), ENTRY(CreateGraphicsPipelines), {0},
};
