// The places where a fault can act. Each hook gets one call, whose writable fields then take effect.
#pragma once
#include "passes.h"
#include "real.h"
#include "records.h"

#define EXPORTED __attribute__((visibility("default")))

// Before an instance is created.
typedef struct {
    const void *info;
} instance_call;

// Before a device is created. An error in `result` refuses it.
typedef struct {
    const VkDeviceCreateInfo *info;
    VkResult result;
} device_call;

// Before a command is looked up. A fault may hide it, or bring entries that come before the wrapper's own.
typedef struct {
    const char *name;
    bool hidden;
    const Entry *entries[2];
} lookup_call;

// After the queries of the same names.
typedef VkPhysicalDeviceProperties properties_call;
typedef VkPhysicalDeviceProperties2 properties2_call;
typedef VkImageFormatProperties image_limits_call;

typedef enum { ORIGINAL, VERSION_2, HOST, WITHOUT_IMAGE } Form;

// After each form of the queries about formats and images.
typedef struct {
    Form form;
    VkFormat format;
    VkFormatFeatureFlags2 linear, optimal;
    VkDrmFormatModifierPropertiesListEXT *modifiers; // NULL unless asked for
} format_query_call;

typedef struct {
    Form form;
    VkPhysicalDevice gpu;
    const VkPhysicalDeviceImageFormatInfo2 *query;
    VkResult result;
    VkImageFormatProperties *limits;
} image_query_call;

// After a sparse query of a driver with sparse images, which has one entry or none.
typedef struct {
    Form form;
    bool of_image; // the memory requirements, not the format properties
    const VkImageCreateInfo *image;
    bool listed;
    VkSparseImageFormatProperties *properties;
    VkSparseImageMemoryRequirements *requirements; // holds the properties
} sparse_query_call;

// Before each block of a region is bound, or unbound.
typedef struct {
    const VkImageCreateInfo *image;
    const VkSparseImageMemoryBind *region;
    VkExtent3D shape;
    bool in_use; // a barrier has named the image
    VkImageSubresource subresource;
    VkOffset3D at; // in blocks
    uint8_t *page;
    bool skipped;
    bool detached; // it takes the page's content, and then no longer shares it
} sparse_bind_call;

typedef struct {
    const VkImageCreateInfo *image;
    const VkSparseMemoryBind *range;
    uint32_t range_count;
    VkDeviceSize first_tail;
    bool lost; // the first texel of a colour image's last subresource then stays 0
} opaque_bind_call;

// Before a block takes the content of its page, or zeros.
typedef struct {
    const VkImageCreateInfo *image;
    VkImageSubresource subresource;
    bool bound;
    bool left_alone;
} sparse_settle_call;

typedef struct {
    const VkImageCreateInfo *image;
    uint64_t modifier;
} modifier_query_call;

// Before a driver with extras accepts an explicit layout, or refuses it.
typedef struct {
    const VkImageCreateInfo *image;
    const VkSubresourceLayout *given, *own;
    bool accepted;
} explicit_layout_call;

// Before an image is created, or destroyed. An error in `result` refuses a creation.
typedef struct {
    const VkImageCreateInfo *image;
    VkResult result;
} create_image_call, destroy_image_call;

// After the wrapped driver has created an image or a view, or has failed to, and before it destroys one.
typedef struct {
    const VkImageCreateInfo *image;
    const VkImageViewCreateInfo *view;      // NULL for an image
    const VkAllocationCallbacks *allocator; // NULL without one
    VkResult result;
    void **extra; // the fault's own, for as long as the object lives; NULL after a failure
} created_call, destroying_call;

typedef struct {
    const VkImageCreateInfo *image;
    bool without_image; // vkGetDeviceImageMemoryRequirements
    VkMemoryRequirements *requirements;
    const Image *record; // NULL without an image
} requirements_call;

// Before pipelines are created, or memory is allocated. An error in `result` refuses the call.
typedef struct {
    VkResult result;
} create_pipeline_call;

typedef struct {
    VkResult result;
    const Allocation *allocation;
    const VkImageCreateInfo *dedicated; // or NULL
    bool unshared;                      // an import then gets new memory
} allocate_call;

// Before an image is bound.
typedef struct {
    Image *image;
    VkDeviceMemory memory;
    VkDeviceSize offset;
    const Allocation *allocation;
    Image *before; // the image that was bound to this memory last, if it lives
    bool unshared; // the image then gets memory of its own
} bind_call;

typedef struct {
    const VkImageCreateInfo *image;
    const Image *record;
    VkImageAspectFlags aspect;
    VkSubresourceLayout *layout;
    Form form;
} layout_call;

typedef struct {
    const VkImageCreateInfo *image;
    const VkImageViewCreateInfo *view;
    VkResult result;
} create_view_call;

// Before a view enters a descriptor, a framebuffer or dynamic rendering. A changed `view` serves that use alone.
typedef struct {
    const VkImageCreateInfo *image;
    const View *record;
    Use use;
    const Render *render; // NULL for descriptors
    VkImageViewCreateInfo view;
    bool in_fragment_shader;
    VkSamplerCreateInfo sampler; // zero without one; a change is lost on an immutable one
} use_view_call;

// Before a sampler is created.
typedef VkSamplerCreateInfo create_sampler_call;

// Before a shader module is created. `code` has room for twice its words.
typedef struct {
    uint32_t *code;
    size_t words;
} create_shader_call;

// Before a view and a sampler enter one descriptor.
typedef struct {
    const VkImageViewCreateInfo *view;
    const VkSamplerCreateInfo *sampler; // without its chain
} combine_call;

typedef enum { CLEARING, LOADING, DRAWING, SAMPLING, STORING, DOWNLOADING, COPYING_FROM, COPYING_TO } Access;

// Before a command touches the first mip of one layer, in a driver that tracks compression.
typedef struct {
    Access access;
    VkCommandBuffer commands; // NULL for a descriptor
    const VkImageCreateInfo *image;
    VkFormat format;
    uint32_t layer;
    bool whole, dropped;
    Metadata before;
    VkClearValue *value;            // in clears and passes
    VkComponentMapping *components; // in descriptors
} metadata_call;

// How a transfer was asked for. It has a command buffer or, for a host copy, a device.
typedef struct {
    Form form;
    VkCommandBuffer commands;
    VkDevice device;
    VkFlags host_flags;
} Command;

// Before each region of a transfer, which is then issued unless `dropped`.
typedef struct {
    Command command;
    bool uploads;
    const VkImageCreateInfo *image;
    VkImage handle;
    VkImageLayout layout;
    VkBuffer buffer;
    VkBufferImageCopy region; // in a host copy, bufferOffset is the address
    bool is_last, dropped;
} buffer_copy_call;

typedef struct {
    const VkImageCreateInfo *info;
    VkImage handle;
    VkImageLayout layout;
} Operand;

typedef struct {
    Command command;
    bool resolves;
    Operand src, dst;
    VkImageCopy region;
    bool dropped;
} image_copy_call;

typedef struct {
    Command command;
    Operand src, dst;
    VkFilter filter;
    VkImageBlit region;
} blit_call;

typedef struct {
    VkCommandBuffer commands;
    const VkImageCreateInfo *image;
    Image *record;
    VkImageSubresourceRange range;
    VkClearValue value;
    bool dropped;
} clear_call;

// Before a render pass instance begins, and before each draw in it: for each attachment that is rendered to.
typedef struct {
    VkCommandBuffer commands;
    const VkImageCreateInfo *image;
    const VkImageViewCreateInfo *view;
    Render render;
    VkRect2D area;
    VkClearValue value;
    bool dropped; // draws only
} render_call, draw_call;

// After each image memory barrier of either form.
typedef struct {
    Command command;
    const VkImageCreateInfo *image;
    VkImageMemoryBarrier2 barrier;
} barrier_call;

#define HOOKS(X)                                                                                              \
    X(metadata) X(barrier) \
    X(instance) X(device) X(lookup) X(properties) X(image_limits) X(create_image) X(destroy_image)  \
    X(requirements) X(bind) X(layout) X(create_view) X(use_view) X(buffer_copy) X(image_copy) X(blit) X(clear) \
    X(create_sampler) X(create_shader)                                                                        \
    X(render) X(draw) X(allocate) X(create_pipeline) X(combine) X(format_query) X(image_query)                \
    X(attachment_ops) X(scissor) X(clear_attachment) X(end_render) X(properties2)                             \
    X(sparse_query) X(modifier_query) X(explicit_layout) X(created) X(destroying) \
    X(sparse_bind) X(opaque_bind) X(sparse_settle)

typedef struct {
#define DECLARE(hook) void (*hook)(hook##_call *);
    HOOKS(DECLARE)
#undef DECLARE
} Hooks;

extern Hooks hooks;

#define RUN_HOOK(hook, call) (hooks.hook ? hooks.hook(call) : (void)0)

// The name of this library's file, without ".so".
const char *fault_name(void);
// Whether `id`, with hyphens for its underscores, is that name.
bool claims_library(const char *id);

// The bytes of a texel of a plain colour format. 0 for the others: compressed, multi-planar, depth and stencil.
uint32_t texel_size(VkFormat format);

// What a fault can do besides changing its call.
void issue_buffer_copy(const buffer_copy_call *call);
void issue_image_copy(const image_copy_call *call);
void wipe_layer(const metadata_call *call);
void write_past_image(VkCommandBuffer commands, Image *image);
void lose_device_on_submit(VkCommandBuffer commands);
bool is_secondary(VkCommandBuffer commands);

// Shared within the wrapper.
bool has_sparse(void);
void add_sparse(void);
bool has_extras(void);
bool has_all_extras(void);
void add_extras(void);
bool is_extra_command(const char *name);
void note_binding(VkImage image, VkDeviceMemory *memory, VkDeviceSize *offset);
Operand operand(VkImage image, VkImageLayout layout);
VkImageView view_for(VkImageView view, Use use, const Render *render);
