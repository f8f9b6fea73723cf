package dev.vkimgfuzz.oracles.model;

/** The command that a step issues. Among commands of one step type, the simplest comes first. */
public enum Op {
    GET_SUBRESOURCE_LAYOUT("vkGetImageSubresourceLayout", LayoutQuery.class),
    COPY_BUFFER_TO_IMAGE("vkCmdCopyBufferToImage", BufferCopy.class),
    COPY_BUFFER_TO_IMAGE_2("vkCmdCopyBufferToImage2", BufferCopy.class),
    HOST_COPY_MEMORY_TO_IMAGE("vkCopyMemoryToImage", BufferCopy.class),
    COPY_IMAGE_TO_BUFFER("vkCmdCopyImageToBuffer", BufferCopy.class),
    COPY_IMAGE_TO_BUFFER_2("vkCmdCopyImageToBuffer2", BufferCopy.class),
    HOST_COPY_IMAGE_TO_MEMORY("vkCopyImageToMemory", BufferCopy.class),
    COPY_IMAGE("vkCmdCopyImage", ImageCopy.class),
    COPY_IMAGE_2("vkCmdCopyImage2", ImageCopy.class),
    HOST_COPY_IMAGE_TO_IMAGE("vkCopyImageToImage", ImageCopy.class),
    BLIT_IMAGE("vkCmdBlitImage", Blit.class),
    BLIT_IMAGE_2("vkCmdBlitImage2", Blit.class),
    RESOLVE_IMAGE("vkCmdResolveImage", ImageCopy.class),
    RESOLVE_IMAGE_2("vkCmdResolveImage2", ImageCopy.class),
    CLEAR_COLOR_IMAGE("vkCmdClearColorImage", Clear.class),
    CLEAR_DEPTH_STENCIL_IMAGE("vkCmdClearDepthStencilImage", Clear.class),
    /** Fetches every texel of every level of a sampled image. */
    FETCH("texelFetch", ShaderAccess.class),
    /** Samples at every texel of every level. */
    SAMPLE("textureLod", ShaderAccess.class),
    /** Gathers at every texel of the first level. */
    GATHER("textureGather", ShaderAccess.class),
    /** Loads every texel of a storage image. */
    LOAD("imageLoad", ShaderAccess.class),
    /** Stores to every texel of a storage image. */
    STORE("imageStore", ShaderAccess.class),
    /** Queries the size of each level of a sampled image, and its levels, layers and samples. */
    TEXTURE_SIZE("textureSize", ShaderAccess.class),
    /** Queries the size, layers and samples of a storage image. */
    IMAGE_SIZE("imageSize", ShaderAccess.class),
    RENDER_PASS("vkCmdBeginRenderPass", Render.class),
    DYNAMIC_RENDERING("vkCmdBeginRendering", Render.class),
    PIPELINE_BARRIER("vkCmdPipelineBarrier", ImageBarrier.class),
    PIPELINE_BARRIER_2("vkCmdPipelineBarrier2", ImageBarrier.class),
    HOST_TRANSITION("vkTransitionImageLayout", ImageBarrier.class),
    BEGIN_COMMAND_BUFFER("vkBeginCommandBuffer", CommandBuffer.class),
    BIND_SPARSE("vkQueueBindSparse", SparseBind.class);

    private final String command;
    private final Class<? extends Step> stepType;

    Op(String command, Class<? extends Step> stepType) {
        this.command = command;
        this.stepType = stepType;
    }

    /** The name in Vulkan or GLSL, which is also the {@code op} of a case file. */
    public String command() {
        return command;
    }

    public Class<? extends Step> stepType() {
        return stepType;
    }

    /** Whether this is the {@code 2} form of a command. */
    public boolean isVersion2() {
        return command.endsWith("2");
    }

    /** Whether this is a host image copy. */
    public boolean isHostCopy() {
        return command.startsWith("vkCopy");
    }

    /** The original command for a {@code 2} form or a host copy; otherwise this one. */
    public Op original() {
        return switch (this) {
            case COPY_BUFFER_TO_IMAGE_2, HOST_COPY_MEMORY_TO_IMAGE -> COPY_BUFFER_TO_IMAGE;
            case COPY_IMAGE_TO_BUFFER_2, HOST_COPY_IMAGE_TO_MEMORY -> COPY_IMAGE_TO_BUFFER;
            case COPY_IMAGE_2, HOST_COPY_IMAGE_TO_IMAGE -> COPY_IMAGE;
            case BLIT_IMAGE_2 -> BLIT_IMAGE;
            case RESOLVE_IMAGE_2 -> RESOLVE_IMAGE;
            case PIPELINE_BARRIER_2, HOST_TRANSITION -> PIPELINE_BARRIER;
            default -> this;
        };
    }

    /** Whether the shader sees its view as a storage image. */
    public boolean usesStorageImage() {
        return this == LOAD || this == STORE || this == IMAGE_SIZE;
    }

    /** Whether the result depends on the state of a sampler. */
    public boolean usesSampler() {
        return this == SAMPLE || this == GATHER;
    }

    /** What runs when this is applied to a view of {@code type}: a cube has no fetch, so it is sampled. */
    public Op on(ViewType type) {
        return this == FETCH && type.isCube() ? SAMPLE : this;
    }

    void require(Class<? extends Step> type) {
        if (stepType != type) {
            throw new IllegalArgumentException(command + " is not a command of " + type.getSimpleName());
        }
    }
}
