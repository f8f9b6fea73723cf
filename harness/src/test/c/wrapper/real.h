// The wrapped driver's commands. SwiftShader has one function for each, whatever the instance or device.
#pragma once
#include "host_image_copy.h"

#define REAL_COMMANDS(X)                                                                                     \
    X(GetDeviceProcAddr) X(GetPhysicalDeviceProperties) X(GetPhysicalDeviceProperties2)                      \
    X(GetPhysicalDeviceImageFormatProperties2)                                                               \
    X(GetPhysicalDeviceMemoryProperties) X(GetPhysicalDeviceQueueFamilyProperties2)                          \
    X(CreateDevice) X(DestroyDevice) X(GetDeviceQueue)                                                       \
    X(QueueSubmit) X(QueueSubmit2) X(QueueWaitIdle) X(CreateCommandPool) X(DestroyCommandPool)               \
    X(AllocateCommandBuffers) X(FreeCommandBuffers) X(BeginCommandBuffer)                                    \
    X(CmdPipelineBarrier) X(CmdPipelineBarrier2)                                                             \
    X(AllocateMemory) X(FreeMemory) X(MapMemory) X(GetDeviceMemoryCommitment) X(GetMemoryFdKHR)              \
    X(CreateBuffer) X(DestroyBuffer) X(BindBufferMemory) X(GetBufferMemoryRequirements)                      \
    X(GetBufferMemoryRequirements2) X(GetDeviceBufferMemoryRequirements)                                     \
    X(CreateImage) X(DestroyImage) X(BindImageMemory) X(BindImageMemory2) X(GetImageSubresourceLayout)       \
    X(GetImageMemoryRequirements) X(GetImageMemoryRequirements2) X(GetDeviceImageMemoryRequirements)         \
    X(CreateSampler) X(DestroySampler) X(EnumerateDeviceExtensionProperties) X(GetPhysicalDeviceFeatures2)   \
    X(GetPhysicalDeviceFormatProperties) X(GetPhysicalDeviceFormatProperties2)                               \
    X(CreateShaderModule) X(CreateDescriptorSetLayout) X(AllocateDescriptorSets)                             \
    X(CreateImageView) X(DestroyImageView) X(UpdateDescriptorSets) X(CmdBindPipeline) X(CmdFillBuffer)       \
    X(CmdCopyBufferToImage) X(CmdCopyImageToBuffer) X(CmdCopyImage) X(CmdBlitImage) X(CmdResolveImage)       \
    X(CopyMemoryToImageEXT) X(CopyImageToMemoryEXT) X(CopyImageToImageEXT)                                   \
    X(CmdClearColorImage) X(CmdClearDepthStencilImage)                                                       \
    X(CreateRenderPass) X(CreateRenderPass2) X(DestroyRenderPass) X(CreateFramebuffer) X(DestroyFramebuffer) \
    X(CmdBeginRenderPass) X(CmdBeginRenderPass2) X(CmdEndRenderPass) X(CmdEndRenderPass2)                    \
    X(CreateEvent) X(DestroyEvent) X(SetEvent) X(GetEventStatus) X(CmdSetEvent) X(CmdWaitEvents)             \
    X(CreateFence) X(DestroyFence) X(GetFenceStatus)                                                         \
    X(CmdSetScissor) X(CmdClearAttachments)                                                                  \
    X(CmdBeginRendering) X(CmdEndRendering) X(CmdDraw) X(CreateComputePipelines) X(CreateGraphicsPipelines)

typedef struct {
#define DECLARE(name) PFN_vk##name name;
    REAL_COMMANDS(DECLARE)
#undef DECLARE
} RealCommands;

extern RealCommands real;

// An intercepted command, named without "vk" and without the suffix of an alias. A list ends with {0}.
typedef struct {
    const char *name;
    PFN_vkVoidFunction function;
} Entry;

// The conditional has the compiler check the function's signature.
#define ENTRY(name) {#name, (PFN_vkVoidFunction)(1 ? name : (PFN_vk##name)0)}
#define EXT_ENTRY(name) {#name, (PFN_vkVoidFunction)(1 ? name : (PFN_vk##name##EXT)0)}

extern const Entry device_entries[], queue_entries[], image_entries[], view_entries[], buffer_copy_entries[],
    image_copy_entries[], blit_entries[], clear_entries[], render_pass_entries[], render_entries[], resource_entries[],
    support_entries[], memory_entries[], extra_entries[], sparse_entries[];

// The structure of this type in a pNext chain, or NULL.
static inline const void *chained(const void *chain, VkStructureType type) {
    const VkBaseInStructure *link = chain;
    while (link && link->sType != type) link = link->pNext;
    return link;
}
