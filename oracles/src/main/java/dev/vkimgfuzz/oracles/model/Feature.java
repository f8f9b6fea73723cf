package dev.vkimgfuzz.oracles.model;

/** The device features that a rule or a check depends on. */
public enum Feature {
    IMAGE_CUBE_ARRAY("imageCubeArray"),
    FRAGMENT_STORES_AND_ATOMICS("fragmentStoresAndAtomics"),
    SHADER_STORAGE_IMAGE_MULTISAMPLE("shaderStorageImageMultisample"),
    SHADER_STORAGE_IMAGE_EXTENDED_FORMATS("shaderStorageImageExtendedFormats"),
    SHADER_STORAGE_IMAGE_READ_WITHOUT_FORMAT("shaderStorageImageReadWithoutFormat"),
    SHADER_STORAGE_IMAGE_WRITE_WITHOUT_FORMAT("shaderStorageImageWriteWithoutFormat"),
    TEXTURE_COMPRESSION_BC("textureCompressionBC"),
    TEXTURE_COMPRESSION_ETC2("textureCompressionETC2"),
    TEXTURE_COMPRESSION_ASTC_LDR("textureCompressionASTC_LDR"),
    TEXTURE_COMPRESSION_ASTC_HDR("textureCompressionASTC_HDR"),
    SPARSE_BINDING("sparseBinding"),
    SPARSE_RESIDENCY_IMAGE_2D("sparseResidencyImage2D"),
    SPARSE_RESIDENCY_IMAGE_3D("sparseResidencyImage3D"),
    SPARSE_RESIDENCY_2_SAMPLES("sparseResidency2Samples"),
    SPARSE_RESIDENCY_4_SAMPLES("sparseResidency4Samples"),
    SPARSE_RESIDENCY_8_SAMPLES("sparseResidency8Samples"),
    SPARSE_RESIDENCY_16_SAMPLES("sparseResidency16Samples"),
    SPARSE_RESIDENCY_ALIASED("sparseResidencyAliased"),
    MULTIVIEW("multiview"),
    PROTECTED_MEMORY("protectedMemory"),
    SAMPLER_YCBCR_CONVERSION("samplerYcbcrConversion"),
    DYNAMIC_RENDERING("dynamicRendering"),
    IMAGELESS_FRAMEBUFFER("imagelessFramebuffer"),
    MAINTENANCE_4("maintenance4"),
    MAINTENANCE_5("maintenance5"),
    MAINTENANCE_6("maintenance6"),
    MAINTENANCE_7("maintenance7"),
    MAINTENANCE_8("maintenance8"),
    HOST_IMAGE_COPY("hostImageCopy"),
    IMAGE_2D_VIEW_OF_3D("image2DViewOf3D"),
    SAMPLER_2D_VIEW_OF_3D("sampler2DViewOf3D"),
    IMAGE_SLICED_VIEW_OF_3D("imageSlicedViewOf3D"),
    MIN_LOD("minLod"),
    YCBCR_IMAGE_ARRAYS("ycbcrImageArrays"),
    YCBCR_2_PLANE_444_FORMATS("ycbcr2plane444Formats"),
    FORMAT_RGBA10X6_WITHOUT_YCBCR_SAMPLER("formatRgba10x6WithoutYCbCrSampler"),
    DECODE_MODE_SHARED_EXPONENT("decodeModeSharedExponent"),
    ATTACHMENT_FRAGMENT_SHADING_RATE("attachmentFragmentShadingRate"),
    FRAGMENT_DENSITY_MAP("fragmentDensityMap"),
    FRAGMENT_DENSITY_MAP_DYNAMIC("fragmentDensityMapDynamic"),
    FRAGMENT_DENSITY_MAP_DEFERRED("fragmentDensityMapDeferred"),
    MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED("multisampledRenderToSingleSampled"),
    IMAGE_VIEW_2D_ON_3D_IMAGE("imageView2DOn3DImage"),
    IMAGE_VIEW_FORMAT_REINTERPRETATION("imageViewFormatReinterpretation"),
    IMAGE_VIEW_FORMAT_SWIZZLE("imageViewFormatSwizzle"),
    MULTISAMPLE_ARRAY_IMAGE("multisampleArrayImage"),
    ATTACHMENT_FEEDBACK_LOOP_LAYOUT("attachmentFeedbackLoopLayout"),
    IMAGE_COMPRESSION_CONTROL("imageCompressionControl"),
    SEPARATE_DEPTH_STENCIL_LAYOUTS("separateDepthStencilLayouts"),
    SYNCHRONIZATION_2("synchronization2");

    private final String label;

    Feature(String label) {
        this.label = label;
    }

    /** The name of the member in Vulkan's feature struct. */
    public String label() {
        return label;
    }
}
