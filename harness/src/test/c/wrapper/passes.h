// The hooks within a render pass instance, and what the wrapper knows of its attachments.
#pragma once
#include "records.h"

// Before an attachment that is rendered to enters a render pass object or dynamic rendering.
typedef struct {
    VkFormat format;
    uint32_t color_index; // 0 for depth and stencil
    Ops ops;
} attachment_ops_call;

// Before a scissor is set within a render pass instance. The render is that of its first attachment.
typedef struct {
    const Render *render;
    VkRect2D area, scissor;
} scissor_call;

// Before each rectangle of vkCmdClearAttachments, which is then cleared unless `dropped`.
typedef struct {
    const Render *render;
    VkClearAttachment attachment;
    VkClearRect rect;
    uint32_t rect_index;
    bool dropped;
} clear_attachment_call;

// Before a render pass instance ends, for each attachment that is rendered to.
typedef struct {
    VkCommandBuffer commands;
    const Render *render;
    VkRect2D area;
    VkClearValue value;
    uint32_t draws;
} end_render_call;

enum { MOST_ATTACHMENTS = 40 };

// The record of a render pass, a framebuffer or an open instance: as much of this as is known by then.
typedef struct {
    uint32_t count;
    struct {
        Use use;
        uint32_t owner; // the attachment that is resolved into this one; else its own position
        bool is_color;
        Render render;
        VkClearValue value;
    } at[MOST_ATTACHMENTS];
    VkRect2D area;
    uint32_t draws;
} Pass;

// Notes the views of a pass, and replaces them by those that the fault wants.
void attach_views(Pass *pass, VkImageView *views);
