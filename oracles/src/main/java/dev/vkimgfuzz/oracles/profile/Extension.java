package dev.vkimgfuzz.oracles.profile;

/** The device extensions that a rule or a check depends on. */
public enum Extension {
    IMAGE_FORMAT_LIST("VK_KHR_image_format_list", 2),
    SEPARATE_STENCIL_USAGE("VK_EXT_separate_stencil_usage", 2),
    CREATE_RENDERPASS_2("VK_KHR_create_renderpass2", 2),
    DEPTH_STENCIL_RESOLVE("VK_KHR_depth_stencil_resolve", 2),
    IMAGELESS_FRAMEBUFFER("VK_KHR_imageless_framebuffer", 2),
    LOAD_STORE_OP_NONE("VK_EXT_load_store_op_none", 4),
    COPY_COMMANDS_2("VK_KHR_copy_commands2", 3),
    DYNAMIC_RENDERING("VK_KHR_dynamic_rendering", 3),
    FORMAT_FEATURE_FLAGS_2("VK_KHR_format_feature_flags2", 3),
    FORMATS_4444("VK_EXT_4444_formats", 3),
    TEXTURE_COMPRESSION_ASTC_HDR("VK_EXT_texture_compression_astc_hdr", 3),
    YCBCR_2_PLANE_444_FORMATS("VK_EXT_ycbcr_2plane_444_formats", 3),
    MAINTENANCE_4("VK_KHR_maintenance4", 3),
    MAINTENANCE_5("VK_KHR_maintenance5", 4),
    MAINTENANCE_6("VK_KHR_maintenance6", 4),
    HOST_IMAGE_COPY("VK_EXT_host_image_copy", 4),
    MAINTENANCE_7("VK_KHR_maintenance7"),
    MAINTENANCE_8("VK_KHR_maintenance8"),
    SHADER_VIEWPORT_INDEX_LAYER("VK_EXT_shader_viewport_index_layer"),
    IMAGE_2D_VIEW_OF_3D("VK_EXT_image_2d_view_of_3d"),
    IMAGE_SLICED_VIEW_OF_3D("VK_EXT_image_sliced_view_of_3d"),
    IMAGE_VIEW_MIN_LOD("VK_EXT_image_view_min_lod"),
    YCBCR_IMAGE_ARRAYS("VK_EXT_ycbcr_image_arrays"),
    RGBA10X6_FORMATS("VK_EXT_rgba10x6_formats"),
    ASTC_DECODE_MODE("VK_EXT_astc_decode_mode"),
    FRAGMENT_SHADING_RATE("VK_KHR_fragment_shading_rate"),
    FRAGMENT_DENSITY_MAP("VK_EXT_fragment_density_map"),
    FRAGMENT_DENSITY_MAP_2("VK_EXT_fragment_density_map2"),
    SAMPLE_LOCATIONS("VK_EXT_sample_locations"),
    MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED("VK_EXT_multisampled_render_to_single_sampled"),
    IMAGE_DRM_FORMAT_MODIFIER("VK_EXT_image_drm_format_modifier"),
    EXTERNAL_MEMORY_FD("VK_KHR_external_memory_fd"),
    EXTERNAL_MEMORY_DMA_BUF("VK_EXT_external_memory_dma_buf"),
    EXTERNAL_MEMORY_SCREEN_BUFFER("VK_QNX_external_memory_screen_buffer"),
    ATTACHMENT_FEEDBACK_LOOP_LAYOUT("VK_EXT_attachment_feedback_loop_layout"),
    IMAGE_COMPRESSION_CONTROL("VK_EXT_image_compression_control"),
    PORTABILITY_SUBSET("VK_KHR_portability_subset"),
    SEPARATE_DEPTH_STENCIL_LAYOUTS("VK_KHR_separate_depth_stencil_layouts", 2),
    SYNCHRONIZATION_2("VK_KHR_synchronization2", 3),
    EXTERNAL_MEMORY_HOST("VK_EXT_external_memory_host"),
    QUEUE_FAMILY_FOREIGN("VK_EXT_queue_family_foreign");

    private final String label;
    private final int coreSince;

    Extension(String label) {
        this(label, Integer.MAX_VALUE);
    }

    Extension(String label, int coreSince) {
        this.label = label;
        this.coreSince = coreSince;
    }

    public String label() {
        return label;
    }

    /** Whether Vulkan 1.{@code minorVersion} includes this extension. */
    public boolean isCoreIn(int minorVersion) {
        return minorVersion >= coreSince;
    }
}
