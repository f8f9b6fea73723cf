package dev.vkimgfuzz.generators.internal.choice;

/** An optional feature of a case. A swarm switches some off, and a rule breaker may insist on some. */
public enum Knob {
    MIPS,
    LAYERS,
    /** One dimension of up to 300. */
    LONG,
    /** A size at which drivers change their tiling or compression. */
    REAL_SIZE,
    /** Flat or undefined content. */
    CONTENT,
    /** Extents at the limits, and sizes beyond 32 bits. */
    LARGE,
    LINEAR,
    MULTISAMPLE,
    MINIMAL_ALIGNMENT,
    EXTRA_USAGE,
    EXTRA_FLAGS,
    STENCIL_USAGE,
    FORMAT_LIST,
    DISJOINT,
    PREINITIALIZED,
    SPARSE,
    PROTECTED,
    CONCURRENT,
    EXTERNAL_MEMORY,
    EXTERNAL_FORMAT,
    DRM_MODIFIER,
    DENSITY_MAP,
    SHADING_RATE,
    SUBSAMPLED,
    TRANSIENT,
    /** A view, copy or blit between different formats. */
    OTHER_FORMAT,
    SWIZZLE,
    VIEW_USAGE,
    /** A 2D or 2D array view of a 3D image. */
    FLAT_VIEW_OF_3D,
    SLICED_VIEW,
    MIN_LOD,
    DECODE_MODE,
    REMAINING,
    SEVERAL_VIEWS,
    SEVERAL_STEPS,
    SEVERAL_REGIONS,
    /** Gaps between the rows, slices and regions in a buffer. */
    PADDING,
    SAME_IMAGE,
    HOST_COPY,
    /** A fragment shader accesses a view. */
    FRAGMENT,
    /** A sampler that filters linearly or compares depths. */
    SAMPLER,
    MIRROR,
    SCALE,
    RESOLVE,
    MULTIVIEW,
    SEVERAL_ATTACHMENTS,
    INPUT_ATTACHMENT,
    IMAGELESS,
    ATTACHMENT_CLEARS,
    /** Rarer load and store operations, resolve modes, and draws that cover a part. */
    PASS_OPTIONS,
    LAYOUT_QUERY,
    /** Barrier steps and named layouts. */
    BARRIERS,
    COMMAND_BUFFERS,
    /** Images that are placed in memory objects. */
    SHARED_MEMORY;

    @SuppressWarnings("EnumOrdinal") // A mask is never stored.
    public long bit() {
        return 1L << ordinal();
    }
}
