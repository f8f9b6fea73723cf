// Correct drivers that differ from SwiftShader in what they offer.
#include "discrete.h"

#include <stdio.h>
#include <string.h>

FAULT(none, personality, -, instance, "no fault: SwiftShader through the wrapper") {}

FAULT(vulkan11, personality, -, properties,
      "no fault: reports Vulkan 1.1 with all of SwiftShader's extensions, and later commands only by their aliases") {
    c->apiVersion = VK_API_VERSION_1_1;
}

ALSO(vulkan11, lookup) {
    static const char *const later[] = {
        "vkCmdBeginRenderPass2", "vkCmdBeginRendering", "vkCmdBlitImage2", "vkCmdCopyBuffer2",
        "vkCmdCopyBufferToImage2", "vkCmdCopyImage2", "vkCmdCopyImageToBuffer2", "vkCmdEndRenderPass2",
        "vkCmdEndRendering", "vkCmdNextSubpass2", "vkCmdPipelineBarrier2", "vkCmdResolveImage2", "vkCreateRenderPass2",
        "vkGetDeviceBufferMemoryRequirements", "vkGetDeviceImageMemoryRequirements", "vkQueueSubmit2",
        "vkGetSemaphoreCounterValue", "vkSignalSemaphore", "vkWaitSemaphores",
    };
    for (size_t i = 0; i < sizeof later / sizeof *later; i++) c->hidden |= !strcmp(c->name, later[i]);
}

ALSO(vulkan11, device) {
    require(!chained(c->info, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_1_FEATURES) &&
                !chained(c->info, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES) &&
                !chained(c->info, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES),
            "device created with a feature structure of Vulkan 1.2 or later");
}

FAULT(discrete, personality, -, properties,
      "no fault: the memory types, alignments and queue families of a discrete GPU; aborts when they are misused") {
    c->deviceType = VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU;
    c->limits.bufferImageGranularity = 1024;
    c->limits.nonCoherentAtomSize = ATOM_SIZE;
}

ALSO(discrete, lookup) {
    c->entries[0] = discrete_memory_entries;
    c->entries[1] = discrete_queue_entries;
}

ALSO(discrete, combine) {
    bool integers = is_integer(c->view->format) || c->view->subresourceRange.aspectMask == STENCIL;
    // The six core border colours alternate between floats and integers.
    require(c->sampler->borderColor % 2 == integers, "a border colour of another kind than the view's format");
}

void require(bool holds, const char *misuse) {
    if (holds) return;
    fprintf(stderr, "faulty driver (%s): misuse: %s\n", fault_name(), misuse);
    abort();
}
