package dev.vkimgfuzz.oracles.internal.support;

import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Usage;
import java.util.List;
import java.util.stream.Stream;

/** The device limits that promise sample counts. */
public enum SampleLimit {
    FRAMEBUFFER_COLOR("framebufferColorSampleCounts"),
    /** Counts as one sample before Vulkan 1.2. */
    FRAMEBUFFER_INTEGER_COLOR("framebufferIntegerColorSampleCounts"),
    FRAMEBUFFER_DEPTH("framebufferDepthSampleCounts"),
    FRAMEBUFFER_STENCIL("framebufferStencilSampleCounts"),
    SAMPLED_COLOR("sampledImageColorSampleCounts"),
    SAMPLED_INTEGER("sampledImageIntegerSampleCounts"),
    SAMPLED_DEPTH("sampledImageDepthSampleCounts"),
    SAMPLED_STENCIL("sampledImageStencilSampleCounts"),
    STORAGE("storageImageSampleCounts");

    private final String label;

    SampleLimit(String label) {
        this.label = label;
    }

    /** The name of the member in Vulkan's struct. */
    public String label() {
        return label;
    }

    /** The limits that bear on an image. Where the chapters on capabilities and on limits name different ones, both count. */
    static List<SampleLimit> of(Format format, Flags<Usage> usage) {
        return Stream.of(values()).filter(limit -> limit.bearsOn(format, usage)).toList();
    }

    private boolean bearsOn(Format format, Flags<Usage> usage) {
        boolean integer = format.hasStencil() || format.numeric().isInteger();
        return switch (this) {
            case FRAMEBUFFER_COLOR -> usage.has(Usage.COLOR_ATTACHMENT) && !integer;
            case FRAMEBUFFER_INTEGER_COLOR -> usage.has(Usage.COLOR_ATTACHMENT) && integer;
            case FRAMEBUFFER_DEPTH -> usage.has(Usage.DEPTH_STENCIL_ATTACHMENT) && format.hasDepth();
            case FRAMEBUFFER_STENCIL -> usage.has(Usage.DEPTH_STENCIL_ATTACHMENT) && format.hasStencil();
            case SAMPLED_COLOR -> usage.has(Usage.SAMPLED) && !format.isDepthOrStencil();
            case SAMPLED_INTEGER -> usage.has(Usage.SAMPLED) && integer;
            case SAMPLED_DEPTH -> usage.has(Usage.SAMPLED) && format.hasDepth();
            case SAMPLED_STENCIL -> usage.has(Usage.SAMPLED) && format.hasStencil();
            case STORAGE -> usage.has(Usage.STORAGE);
        };
    }
}
