package dev.vkimgfuzz.oracles.profile;

/** The limits and properties that a rule or a check depends on. A VkBool32 is 0 or 1. */
public enum Limit {
    MAX_FRAMEBUFFER_WIDTH("maxFramebufferWidth"),
    MAX_FRAMEBUFFER_HEIGHT("maxFramebufferHeight"),
    MAX_FRAMEBUFFER_LAYERS("maxFramebufferLayers"),
    MAX_MULTIVIEW_VIEW_COUNT("maxMultiviewViewCount"),
    MAX_COLOR_ATTACHMENTS("maxColorAttachments"),
    SUPPORTED_DEPTH_RESOLVE_MODES("supportedDepthResolveModes"),
    SUPPORTED_STENCIL_RESOLVE_MODES("supportedStencilResolveModes"),
    INDEPENDENT_RESOLVE_NONE("independentResolveNone"),
    INDEPENDENT_RESOLVE("independentResolve"),
    MAX_IMAGE_DIMENSION_2D("maxImageDimension2D"),
    MAX_IMAGE_ARRAY_LAYERS("maxImageArrayLayers"),
    BUFFER_IMAGE_GRANULARITY("bufferImageGranularity"),
    SPARSE_ADDRESS_SPACE_SIZE("sparseAddressSpaceSize"),
    QUEUE_FAMILY_COUNT("queueFamilyCount"),
    BLOCK_TEXEL_VIEW_COMPATIBLE_MULTIPLE_LAYERS("blockTexelViewCompatibleMultipleLayers"),
    IDENTICAL_MEMORY_TYPE_REQUIREMENTS("identicalMemoryTypeRequirements"),
    /** Without it, a ONE swizzle on a depth or stencil view gives an undefined value. */
    DEPTH_STENCIL_SWIZZLE_ONE_SUPPORT("depthStencilSwizzleOneSupport"),
    LAYERED_SHADING_RATE_ATTACHMENTS("layeredShadingRateAttachments"),
    MIN_FRAGMENT_DENSITY_TEXEL_WIDTH("minFragmentDensityTexelWidth"),
    MIN_FRAGMENT_DENSITY_TEXEL_HEIGHT("minFragmentDensityTexelHeight"),
    MAX_SUBSAMPLED_ARRAY_LAYERS("maxSubsampledArrayLayers"),
    MAX_IMAGE_VIEW_MIP_LEVELS("maxImageViewMipLevels"),
    MAX_IMAGE_VIEW_ARRAY_LAYERS("maxImageViewArrayLayers"),
    MAX_LAYERED_IMAGE_VIEW_MIP_LEVELS("maxLayeredImageViewMipLevels"),
    RESIDENCY_STANDARD_2D_BLOCK_SHAPE("residencyStandard2DBlockShape"),
    RESIDENCY_STANDARD_2D_MULTISAMPLE_BLOCK_SHAPE("residencyStandard2DMultisampleBlockShape"),
    RESIDENCY_STANDARD_3D_BLOCK_SHAPE("residencyStandard3DBlockShape"),
    RESIDENCY_ALIGNED_MIP_SIZE("residencyAlignedMipSize"),
    RESIDENCY_NON_RESIDENT_STRICT("residencyNonResidentStrict");

    private final String label;

    Limit(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }
}
