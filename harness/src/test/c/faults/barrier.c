// Faults in barriers, command buffers and queues. Those about queues have the families of the discrete personality.
#include "discrete.h"

#define OLD (c->barrier.oldLayout)
#define NEW (c->barrier.newLayout)
#define COVERED (c->barrier.subresourceRange)

// Loses the content of a range, as stale compression state would. SwiftShader can clear whatever has plain texels.
static void lose(const barrier_call *c, VkImageSubresourceRange range) {
    VkCommandBuffer commands = c->command.commands;
    if (is_depth_or_stencil(c->image->format)) {
        real.CmdClearDepthStencilImage(commands, c->barrier.image, NEW, &(VkClearDepthStencilValue){0}, 1, &range);
    } else if (texel_size(c->image->format)) {
        real.CmdClearColorImage(commands, c->barrier.image, NEW, &(VkClearColorValue){0}, 1, &range);
    }
}

static bool discards(const barrier_call *c) { return OLD == VK_IMAGE_LAYOUT_UNDEFINED && NEW != OLD; }
static bool keeps(const barrier_call *c) { return OLD != VK_IMAGE_LAYOUT_UNDEFINED && NEW != OLD; }

FAULT(transition_loses_layer_before, ordinary, transfer, barrier,
      "transition from GENERAL of one layer > 0 of mip > 0: the layer before it loses its content") {
    if (!keeps(c) || OLD != VK_IMAGE_LAYOUT_GENERAL || COVERED.layerCount != 1) return;
    if (!COVERED.baseArrayLayer || !COVERED.baseMipLevel) return;
    VkImageSubresourceRange before = COVERED;
    before.baseArrayLayer--;
    lose(c, before);
}

FAULT(discard_takes_later_mips, ordinary, transfer, barrier,
      "transition from UNDEFINED of mips > 0 that end before the last: the later mips are discarded too") {
    if (!discards(c) || !COVERED.baseMipLevel) return;
    VkImageSubresourceRange wider = COVERED;
    wider.levelCount = VK_REMAINING_MIP_LEVELS;
    lose(c, wider);
}

FAULT(discard_depth_takes_stencil, ordinary, transfer, barrier,
      "transition from UNDEFINED of DEPTH alone in a depth-stencil image: stencil is discarded too") {
    if (!discards(c) || COVERED.aspectMask != DEPTH || !is_depth_and_stencil(c->image->format)) return;
    VkImageSubresourceRange both = COVERED;
    both.aspectMask |= STENCIL;
    lose(c, both);
}

FAULT(barrier2_remaining_as_count, ordinary, transfer, barrier,
      "vkCmdPipelineBarrier2 that keeps the content of REMAINING layers from layer > 0: "
      "the end wraps at 32 bits, so they are not converted") {
    if (c->command.form == VERSION_2 && keeps(c) && COVERED.layerCount == VK_REMAINING_ARRAY_LAYERS &&
        COVERED.baseArrayLayer > 0)
        lose(c, COVERED);
}

FAULT(secondary_clear_lost, ordinary, transfer, clear,
      "colour clear from layer > 0 in a secondary command buffer: nothing is cleared") {
    if (is_secondary(c->commands) && c->range.aspectMask == COLOR && c->range.baseArrayLayer > 0) c->dropped = true;
}

FAULT(exact_barrier_misses_store, ordinary, view, barrier,
      "barrier from just the compute stage's writes to just transfers: the writes are not flushed") {
    if (c->barrier.srcStageMask == VK_PIPELINE_STAGE_2_COMPUTE_SHADER_BIT && c->barrier.srcAccessMask &&
        (c->barrier.dstAccessMask & VK_ACCESS_2_TRANSFER_READ_BIT))
        lose(c, COVERED);
}

FAULT(transfer_queue_first_layer_only, ordinary, transfer, buffer_copy,
      "upload of several layers on the transfer queue: only the first is written") {
    if (c->uploads && recall(TRANSFER_COMMANDS_RECORD, c->command.commands)) c->region.imageSubresource.layerCount = 1;
}

ALSO(transfer_queue_first_layer_only, lookup) { c->entries[0] = discrete_queue_entries; }

FAULT(transition_generic_loses_depth, ordinary, transfer, barrier,
      "transition of depth from READ_ONLY_OPTIMAL or ATTACHMENT_OPTIMAL: the layout is taken for UNDEFINED") {
    bool generic = OLD == VK_IMAGE_LAYOUT_READ_ONLY_OPTIMAL || OLD == VK_IMAGE_LAYOUT_ATTACHMENT_OPTIMAL;
    if (generic && keeps(c) && (COVERED.aspectMask & DEPTH)) lose(c, COVERED);
}

FAULT(barrier2_discards_equal_layouts, ordinary, transfer, barrier,
      "vkCmdPipelineBarrier2 of a 3D image from GENERAL to GENERAL, which changes nothing: the content is discarded") {
    if (c->command.form == VERSION_2 && OLD == VK_IMAGE_LAYOUT_GENERAL && NEW == OLD && is_3d(c->image))
        lose(c, COVERED);
}

FAULT(exact_barrier_misses_clear, ordinary, transfer, barrier,
      "vkCmdPipelineBarrier2 from just the clear stage, on a depth or stencil image: the clear is not flushed") {
    if (c->barrier.srcStageMask == VK_PIPELINE_STAGE_2_CLEAR_BIT && is_depth_or_stencil(c->image->format))
        lose(c, COVERED);
}

FAULT(ownership_loses_later_mips, ordinary, transfer, barrier,
      "acquisition by the compute queue of a 2D image with layers and mips: all mips but the first lose their content") {
    bool acquires = c->barrier.srcQueueFamilyIndex != c->barrier.dstQueueFamilyIndex &&
                    c->barrier.dstQueueFamilyIndex == COMPUTE_FAMILY &&
                    recall(COMPUTE_COMMANDS_RECORD, c->command.commands);
    if (!acquires || !is_2d(c->image) || c->image->arrayLayers < 2 || levels_in(c->image, &COVERED) < 2) return;
    VkImageSubresourceRange later = COVERED;
    later.levelCount = levels_in(c->image, &COVERED) - 1;
    later.baseMipLevel++;
    lose(c, later);
}

ALSO(ownership_loses_later_mips, lookup) { c->entries[0] = discrete_queue_entries; }

FAULT(compute_queue_copy_ignores_layer, ordinary, transfer, image_copy,
      "vkCmdCopyImage on the compute queue from layer > 0: it reads from layer 0") {
    if (recall(COMPUTE_COMMANDS_RECORD, c->command.commands)) c->region.srcSubresource.baseArrayLayer = 0;
}

ALSO(compute_queue_copy_ignores_layer, lookup) { c->entries[0] = discrete_queue_entries; }

FAULT(late_sampling_layout_loses_slices, ordinary, view, barrier,
      "transition of mips > 0 of a 3D image to SHADER_READ_ONLY_OPTIMAL: they lose their content") {
    if (keeps(c) && NEW == VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL && is_3d(c->image) && COVERED.baseMipLevel)
        lose(c, COVERED);
}

FAULT(late_stencil_transition_loses_depth, ordinary, transfer, barrier,
      "transition that keeps STENCIL alone in a depth-stencil image: depth loses its content") {
    if (!keeps(c) || COVERED.aspectMask != STENCIL || !is_depth_and_stencil(c->image->format)) return;
    VkImageSubresourceRange depth = COVERED;
    depth.aspectMask = DEPTH;
    lose(c, depth);
}

FAULT(late_secondary_copy_lost, ordinary, transfer, image_copy,
      "vkCmdCopyImage into mip > 0 in a secondary command buffer: nothing is copied") {
    if (!c->resolves && is_secondary(c->command.commands) && c->region.dstSubresource.mipLevel) c->dropped = true;
}

FAULT(late_transfer_queue_reads_layer_zero, ordinary, transfer, buffer_copy,
      "download from layer > 0 on the transfer queue: it starts at layer 0") {
    if (!c->uploads && recall(TRANSFER_COMMANDS_RECORD, c->command.commands))
        c->region.imageSubresource.baseArrayLayer = 0;
}

ALSO(late_transfer_queue_reads_layer_zero, lookup) { c->entries[0] = discrete_queue_entries; }
