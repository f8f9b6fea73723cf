package dev.vkimgfuzz.harness.internal.report;

/** What the specification says about the texels of one kind of step, in our words, and the anchor of where it says so. */
enum Passage {
    BUFFER_ADDRESSING(
            "copies-buffers-images-addressing",
            "Each texel block of a region pairs with the bytes that the buffer offset, row length and image height give it."),
    BUFFER_REGION(
            "copies-buffers-images-addressing",
            "A copy between memory and an image writes only the texels, or the bytes, of its regions."),
    BUFFER_ASPECTS(
            "copies-buffers-images-depth-stencil",
            "Depth and stencil are copied apart, each laid out in the buffer as a format of its own."),
    BUFFER_PLANES(
            "copies-buffers-images-multi-planar", "A plane is copied as an image of the plane's compatible format."),
    ROUND_TRIP(
            "copies-buffers-images-addressing",
            "Copies to and from an image address its texels alike, so what was copied in comes out again."),

    COPY(
            "copies-images-addressing",
            "Each texel of a source region goes to the same place within its destination region, layer by layer."),
    SPARSE_BINDING(
            "sparsememory-resource-binding",
            "What is bound of a sparse image holds its texels, and a bind changes only the blocks that it names."),
    UNBOUND_BLOCKS(
            "sparsememory-accessing-unbound",
            "An unbound block harms no other, and with residencyNonResidentStrict it reads as zeros whatever is written to it."),
    SPARSE_ALIASING(
            "sparsememory-sparse-memory-aliasing",
            "The blocks of SPARSE_ALIASED images that are bound to one memory have one content."),
    COPY_REGION(
            "copies-images-addressing", "An image copy writes only the box and the layers of each destination region."),
    COPY_SLICES(
            "copies-images-addressing",
            "A copy takes the slices of a 3D image from its offset and extent, and each pairs with one slice or layer."),
    COPY_SIZES(
            "formats-size-compatibility",
            "A copy between formats of one block size moves the bits of each block as they are."),
    ASPECT_MASK(
            "VkImageSubresourceLayers",
            "A region covers only the aspects in its aspectMask, so the others keep their content."),

    BLIT(
            "copies-imagescaling",
            "The centre of each destination texel maps into the source region, and the texel there is taken."),
    BLIT_FILTER(
            "copies-imagescaling",
            "A linear blit blends the texels around the point that each destination texel maps to, clamped to the source's edge."),
    BLIT_FORMATS(
            "copies-imagescaling",
            "A blit between formats decodes each source texel, clamps its value and encodes that in the destination's format."),
    BLIT_SRGB("copies-imagescaling", "A blit decodes sRGB once before it filters, and encodes it once as it writes."),
    BLIT_REGION(
            "VkImageBlit",
            "A blit writes only between the two dstOffsets of each region, in the layers that it names."),
    SNORM(
            "fundamentals-fixedfpconv",
            "An SNORM code stands for its share of the greatest code, and the least code for -1."),

    RESOLVE(
            "copies-resolve",
            "The samples of each source pixel become the one sample at its place in the destination."),
    RESOLVE_REGION(
            "copies-resolve", "A resolve writes only the extent and the layers of each region, from its dstOffset on."),

    CLEAR("clears-outside", "A clear gives its value to each texel of the aspects, mips and layers of its ranges."),
    CLEAR_RANGE("clears-outside", "A clear writes only the aspects, mips and layers of its ranges."),
    CLEAR_VALUE("clears-values", "A clear value is converted to the image's format, and goes to every sample."),

    READ("images-texel-decode", "A read gives the texel at its coordinates, decoded as its format says."),
    COMPRESSED("compressed_image_formats", "A compressed block decodes to the values that its format defines."),
    VIEW_RANGE("VkImageSubresourceRange", "A view's levels and layers count from its baseMipLevel and baseArrayLayer."),
    VIEW_ASPECT("VkImageSubresourceRange", "A shader reads the depth or the stencil, as the view's aspectMask says."),
    VIEW_FORMAT(
            "VkImageViewCreateInfo",
            "A view in another format has the same texels, and reads and writes their bits as that format."),
    BLOCK_VIEW(
            "VkImageViewCreateInfo",
            "An uncompressed view of a compressed image has one texel for each block of its mip, partial blocks included."),
    PLANE_VIEW("VkImageViewCreateInfo", "A view of a plane has the texels and the extent of that plane."),
    SLICE_VIEW(
            "VkImageSubresourceRange", "The layers of a 2D or 2D array view of a 3D image are the slices of its mip."),
    SLICED_VIEW("images-spirv-reads", "The z of a sliced view counts from its sliceOffset."),
    SWIZZLE(
            "textures-component-swizzle",
            "Each component of a read is the channel or the constant that the view's swizzle names."),
    CUBE_FACES(
            "VkImageSubresourceRange",
            "From baseArrayLayer on, each six layers are the faces +X, -X, +Y, -Y, +Z and -Z of a cube."),
    CUBE_EDGE("textures-cubemapedge", "A texel beyond the edge of a cube's face comes from the face next to it."),
    FILTER(
            "textures-texel-linear-filtering",
            "A linear filter weighs the texels around the coordinates by their nearness."),
    MIP_FILTER(
            "textures-texel-mipmap-filtering",
            "A linear mipmap mode blends the two levels around the level of detail."),
    GATHER(
            "textures-gather",
            "A gather gives one component of the four texels that a linear filter would use, in a fixed order."),
    COMPARE(
            "textures-depth-compare-operation",
            "A depth comparison gives 1 where the reference passes against the texel, and else 0."),
    YCBCR(
            "textures-chroma-reconstruction",
            "A sample of a Y'CbCr image takes its chroma from the chroma texels at its own place."),
    STORE(
            "images-spirv-writes",
            "A store encodes its value into the one texel at its coordinates, counted from the view's base mip and layer."),
    SIZE("images-spirv-queries", "A size query gives the extent, layers, levels and samples that the view selects."),

    LOAD_CLEAR("renderpass-load-operations", "A load operation of CLEAR gives its value to the whole render area."),
    LOAD("renderpass-load-operations", "A load operation of LOAD keeps the content of the render area."),
    STORE_OP(
            "renderpass-store-operations",
            "A store operation affects only the render area of its own attachment and aspect."),
    RENDER_AREA(
            "VkRenderPassBeginInfo",
            "Load, store and resolve operations keep to the render area and to the layers of the pass."),
    RENDERING_AREA(
            "VkRenderingInfo",
            "A pass affects only its renderArea, in the layers that layerCount or viewMask selects."),
    MULTIVIEW(
            "renderpass-multiview",
            "With multiview, a pass renders to the layer of each bit of its view mask, and to no other."),
    CLEAR_ATTACHMENTS(
            "clears-inside",
            "vkCmdClearAttachments clears the rectangles and layers that it names, in the aspects that it names."),
    DRAW_COLOR("interfaces-fragmentoutput", "A fragment's output is written to the colour attachment of its location."),
    DRAW_DEPTH("fragops-depth-write", "A fragment that passes writes its depth to each sample that it covers."),
    DRAW_STENCIL(
            "fragops-stencil",
            "A fragment updates the stencil of each sample that it covers, as the stencil operation says."),
    BOTH_ASPECTS(
            "VkImageSubresourceRange",
            "A depth/stencil attachment has both aspects, whatever its view's aspectMask names."),
    SCISSOR("fragops-scissor", "A draw covers the samples within its scissor, and no others."),
    SAMPLE_MASK("fragops-samplemask", "A draw leaves out the samples that its sample mask lacks."),
    INPUT("interfaces-inputattachment", "A subpass input reads the input attachment of its index."),
    SUBSTITUTION("images-component-substitution", "The components that a format lacks read as those of (0, 0, 0, 1)."),
    TO_NORMALIZED(
            "fundamentals-fpfixedconv",
            "A float is written to a normalised format as one of the two codes nearest to it."),
    PASS_RESOLVE(
            "renderpass-resolve-operations",
            "Each pixel of the render area is resolved to the same pixel of the resolve attachment, in each layer of the pass."),
    PASS_RESOLVE_AREA(
            "renderpass-resolve-operations",
            "A resolve writes only the render area of its attachment, in the layers of the pass."),
    RESOLVE_MODE(
            "VkResolveModeFlagBits",
            "A resolve gives sample 0, the average, the least or the greatest sample as its mode says, and with NONE writes nothing."),

    TRANSITION(
            "synchronization-image-layout-transitions",
            "A transition keeps the content of its range, and one from UNDEFINED may discard that range alone."),
    OWNERSHIP(
            "synchronization-queue-transfers",
            "An image keeps its content when one queue family releases it and another acquires it."),
    ALIASES(
            "resources-memory-aliasing-consistency",
            "Identical images with ALIAS or handle types that are bound alike have one content."),
    PLANE_ALIASES(
            "resources-memory-aliasing-consistency-planes",
            "A plane of a disjoint image and a matching single-plane image that are bound alike have one content."),
    EXTERNAL_SHARING(
            "resources-external-sharing",
            "External memory keeps its content when one image releases it and an identical one acquires it."),
    UNALIASED(
            "resources-memory-aliasing",
            "A write to an image changes only the range of memory that the image is bound to."),
    REUSED_MEMORY(
            "resources-memory-aliasing",
            "After a transition from UNDEFINED, an image can use memory that another image has written."),
    DEPENDENCY(
            "synchronization-dependencies-memory",
            "A barrier makes the writes in its first scope visible to the accesses in its second."),
    ORDER(
            "synchronization-submission-order",
            "Barriers order commands across the command buffers and submits of a queue, secondary ones included.");

    final String anchor;
    final String statement;

    Passage(String anchor, String statement) {
        this.anchor = anchor;
        this.statement = statement;
    }
}
