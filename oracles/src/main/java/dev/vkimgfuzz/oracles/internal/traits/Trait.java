package dev.vkimgfuzz.oracles.internal.traits;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One way in which a case departs from the simplest one: a 2D optimal RGBA8 image of one texel, mip, layer and sample,
 * a plain 2D view of it, an original command and one region at the origin. Two plain traits say where a case does not depart. The order is that of names.
 */
public enum Trait {
    ONE_D("1d", Group.IMAGE_TYPE),
    THREE_D("3d", Group.IMAGE_TYPE),
    DEPTH(Group.FAMILY),
    STENCIL(Group.FAMILY),
    DEPTH_STENCIL(Group.FAMILY),
    COMPRESSED(Group.FAMILY),
    PLANAR(Group.FAMILY),
    PACKED_422("422", Group.FAMILY),
    /** Sizes, numeric types, packing and order describe plain colour formats only. */
    BITS_8("8-bit", Group.TEXEL_SIZE),
    BITS_16("16-bit", Group.TEXEL_SIZE),
    BITS_24("24-bit", Group.TEXEL_SIZE),
    BITS_48("48-bit", Group.TEXEL_SIZE),
    BITS_64("64-bit", Group.TEXEL_SIZE),
    BITS_96("96-bit", Group.TEXEL_SIZE),
    BITS_128("128-bit", Group.TEXEL_SIZE),
    OVER_128_BITS(Group.TEXEL_SIZE),
    SNORM(Group.NUMERIC),
    SCALED_INT(Group.NUMERIC),
    UINT(Group.NUMERIC),
    SINT(Group.NUMERIC),
    FLOAT(Group.NUMERIC),
    SRGB(Group.NUMERIC),
    PACKED,
    BGR,
    LINEAR(Group.TILING),
    DRM(Group.TILING),
    MULTISAMPLED,
    ARRAY,
    MIPS,
    CUBE_COMPATIBLE,
    MUTABLE,
    ARRAY_COMPATIBLE,
    FLAT_VIEW_COMPATIBLE("2d-view-compatible"),
    BLOCK_TEXEL_COMPATIBLE,
    EXTENDED_USAGE,
    DISJOINT,
    ALIAS,
    SPARSE,
    SPARSE_RESIDENCY,
    /** A sparse image that is bound in two opaque pieces. */
    PIECES,
    /** A sparse image that is bound by its blocks and mip tails. */
    BLOCKS,
    /** Blocks that no memory is bound to, from the start or by a step. */
    UNBOUND,
    /** A step binds blocks to memory. */
    REBOUND,
    /** A step binds blocks of an image with SPARSE_ALIASED. */
    ALIASED_BLOCKS,
    PROTECTED,
    /** An image flag that has no trait of its own, or any view flag. */
    RARE_FLAG,
    CONCURRENT,
    PREINITIALIZED,
    FORMAT_LIST,
    STENCIL_USAGE,
    SHADING_RATE,
    DENSITY_MAP,
    FEEDBACK_LOOP,
    COMPRESSION_CONTROL,
    EXTERNAL,
    MIN_ALIGNMENT,
    /** An image with a placement. */
    PLACED,
    /** A memory object with several places. */
    NEIGHBOURS,
    /** Identical images at one place. */
    TWINS,
    /** A single-plane image over a plane of a disjoint one. */
    PLANE_ALIAS,
    /** Unrelated images at one place. */
    REUSED_MEMORY,
    DEDICATED,
    /** These three are what memory is imported by. */
    OPAQUE_FD(Group.HANDLE),
    DMA_BUF(Group.HANDLE),
    HOST_POINTER(Group.HANDLE),
    FOREIGN_QUEUE,
    HOST_PEER(Group.PEER),
    BUFFER_PEER(Group.PEER),
    SECOND_DEVICE(Group.PEER),
    EXPLICIT_LAYOUT,
    EXTRA_OFFSET,
    EXTRA_PITCH,
    FLAT_CONTENT(Group.CONTENT),
    UNDEFINED_CONTENT(Group.CONTENT),
    ARRAY_VIEW(Group.VIEW_TYPE),
    CUBE_VIEW(Group.VIEW_TYPE),
    CUBE_ARRAY_VIEW(Group.VIEW_TYPE),
    REINTERPRETED,
    BLOCK_TEXEL_VIEW,
    PLANE_VIEW,
    /** A 2D or 2D array view of a 3D image. */
    SLICE_VIEW,
    /** VkImageViewSlicedCreateInfoEXT. */
    SLICED,
    SWIZZLE,
    CONVERSION,
    VIEW_USAGE,
    DECODE_MODE,
    MIN_LOD,
    /** Of one image. */
    SEVERAL_VIEWS,
    BASE_LAYER,
    BASE_MIP,
    SEVERAL_LAYERS,
    SEVERAL_LEVELS,
    REMAINING,
    /** Stencil without depth, in a format that has both. */
    STENCIL_ASPECT(Group.ASPECT),
    LATER_PLANE,
    VERSION_2(Group.COMMAND),
    HOST_COPY(Group.COMMAND),
    DYNAMIC_RENDERING(Group.COMMAND),
    X_OFFSET(Group.OFFSET),
    Y_OFFSET(Group.OFFSET),
    Z_OFFSET(Group.OFFSET),
    /** A copy or blit to anywhere but the origin of the first subresource. */
    DESTINATION,
    /** A region or render area that is less than its mip. */
    PARTIAL_BOX,
    ROW_LENGTH,
    IMAGE_HEIGHT,
    BUFFER_OFFSET,
    SEVERAL_REGIONS,
    SEVERAL_STEPS,
    SAME_IMAGE,
    DIFFERENT_FORMATS,
    MIRRORED,
    SCALED,
    LINEAR_FILTER,
    MIP_FILTER,
    GATHER,
    DEPTH_COMPARE,
    /** A fragment shader accesses a view. */
    FRAGMENT,
    DRAW,
    LAYERED,
    MULTIVIEW,
    /** The attachment has more layers than are rendered to. */
    SPARE_LAYERS,

    RESOLVE_ATTACHMENT,
    /** Depth or stencil resolved to the average, the least or the greatest sample. */
    RESOLVE_MODE,
    /** An aspect that a resolve leaves out. */
    RESOLVE_NONE,
    LOAD_DONT_CARE,
    LOAD_NONE,
    STORE_DONT_CARE,
    STORE_NONE,
    /** Stencil is loaded or stored in another way than its depth. */
    STENCIL_OPS,
    CLEAR_ATTACHMENTS,
    /** Such a clear of less than the render area. */
    CLEAR_RECT,
    /** Such a clear from a layer other than the first. */
    CLEAR_LAYER,
    SEVERAL_RECTS,
    SCISSOR,
    SKIPPED_SAMPLES,
    SEVERAL_ATTACHMENTS,
    INPUT_ATTACHMENT,
    IMAGELESS,
    CLEAR_ZERO(Group.CLEAR_VALUE),
    CLEAR_ONE(Group.CLEAR_VALUE),
    CLEAR_BLACK(Group.CLEAR_VALUE),
    CLEAR_WHITE(Group.CLEAR_VALUE),
    CLEAR_GREY(Group.CLEAR_VALUE),
    /** A barrier step. */
    TRANSITION,
    DISCARD,
    GENERIC_LAYOUT,
    NAMED_LAYOUT,
    COMMAND_BUFFERS,
    SECONDARY,
    NEW_SUBMIT,
    EXACT_BARRIERS,
    COMPUTE_QUEUE,
    TRANSFER_QUEUE,
    DISABLED_FEATURES,
    HISTORY,
    /** An image of a plain colour format. */
    COLOR(Group.FAMILY),
    TWO_D("2d", Group.IMAGE_TYPE),
    /** Depth without stencil, in a format that has both. */
    DEPTH_ASPECT(Group.ASPECT),
    LOAD_CLEAR,
    /** A read without a sampler. */
    FETCH,
    /** A read with a sampler, of a view that could be fetched from. */
    SAMPLE,
    STORAGE_USAGE,
    ATTACHMENT_USAGE,
    HOST_USAGE,
    ONE_D_VIEW("1d-view", Group.VIEW_TYPE),
    THREE_D_VIEW("3d-view", Group.VIEW_TYPE),
    WIDE(Group.EXTENT),
    TALL(Group.EXTENT),
    DEEP(Group.EXTENT),
    NON_POWER_OF_TWO,
    PARTIAL_BLOCK,
    /** At least 2^20 texels in the first mip of all layers. */
    LARGE;

    /** The dimensions that hold several traits. */
    private enum Group {
        IMAGE_TYPE,
        FAMILY,
        TEXEL_SIZE,
        NUMERIC,
        TILING,
        VIEW_TYPE,
        COMMAND,
        ASPECT,
        OFFSET,
        CLEAR_VALUE,
        CONTENT,
        EXTENT,
        HANDLE,
        PEER
    }

    private final String label;
    private final String dimension;

    Trait() {
        this(null, null);
    }

    Trait(String label) {
        this(label, null);
    }

    Trait(Group group) {
        this(null, group);
    }

    Trait(@Nullable String label, @Nullable Group group) {
        this.label = label == null ? dashed(name()) : label;
        this.dimension = group == null ? this.label : dashed(group.name());
    }

    /** Lower case with dashes, fit for a finding's name. */
    public String label() {
        return label;
    }

    /** The name shared by traits that are alternatives; a trait without alternatives is its own dimension. */
    public String dimension() {
        return dimension;
    }

    /** Sizes, usages and the plain traits stay out of names. */
    boolean isNamed() {
        return switch (this) {
            case COLOR,
                    TWO_D,
                    DEPTH_ASPECT,
                    LOAD_CLEAR,
                    FETCH,
                    SAMPLE,
                    STORAGE_USAGE,
                    ATTACHMENT_USAGE,
                    HOST_USAGE,
                    ONE_D_VIEW,
                    THREE_D_VIEW,
                    WIDE,
                    TALL,
                    DEEP,
                    NON_POWER_OF_TWO,
                    PARTIAL_BLOCK,
                    LARGE -> false;
            default -> true;
        };
    }

    /** The traits that go without saying beside this one. */
    List<Trait> implied() {
        return switch (this) {
            case CUBE_COMPATIBLE, BASE_LAYER, SEVERAL_LAYERS -> List.of(ARRAY);
            case BASE_MIP, SEVERAL_LEVELS -> List.of(MIPS);
            case CUBE_VIEW, CUBE_ARRAY_VIEW -> List.of(ARRAY, CUBE_COMPATIBLE, SEVERAL_LAYERS);
            case BLOCK_TEXEL_COMPATIBLE -> List.of(COMPRESSED, MUTABLE);
            case BLOCK_TEXEL_VIEW ->
                List.of(COMPRESSED, MUTABLE, BLOCK_TEXEL_COMPATIBLE, EXTENDED_USAGE, BITS_64, UINT);
            case BITS_96, BITS_128, DIFFERENT_FORMATS -> List.of(UINT);
            case REINTERPRETED -> List.of(MUTABLE, UINT);
            case PLANE_VIEW -> List.of(PLANAR, MUTABLE, BITS_8, BITS_16);
            case DISJOINT, LATER_PLANE -> List.of(PLANAR);
            case SPARSE_RESIDENCY, PIECES -> List.of(SPARSE);
            case BLOCKS -> List.of(SPARSE, SPARSE_RESIDENCY);
            case UNBOUND, REBOUND -> List.of(BLOCKS);
            case ALIASED_BLOCKS -> List.of(REBOUND);
            case SLICE_VIEW -> List.of(ARRAY_COMPATIBLE, FLAT_VIEW_COMPATIBLE);
            case X_OFFSET, Y_OFFSET, Z_OFFSET, SEVERAL_REGIONS, SCALED -> List.of(PARTIAL_BOX);
            case LAYERED, MULTIVIEW, SPARE_LAYERS -> List.of(ARRAY, ARRAY_VIEW, SEVERAL_LAYERS);
            case RESOLVE_ATTACHMENT, SKIPPED_SAMPLES -> List.of(MULTISAMPLED);
            case SEVERAL_ATTACHMENTS, INPUT_ATTACHMENT -> List.of(SEVERAL_REGIONS);
            case NEIGHBOURS, REUSED_MEMORY, DEDICATED, FOREIGN_QUEUE, HOST_PEER, BUFFER_PEER, SECOND_DEVICE ->
                List.of(PLACED);
            case TWINS -> List.of(PLACED, ALIAS);
            case PLANE_ALIAS -> List.of(PLACED, NEIGHBOURS, ALIAS, DISJOINT, PLANAR, BITS_8, BITS_16);
            case OPAQUE_FD, DMA_BUF, HOST_POINTER -> List.of(PLACED, EXTERNAL, ALIAS);
            case EXPLICIT_LAYOUT -> List.of(DRM);
            case EXTRA_OFFSET, EXTRA_PITCH -> List.of(EXPLICIT_LAYOUT);
            case IMAGELESS -> List.of(FORMAT_LIST);
            case DISCARD, GENERIC_LAYOUT -> List.of(TRANSITION);
            case SECONDARY, NEW_SUBMIT, EXACT_BARRIERS, COMPUTE_QUEUE, TRANSFER_QUEUE ->
                List.of(COMMAND_BUFFERS, SEVERAL_STEPS);
            default -> List.of();
        };
    }

    private static String dashed(String name) {
        return name.toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
