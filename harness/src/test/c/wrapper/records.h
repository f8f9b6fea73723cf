// What the wrapper remembers of live handles. Handles pass through unchanged.
#pragma once
#include <stdbool.h>
#include <stddef.h>
#include <vulkan/vulkan_core.h>

typedef enum {
    IMAGE_RECORD,
    VIEW_RECORD,
    SAMPLER_RECORD,
    STAGES_RECORD,
    RENDER_PASS_RECORD,
    FRAMEBUFFER_RECORD,
    OPEN_RENDER_RECORD,
    DOOMED_COMMANDS_RECORD,
    LOST_QUEUE_RECORD,
    MEMORY_RECORD,
    ALLOCATION_RECORD,
    FAMILIES_RECORD,
    TRANSFER_POOL_RECORD,
    TRANSFER_COMMANDS_RECORD,
    COMPUTE_POOL_RECORD,
    COMPUTE_COMMANDS_RECORD,
    SECONDARY_RECORD,
} RecordKind;

// A new zeroed record, which replaces any that the handle has. All four functions are thread-safe.
void *remember(RecordKind kind, const void *handle, size_t size);
// The handle's record, or NULL.
void *recall(RecordKind kind, const void *handle);
void forget(RecordKind kind, const void *handle);
// Forgets every record of the kind that consists of the handle `owner`. This one searches the whole table.
void forget_owned_by(RecordKind kind, const void *owner);

typedef enum {
    UNINITIALISED, // nothing has written the layer
    PLAIN,
    FAST_CLEARED, // only the metadata holds the clear value
    COMPRESSED,
} Compression;

// What compression.c knows of one layer.
typedef struct {
    Compression state, earlier;
    bool stored; // the last write was a shader's
    VkClearValue clear_value;
} Metadata;

enum { METADATA_LAYERS = 8 };

typedef struct {
    VkDevice device;
    VkImage handle;
    VkImageCreateInfo info; // without its pointers
    VkDeviceMemory memory;  // null until bound
    VkDeviceSize bind_offset;
    VkDeviceMemory own_memory; // what a fault has bound it to instead
    VkBuffer whole_memory; // made when a fault writes outside the image
    uint32_t view_count;
    VkImageSubresourceRange first_view_range;
    uint64_t modifier; // the first of its list
    bool has_explicit_layout;
    VkDeviceSize plane_offset; // of an explicit layout
    bool marked;               // for a fault's own use
    void *extra;
    Metadata metadata[METADATA_LAYERS];
} Image;

typedef struct {
    bool of_file, of_other_device; // what it imports
    bool starts_with_buffer;
    VkImage last_bound;
} Allocation;

typedef enum { SAMPLED, STORAGE, ATTACHMENT, RESOLVE_TARGET, INPUT } Use;

// A view that stands in for the application's own.
typedef struct Twin {
    VkImageView handle;
    struct Twin *next;
} Twin;

typedef struct {
    const Image *image;
    VkImageViewCreateInfo info; // without its chain
    bool converts_ycbcr;
    Twin *twins;
    void *extra;
} View;

// What a pass does with an attachment: with its colour or depth, and with its stencil.
typedef struct {
    VkAttachmentLoadOp load, stencil_load;
    VkAttachmentStoreOp store, stencil_store;
    VkResolveModeFlagBits resolve, stencil_resolve;
} Ops;

// A render pass instance, as one of its attachments sees it.
typedef struct {
    const View *view;
    bool dynamic;
    bool clears;
    uint32_t layers, view_mask;
    bool imageless;
    uint32_t color_index; // 0 for depth and stencil
    Ops ops;
} Render;
